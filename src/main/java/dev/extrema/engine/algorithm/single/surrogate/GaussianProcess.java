package dev.extrema.engine.algorithm.single.surrogate;

import dev.extrema.engine.math.Cholesky;
import dev.extrema.engine.math.Matrices;
import java.util.Arrays;

/**
 * Regression of one or more outputs that share a {@link Kernel}, each with a scale of its own: C. E. Rasmussen and C. K.
 * I. Williams, "Gaussian Processes for Machine Learning", 2006, chapters 2 and 5. Sites should be about 1 from the origin.
 */
final class GaussianProcess {
    private static final double ROUNDING = 1e-14;

    /** An output a row. Filled by the caller before {@link #solve}. */
    final double[][] targets;

    private final Kernel kernel;
    private final KernelTuner tuner;
    private final Cholesky factor;
    private final double[][] matrix;
    private final double[][] coefficients;
    private final double[] means;
    private final double[] scales;
    private final double[] row;
    private final double[] work;
    private double[][] sites = {};
    private int count;

    GaussianProcess(int dimension, int outputs, int capacity, boolean effects) {
        kernel = new Kernel(dimension, capacity, effects);
        tuner = new KernelTuner(kernel);
        factor = new Cholesky(capacity);
        matrix = new double[capacity][capacity];
        targets = new double[outputs][capacity];
        coefficients = new double[outputs][capacity];
        means = new double[outputs];
        scales = new double[outputs];
        row = new double[capacity];
        work = new double[capacity];
    }

    /** Takes the first {@code count} sites, which must stay as they are while the model is in use. */
    void place(double[][] sites, int count) {
        this.sites = sites;
        this.count = count;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < sites[i].length; j++) {
                kernel.sites[j][i] = sites[i][j];
            }
        }
        factor();
    }

    private void factor() {
        double largest = 0;
        for (int i = 0; i < count; i++) {
            kernel.row(sites[i], i + 1, row);
            for (int k = 0; k <= i; k++) {
                matrix[k][i] = row[k];
            }
            matrix[i][i] += ROUNDING * row[i] + kernel.settings[Kernel.NOISE] + remainder(i);
            largest = Math.max(largest, matrix[i][i]);
        }
        double ridge = 0;
        while (!factor.factor(matrix, count, ridge)) {
            if (!(ridge < count * largest)) {
                throw new IllegalStateException("a site of the model is not finite");
            }
            ridge = Math.max(100 * ridge, 10 * ROUNDING * largest);
        }
    }

    private double remainder(int site) {
        double square = Matrices.dot(sites[site], sites[site]);
        return kernel.settings[Kernel.REMAINDER] * square * square * square;
    }

    void solve() {
        for (int output = 0; output < targets.length; output++) {
            double[] solution = coefficients[output];
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += targets[output][i];
            }
            means[output] = sum / count;
            for (int i = 0; i < count; i++) {
                solution[i] = targets[output][i] - means[output];
            }
            factor.solveLower(solution);
            scales[output] = Math.sqrt(dot(solution, solution) / count);
            factor.solveUpper(solution);
        }
    }

    /** Takes steps towards likelier settings, and solves again. */
    void tune(int steps) {
        for (int step = 0; step < steps; step++) {
            addSlopes();
            tuner.step();
            factor();
            solve();
        }
    }

    private void addSlopes() {
        factor.invert(matrix);
        double[] slopes = tuner.slopes;
        for (int i = 0; i < count; i++) {
            surprise(i);
            slopes[Kernel.NOISE] += work[i] * kernel.settings[Kernel.NOISE];
            slopes[Kernel.REMAINDER] += work[i] * remainder(i);
            kernel.row(sites[i], i + 1, row);
            for (int part = 0; part < Kernel.PARTS; part++) {
                double sum = 0;
                for (int k = 0; k <= i; k++) {
                    sum += work[k] * kernel.parts[part][k];
                }
                slopes[part] += sum * kernel.settings[part];
            }
            for (int j = 0; j < sites[i].length; j++) {
                double sum = 0;
                for (int k = 0; k < i; k++) {
                    double gap = kernel.sites[j][k] - sites[i][j];
                    sum += work[k] * kernel.decay[k] * gap * gap;
                }
                slopes[Kernel.WEIGHTS + j] += sum * kernel.settings[Kernel.WEIGHTS + j];
            }
        }
    }

    /** Leaves in {@code work} the likelihood's derivative by each covariance in row i of the lower triangle. */
    private void surprise(int i) {
        Arrays.fill(work, 0);
        for (int output = 0; output < targets.length; output++) {
            if (scales[output] > 0) {
                double own = coefficients[output][i] / scales[output] / scales[output];
                for (int k = 0; k <= i; k++) {
                    work[k] += own * coefficients[output][k] - matrix[i][k];
                }
            }
        }
        work[i] /= 2;
    }

    /** Sets the point that {@link #mean}, {@link #doubt} and {@link #slope} speak of. */
    void moveTo(double[] u) {
        kernel.row(u, count, row);
    }

    double mean(int output) {
        return means[output] + dot(row, coefficients[output]);
    }

    /** The deviation of the prediction, as a multiple of an output's {@link #scale}. */
    double doubt(double[] u) {
        System.arraycopy(row, 0, work, 0, count);
        factor.solveLower(work);
        double prior = kernel.variance(u);
        return Math.sqrt(Math.max(ROUNDING * prior, prior - dot(work, work)));
    }

    double scale(int output) {
        return scales[output];
    }

    void slope(double[] u, int output, double[] slope) {
        kernel.slope(u, count, coefficients[output], slope);
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
