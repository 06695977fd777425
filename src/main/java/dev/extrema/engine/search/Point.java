package dev.extrema.engine.search;

import org.jspecify.annotations.Nullable;

/** A position with what its evaluation gave. Mutable, so that algorithms can reuse a fixed set of them. */
public final class Point {
    public final double[] x;

    /** Each to be minimised, whatever the user's goal. */
    public final double[] objectives;

    public final double[] constraints;

    /** The sum of what each constraint misses by; 0 when feasible. */
    public double violation = Cost.INVALID;

    /** The {@link Cost} of the first objective and the violation. */
    public double cost = Cost.INVALID;

    /** The user's values, where the point was evaluated at those; {@code x} may have lost their last digits. */
    private double @Nullable [] exact;

    private boolean isExact;

    public Point(int dimension, int objectives, int constraints) {
        this.x = new double[dimension];
        this.objectives = new double[objectives];
        this.constraints = new double[constraints];
    }

    public boolean valid() {
        return cost < Cost.INVALID;
    }

    public boolean feasible() {
        return violation == 0;
    }

    /** Less violation wins; between feasible points, Pareto dominance. */
    public boolean dominates(Point other) {
        if (violation > 0 || other.violation > 0) {
            return violation < other.violation;
        }
        boolean better = false;
        for (int k = 0; k < objectives.length; k++) {
            if (objectives[k] > other.objectives[k]) {
                return false;
            }
            better |= objectives[k] < other.objectives[k];
        }
        return better;
    }

    public void set(Point other) {
        System.arraycopy(other.x, 0, x, 0, x.length);
        setResult(other);
    }

    void setResult(Point other) {
        System.arraycopy(other.objectives, 0, objectives, 0, objectives.length);
        System.arraycopy(other.constraints, 0, constraints, 0, constraints.length);
        violation = other.violation;
        cost = other.cost;
        remember(other.isExact ? other.exact : null);
    }

    /** @param values null if the point was evaluated at its position */
    void remember(double @Nullable [] values) {
        isExact = values != null;
        if (values != null) {
            exact = exact == null ? new double[values.length] : exact;
            System.arraycopy(values, 0, exact, 0, values.length);
        }
    }

    /** Fills in the user's values at which it was evaluated. */
    void values(Space space, double[] values) {
        if (isExact && exact != null) {
            System.arraycopy(exact, 0, values, 0, values.length);
        } else {
            space.decode(x, values);
        }
    }

    public Point copy() {
        Point copy = new Point(x.length, objectives.length, constraints.length);
        copy.set(this);
        return copy;
    }
}
