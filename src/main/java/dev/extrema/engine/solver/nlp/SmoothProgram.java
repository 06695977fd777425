package dev.extrema.engine.solver.nlp;

/**
 * A function to minimise in a box whose sides are at most about 1, subject to others being at or below 0. In arrays of
 * values and of gradients, row 0 is the objective and the inequalities follow.
 */
public interface SmoothProgram {
    double lower(int j);

    double upper(int j);

    /** How many of the first rows after the objective must be 0, and not merely at or below it. */
    default int equalities() {
        return 0;
    }

    /** Returns false if x has no values. */
    boolean values(double[] x, double[] values);

    /** Fills one gradient for each of the values, which are those at x. */
    void gradients(double[] x, double[] values, double[][] gradients);

    /** Hears of the operations that a step's subproblem took, for a program that counts work. */
    default void worked(double operations) {}

    /** Asks for more accurate gradients from now on; returns false if there are none. */
    default boolean sharpen() {
        return false;
    }
}
