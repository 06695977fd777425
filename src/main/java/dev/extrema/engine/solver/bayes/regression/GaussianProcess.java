package dev.extrema.engine.solver.bayes.regression;

import dev.extrema.engine.linalg.Cholesky;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Regression of one or more outputs that share a {@link Kernel}, each with a scale of its own: C. E. Rasmussen and C. K.
 * I. Williams, "Gaussian Processes for Machine Learning", 2006, chapters 2 and 5. Sites should be about 1 from the origin.
 */
public final class GaussianProcess {
    private static final double ROUNDING = 1e-14;

    /** An output a row. Filled by the caller before {@link #solve}. */
    public final double[][] targets;

    /** By site, the share of the usual noise that it has: less than 1 for a mean of several results. */
    public final double[] noiseShares;

    /** By site, a further variance of its target, as a multiple of the squared {@link #scale}. */
    public final double[] extraVariances;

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

    public GaussianProcess(int dimension, int outputs, int capacity, boolean effects) {
        this(new boolean[dimension], outputs, capacity, effects);
    }

    /** @param labels which coordinates have no order */
    public GaussianProcess(boolean[] labels, int outputs, int capacity, boolean effects) {
        kernel = new Kernel(labels, capacity, effects);
        noiseShares = new double[capacity];
        Arrays.fill(noiseShares, 1);
        extraVariances = new double[capacity];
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
    public void place(double[][] sites, int count) {
        this.sites = sites;
        this.count = count;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < sites[i].length; j++) {
                kernel.sites[j][i] = sites[i][j];
            }
        }
        factor();
    }

    /** Takes further sites at their predicted means, which leaves every mean as it was and shrinks the variance. */
    public void believe(int total) {
        for (double[] solution : coefficients) {
            Arrays.fill(solution, count, total, 0);
        }
        place(sites, total);
    }

    private void factor() {
        double largest = 0;
        for (int i = 0; i < count; i++) {
            kernel.row(sites[i], i + 1, row);
            for (int k = 0; k <= i; k++) {
                matrix[k][i] = row[k];
            }
            matrix[i][i] += ROUNDING * row[i] + noise(i) + remainder(i) + extraVariances[i];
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

    private double noise(int site) {
        return kernel.settings[Kernel.NOISE] * noiseShares[site];
    }

    private double remainder(int site) {
        double square = 0;
        for (int j = 0; j < sites[site].length; j++) {
            square += kernel.labels[j] ? 0 : sites[site][j] * sites[site][j];
        }
        return kernel.settings[Kernel.REMAINDER] * square * square * square;
    }

    public void solve() {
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
    public void tune(int steps) {
        for (int step = 0; step < steps; step++) {
            tuner.step(likelihoodGradient());
            factor();
            solve();
        }
    }

    /** Of the log marginal likelihood, with each output's scale at its best, by the logarithm of each kernel setting. */
    double[] likelihoodGradient() {
        factor.invert(matrix);
        double[] gradient = new double[kernel.settings.length];
        for (int i = 0; i < count; i++) {
            differentiateByRow(i);
            gradient[Kernel.NOISE] += work[i] * noise(i);
            gradient[Kernel.REMAINDER] += work[i] * remainder(i);
            kernel.row(sites[i], i + 1, row);
            for (int part = 0; part < Kernel.PARTS; part++) {
                double sum = 0;
                for (int k = 0; k <= i; k++) {
                    sum += work[k] * kernel.parts[part][k];
                }
                gradient[part] += sum * kernel.settings[part];
            }
            for (int j = 0; j < sites[i].length; j++) {
                double sum = 0;
                for (int k = 0; k < i; k++) {
                    double gap = kernel.sites[j][k] - sites[i][j];
                    gap = kernel.labels[j] ? Math.signum(gap) : gap;
                    sum += work[k] * kernel.decay[k] * gap * gap;
                }
                gradient[Kernel.WEIGHTS + j] += sum * kernel.settings[Kernel.WEIGHTS + j];
            }
        }
        return gradient;
    }

    /** Leaves in {@code work} the likelihood's derivative by each covariance in row i of the lower triangle. */
    private void differentiateByRow(int i) {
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

    /** Sets the point that {@link #mean}, {@link #deviation} and {@link #gradient} speak of. */
    public void moveTo(double[] u) {
        kernel.row(u, count, row);
    }

    public double mean(int output) {
        return means[output] + dot(row, coefficients[output]);
    }

    /** The standard deviation of the prediction, as a multiple of an output's {@link #scale}. */
    public double deviation(double[] u) {
        System.arraycopy(row, 0, work, 0, count);
        factor.solveLower(work);
        double prior = kernel.variance(u);
        return Math.sqrt(Math.max(ROUNDING * prior, prior - dot(work, work)));
    }

    public double scale(int output) {
        return scales[output];
    }

    /** By how much each site's first target differs from what the other sites predict of it. */
    public double[] leaveOneOutErrors() {
        factor.invert(matrix);
        double[] errors = new double[count];
        Arrays.setAll(errors, i -> coefficients[0][i] / matrix[i][i]);
        return errors;
    }

    public void expectNoise() {
        tuner.expectNoise();
    }

    /** Sets the plane's weight, beside the Matern term's 1, for a model that will not be tuned. */
    public void weighPlane(double weight) {
        tuner.set(Kernel.PLANE, StrictMath.log(weight));
    }

    /** How many bytes {@link #save} writes. */
    public static int savedBytes(int dimension) {
        return 3 * (Kernel.WEIGHTS + dimension);
    }

    /** Writes the kernel's settings, from which tuning can go on. */
    public void save(ByteBuffer bytes) {
        tuner.save(bytes);
    }

    public void restore(ByteBuffer bytes) {
        tuner.restore(bytes);
    }

    void gradient(double[] u, int output, double[] gradient) {
        kernel.gradient(u, count, coefficients[output], gradient);
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
