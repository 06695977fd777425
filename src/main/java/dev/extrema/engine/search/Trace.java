package dev.extrema.engine.search;

import java.util.List;

/**
 * How a run went. The first column is {@code evaluations}; the second is the one that summarises the run. NaN stands
 * for a value that did not exist yet.
 */
public record Trace(List<String> columns, List<double[]> rows) {
    public static final int MAX_ROWS = 2000;
}
