package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;
import java.util.Arrays;

/** A BFGS model of the objective, and its lowest point under linear limits by Hildreth's coordinate ascent. */
final class QuadraticModel {
    private static final int MOST_SWEEPS = 200;

    /** The step must keep {@code value + normal . step} at 0, or for an inequality at or below 0. */
    static final class Limit {
        final double[] normal;
        final boolean equality;
        double value;

        /** The Lagrange multiplier at the last step found. */
        double multiplier;

        /** How far the limit's value falls for each unit of the multiplier; 0 if the last step never met the limit. */
        double yield;

        private final double[] response;

        Limit(int size, boolean equality) {
            this.equality = equality;
            normal = new double[size];
            response = new double[size];
        }
    }

    private final double[][] inverseHessian;
    private final double[] product;

    QuadraticModel(int size) {
        inverseHessian = new double[size][size];
        product = new double[size];
    }

    /** Starts afresh from the curvature along each axis, raised where a step would be longer than the reach. */
    void reset(double[] gradient, double[] curvature, double reach) {
        double fallback = Math.sqrt(Matrices.dot(gradient, gradient)) / reach;
        for (int k = 0; k < gradient.length; k++) {
            Arrays.fill(inverseHessian[k], 0);
            double assumed = curvature[k] > 0 ? Math.max(curvature[k], Math.abs(gradient[k]) / reach) : fallback;
            inverseHessian[k][k] = assumed > 0 ? 1 / assumed : 0;
        }
    }

    /** Returns false, having learnt nothing, if the step showed no upward curvature. */
    boolean learn(double[] step, double[] gradientChange) {
        double alignment = Matrices.dot(step, gradientChange);
        if (!(alignment > 0)) {
            return false;
        }
        Matrices.multiply(inverseHessian, gradientChange, product);
        double factor = 1 + Matrices.dot(gradientChange, product) / alignment;
        for (int k = 0; k < step.length; k++) {
            Matrices.addScaled(inverseHessian[k], (factor * step[k] - product[k]) / alignment, step);
            Matrices.addScaled(inverseHessian[k], -step[k] / alignment, product);
        }
        return true;
    }

    /** Sets the step and the limits' multipliers. */
    void solve(double[] gradient, Limit[] limits, double[] step, Runnable checkStop) {
        Matrices.multiply(inverseHessian, gradient, step);
        Arrays.setAll(step, k -> -step[k]);
        for (Limit limit : limits) {
            limit.multiplier = 0;
            limit.yield = 0;
        }
        boolean moving = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && moving; sweep++) {
            checkStop.run();
            moving = false;
            for (Limit limit : limits) {
                moving |= enforce(limit, step);
            }
        }
    }

    private boolean enforce(Limit limit, double[] step) {
        double excess = limit.value + Matrices.dot(limit.normal, step);
        if (limit.yield == 0 && (excess > 0 || limit.equality)) {
            Matrices.multiply(inverseHessian, limit.normal, limit.response);
            limit.yield = Matrices.dot(limit.normal, limit.response);
        }
        if (!(limit.yield > 0)) {
            return false;
        }
        double change = limit.equality ? excess / limit.yield : Math.max(excess / limit.yield, -limit.multiplier);
        limit.multiplier += change;
        Matrices.addScaled(step, -change, limit.response);
        return Math.abs(change) > 1e-13 * Math.abs(limit.multiplier);
    }
}
