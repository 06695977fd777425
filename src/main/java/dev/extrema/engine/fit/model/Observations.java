package dev.extrema.engine.fit.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fit's data, with one <em>row</em> for each measured cell: a line of the table that serves two equations is here
 * twice. Read only. The rows of a group lie together, and under rate equations in order of time.
 *
 * @param columns the numbers that the formulas take; empty for one that no right side uses
 * @param labels for each grouping, the number of each row's label, from 0
 * @param lines where the user finds each row, from 1
 * @param equations which one each row belongs to
 * @param observed the left side; under a binomial loss, as a share of the trials
 * @param scales sigma, or the trials; empty if all are 1
 */
public record Observations(
        double[][] columns, int[][] labels, int[] lines, byte[] equations, double[] observed, double[] scales) {
    public int count() {
        return lines.length;
    }

    public double scale(int row) {
        return scales.length == 0 ? 1 : scales[row];
    }

    public int[] ofEquation(int equation) {
        return IntStream.range(0, count())
                .filter(row -> equations[row] == equation)
                .toArray();
    }

    /** For each label of a grouping, its rows; none for a label that no row has. */
    public int[][] byLabel(int grouping) {
        int[] counts = new int[Arrays.stream(labels[grouping]).max().orElse(-1) + 1];
        Arrays.stream(labels[grouping]).forEach(label -> counts[label]++);
        int[][] rows = new int[counts.length][];
        Arrays.setAll(rows, label -> new int[counts[label]]);
        for (int row = count() - 1; row >= 0; row--) {
            rows[labels[grouping][row]][--counts[labels[grouping][row]]] = row;
        }
        return rows;
    }

    /** The rows in which a column is least or greatest. */
    public int[] extremes() {
        int[] rows = new int[2 * columns.length];
        for (int c = 0; c < columns.length; c++) {
            double[] column = columns[c];
            for (int row = 0; row < column.length; row++) {
                boolean gap = Double.isNaN(column[rows[2 * c]]);
                rows[2 * c] = gap || column[row] < column[rows[2 * c]] ? row : rows[2 * c];
                rows[2 * c + 1] = gap || column[row] > column[rows[2 * c + 1]] ? row : rows[2 * c + 1];
            }
        }
        return IntStream.range(0, rows.length)
                .filter(k -> columns[k / 2].length > 0)
                .map(k -> rows[k])
                .distinct()
                .toArray();
    }

    /** A few rows that span the data: the extremes, and two from between. */
    public int[] probes() {
        return IntStream.concat(Arrays.stream(extremes()).limit(12), IntStream.of(count() / 3, 2 * count() / 3))
                .toArray();
    }

    public Observations only(int[] rows) {
        byte[] kept = new byte[rows.length];
        for (int k = 0; k < rows.length; k++) {
            kept[k] = equations[rows[k]];
        }
        return new Observations(
                Arrays.stream(columns).map(column -> only(column, rows)).toArray(double[][]::new),
                Arrays.stream(labels).map(column -> only(column, rows)).toArray(int[][]::new),
                only(lines, rows),
                kept,
                only(observed, rows),
                only(scales, rows));
    }

    private static double[] only(double[] column, int[] rows) {
        return column.length == 0
                ? column
                : Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    private static int[] only(int[] column, int[] rows) {
        return Arrays.stream(rows).map(row -> column[row]).toArray();
    }
}
