package dev.extrema.engine.search;

/**
 * One finite number that ranks any point, lower being better: feasible points by their objective, then infeasible ones
 * by their violation, then invalid ones. Algorithms that only compare costs therefore handle constraints and NaN
 * without a line of their own. Differences and squares of costs stay finite.
 */
public final class Cost {
    /** Also stands in for each objective and the violation of an invalid point. */
    public static final double INVALID = 1e150;

    private static final double EXACT_UP_TO = 1e100;
    private static final double INFEASIBLE_FROM = 1e104;
    private static final double PER_VIOLATION = 1e125;
    private static final double EXACT_VIOLATION_UP_TO = 1e20;

    private Cost() {}

    public static boolean feasible(double cost) {
        return cost < INFEASIBLE_FROM;
    }

    static double of(double objective, double violation) {
        if (violation > 0) {
            return INFEASIBLE_FROM + PER_VIOLATION * compress(violation, EXACT_VIOLATION_UP_TO);
        }
        return compress(objective, EXACT_UP_TO);
    }

    /** Keeps the order of all doubles, while bringing them within 700 times the limit. */
    private static double compress(double value, double limit) {
        double size = Math.abs(value);
        return size <= limit ? value : Math.copySign(limit * (1 + StrictMath.log(size / limit)), value);
    }
}
