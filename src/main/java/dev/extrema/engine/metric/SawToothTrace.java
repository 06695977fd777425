package dev.extrema.engine.metric;

import dev.extrema.engine.search.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * Thins a trace that rises and falls, without knowing how long it will be. Evaluations fall into cells of equal width,
 * and each keeps the rows where the first value was lowest and highest, so every tooth keeps its tip and its foot. When
 * the cells run out, neighbours merge. A few more rows, ever further apart, keep the start dense.
 */
final class SawToothTrace {
    private static final int CELLS = 900;

    /** Gives 163 rows up to 2^53 evaluations. */
    private static final double EARLY_GROWTH = 1.25;

    private final List<String> columns;
    private final List<double[]> early = new ArrayList<>();
    private final double[][] lows;
    private final double[][] highs;
    private int widthBits;
    private int cells;
    private long nextEarly = 1;

    /** @param columns the first is {@code evaluations} */
    SawToothTrace(List<String> columns) {
        this.columns = columns;
        lows = new double[CELLS][columns.size()];
        highs = new double[CELLS][columns.size()];
    }

    /** Takes the row of each evaluation in turn. */
    void add(double[] row) {
        long evaluations = (long) row[0];
        if (evaluations >= nextEarly) {
            early.add(row.clone());
            nextEarly = Math.max(evaluations + 1, (long) (evaluations * EARLY_GROWTH));
        }
        if ((evaluations - 1) >> widthBits == CELLS) {
            mergeNeighbours();
        }
        int cell = (int) ((evaluations - 1) >> widthBits);
        put(cell, row, cell == cells);
        cells = cell + 1;
    }

    private void put(int cell, double[] row, boolean first) {
        // Written so that anything replaces NaN, and NaN replaces nothing else.
        if (first || row[1] <= lows[cell][1] || Double.isNaN(lows[cell][1])) {
            System.arraycopy(row, 0, lows[cell], 0, row.length);
        }
        if (first || row[1] > highs[cell][1] || Double.isNaN(highs[cell][1])) {
            System.arraycopy(row, 0, highs[cell], 0, row.length);
        }
    }

    private void mergeNeighbours() {
        for (int cell = 1; cell < CELLS; cell++) {
            put(cell / 2, lows[cell], cell % 2 == 0);
            put(cell / 2, highs[cell], false);
        }
        cells = CELLS / 2;
        widthBits++;
    }

    /** The rows so far, ending with the last one added. */
    Trace build(double[] last) {
        TreeMap<Double, double[]> rows = new TreeMap<>();
        early.forEach(row -> rows.put(row[0], row));
        for (int cell = 0; cell < cells; cell++) {
            rows.put(lows[cell][0], lows[cell]);
            rows.put(highs[cell][0], highs[cell]);
        }
        if (cells > 0) {
            rows.put(last[0], last);
        }
        return new Trace(columns, rows.values().stream().map(double[]::clone).toList());
    }
}
