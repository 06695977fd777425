package dev.extrema.engine.search;

/** Watches one run and scores it. It must not influence the search. */
public interface Recorder {
    /**
     * Called after every evaluation, so it must not allocate in the usual case, nor keep the point.
     *
     * @param improved whether the point became the best so far
     */
    void record(long evaluations, Point point, boolean improved);

    /** The landscape has changed since the last recorded evaluation, or the algorithm found that it had. */
    default void changed() {}

    /** The findings so far. Called when the run ends, and at unforeseeable times before: it must change nothing. */
    Findings findings();

    @FunctionalInterface
    interface Factory {
        Recorder watch(RunView run);
    }
}
