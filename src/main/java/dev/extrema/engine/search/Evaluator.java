package dev.extrema.engine.search;

import java.util.List;

/** Computes a problem for one run. It is called from one thread, so it may keep scratch space and state. */
@FunctionalInterface
public interface Evaluator {
    /**
     * Fills {@code objectives}, in the user's own sign, and {@code constraints}. A result that is not finite marks the
     * point invalid. {@code values} must not be changed or kept.
     */
    void evaluate(double[] values, double[] objectives, double[] constraints);

    /**
     * On a costly problem, names the points that the next calls of {@link #evaluate} will ask for, in order, so that
     * they can be worked on side by side.
     */
    default void expect(List<double[]> batch) {}

    /** On a dynamic problem, called after each evaluation: moves the landscape if it is due to, and says if it did. */
    default boolean changeAfter(long evaluations) {
        return false;
    }

    /** The best value of a changing benchmark as it now stands, in the user's sign; NaN if unknown. For metrics only. */
    default double currentOptimum() {
        return Double.NaN;
    }
}
