package dev.extrema.engine.model;

import java.util.Arrays;

/**
 * The gradients of some constraints by the variables that may move, with each column in its variable's scale and each row
 * of length 1. Systems are solved by conjugate gradients on the normal equations (CGLS), which need no dense matrix and
 * give the shortest of the best solutions where rows depend on each other. Its storage is reused.
 */
public final class SparseJacobian {
    private static final double SOLVED = 1e-28;

    private final double[] dense;
    private final int[] starts;
    private final double[] lengths;
    private final double[][] work;
    private int[] columns = new int[16];
    private double[] entries = new double[16];
    private int rows;

    public SparseJacobian(int mostRows, int variables) {
        dense = new double[variables];
        starts = new int[mostRows + 1];
        lengths = new double[mostRows];
        work = new double[3][Math.max(mostRows, variables)];
    }

    public void clear() {
        rows = 0;
    }

    public int rows() {
        return rows;
    }

    /** What a row was divided by; 0 if no variable moves it. */
    public double length(int row) {
        return lengths[row];
    }

    /** @param scales 0 for a variable that may not move */
    public void addRow(GraphPass pass, int node, double[] scales) {
        pass.gradient(node, dense);
        int end = starts[rows];
        double largest = 0;
        for (int j = 0; j < dense.length; j++) {
            double entry = dense[j] * scales[j];
            if (entry != 0) {
                if (end == columns.length) {
                    columns = Arrays.copyOf(columns, 2 * end);
                    entries = Arrays.copyOf(entries, 2 * end);
                }
                columns[end] = j;
                entries[end++] = entry;
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        double squares = 0;
        for (int k = starts[rows]; k < end; k++) {
            squares += Arithmetic.square(entries[k] / largest);
        }
        lengths[rows] = largest * Math.sqrt(squares);
        for (int k = starts[rows]; k < end; k++) {
            entries[k] /= lengths[rows];
        }
        starts[++rows] = end;
    }

    /** Finds the shortest {@code step} with J step = {@code wanted}, and leaves what it misses by in {@code wanted}. */
    public void solve(double[] wanted, double[] step) {
        solve(false, wanted, rows, step, dense.length);
    }

    /** Finds the {@code weights} with which the rows add up to {@code wanted}, and leaves the rest in {@code wanted}. */
    public void solveTransposed(double[] wanted, double[] weights) {
        solve(true, wanted, dense.length, weights, rows);
    }

    private void solve(boolean transposed, double[] residual, int equations, double[] solution, int unknowns) {
        double[] descent = work[0];
        double[] direction = work[1];
        double[] image = work[2];
        Arrays.fill(solution, 0, unknowns, 0);
        multiply(!transposed, residual, descent);
        System.arraycopy(descent, 0, direction, 0, unknowns);
        double steepness = squares(descent, unknowns);
        double enough = SOLVED * Math.max(steepness, squares(residual, equations));
        for (int round = 0; round < 6 * rows + 4 && steepness > enough; round++) {
            multiply(transposed, direction, image);
            double length = steepness / squares(image, equations);
            if (!Double.isFinite(length)) {
                return;
            }
            for (int j = 0; j < unknowns; j++) {
                solution[j] += length * direction[j];
            }
            for (int i = 0; i < equations; i++) {
                residual[i] -= length * image[i];
            }
            multiply(!transposed, residual, descent);
            double kept = squares(descent, unknowns) / steepness;
            steepness *= kept;
            for (int j = 0; j < unknowns; j++) {
                direction[j] = descent[j] + kept * direction[j];
            }
        }
    }

    private void multiply(boolean transposed, double[] vector, double[] product) {
        Arrays.fill(product, 0, transposed ? dense.length : rows, 0);
        for (int row = 0; row < rows; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                if (transposed) {
                    product[columns[k]] += entries[k] * vector[row];
                } else {
                    product[row] += entries[k] * vector[columns[k]];
                }
            }
        }
    }

    private static double squares(double[] vector, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += vector[i] * vector[i];
        }
        return sum;
    }
}
