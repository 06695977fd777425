package dev.extrema.config;

/** How a node's heap is shared out, in bytes. What is left over is the service's own and the collector's room. */
public final class Heap {
    private static final long WHOLE = Runtime.getRuntime().maxMemory();

    /** For the runs under way, together. */
    public static final long FOR_RUNS = WHOLE / 100 * 40;

    /** For what the requests being answered have read, together. */
    public static final long FOR_REQUESTS = WHOLE / 100 * 20;

    /** For the algorithms of studies, parked between requests. */
    public static final long FOR_STUDIES = WHOLE / 100 * 15;

    private Heap() {}
}
