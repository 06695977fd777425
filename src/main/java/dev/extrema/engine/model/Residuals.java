package dev.extrema.engine.model;

import org.jspecify.annotations.Nullable;

/** The numbers whose sum of squares rises and falls with a problem's objective. For one thread. */
public interface Residuals {
    /** A {@link GraphPass} cuts derivatives off at 1e100, and a linear model would then be false. */
    double TOO_STEEP = 1e90;

    int count();

    /**
     * @param jacobian for each value, the residuals' derivatives by it; an empty array where they are not wanted
     * @return false, with the arrays unfinished, if a residual has no value
     */
    boolean compute(double[] values, double[] residuals, double @Nullable [][] jacobian);

    /** Enters one residual's derivatives. An infinite one, as of sqrt(x - c) where x is c, says nothing of a step. */
    static void store(double[] gradient, double factor, double[][] jacobian, int residual) {
        for (int j = 0; j < jacobian.length; j++) {
            if (jacobian[j].length > 0) {
                double derivative = factor * gradient[j];
                jacobian[j][residual] =
                        Math.abs(gradient[j]) < TOO_STEEP && Math.abs(derivative) < TOO_STEEP ? derivative : 0;
            }
        }
    }
}
