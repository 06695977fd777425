package dev.extrema.engine.linalg;

import java.util.Arrays;

/**
 * The shortest step that meets linearised constraints, built up by Gram-Schmidt one constraint at a time. Where they
 * contradict or repeat each other, the earlier ones win. Its storage is reused.
 */
public final class LeastNormStep {
    /** A gradient is left to the earlier ones if less than this share of it lies outside their span. */
    private static final double DEPENDENT = 1e-6;

    public final double[] step;

    private final double[][] basis;
    private int rank;

    public LeastNormStep(int dimension, int constraints) {
        step = new double[dimension];
        basis = new double[constraints][];
    }

    public void clear() {
        Arrays.fill(step, 0);
        rank = 0;
    }

    /**
     * Extends the step so that {@code value + gradient . step} is 0, and the constraints met before stay as they are.
     *
     * @param gradient is overwritten, and in use until {@link #clear}
     * @param equality false if a result below 0 will do
     */
    public void meet(double[] gradient, double value, boolean equality) {
        double norm = Matrices.length(gradient);
        double missing = value + Matrices.dot(gradient, step);
        for (int k = 0; k < rank; k++) {
            Matrices.addScaled(gradient, -Matrices.dot(gradient, basis[k]), basis[k]);
        }
        double rest = Matrices.length(gradient);
        if (rest > DEPENDENT * norm && (missing > 0 || equality)) {
            for (int j = 0; j < gradient.length; j++) {
                gradient[j] /= rest;
            }
            Matrices.addScaled(step, -missing / rest, gradient);
            basis[rank++] = gradient;
        }
    }
}
