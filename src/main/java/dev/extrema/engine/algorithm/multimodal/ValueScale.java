package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;

/**
 * Tolerances on the objective that hold whatever its unit and offset. They are shares of the relief: how far the best
 * value lies below the best tenth of the first feasible values seen.
 */
final class ValueScale {
    static final Parameter<Double> TOLERANCE = Parameter.number(
            "tolerance",
            0,
            0,
            Cost.INVALID,
            "How far from the best value an optimum may be and still count as global; 0 derives it from the values"
                    + " seen.");

    /** The share of the relief within which two optima are equally good. */
    static final double EQUALITY = 1e-8;

    /** The share of the relief to which an optimum is polished. */
    static final double PRECISION = 1e-13;

    private static final int SAMPLE = 64;
    private static final int ROUNDING_ULPS = 8;

    private final Search search;
    private final double given;
    private final double[] ascending = new double[SAMPLE];
    private int seen;

    ValueScale(Search search, double given) {
        this.search = search;
        this.given = given;
    }

    void observe(double cost) {
        if (seen < SAMPLE && Cost.feasible(cost)) {
            ascending[seen++] = cost;
            Arrays.sort(ascending, 0, seen);
        }
    }

    /** That share of the relief, but no less than rounding can do to a cost of this size. */
    double share(double share, double cost) {
        return Math.max(share * relief(), ROUNDING_ULPS * Math.ulp(cost));
    }

    /** The user's tolerance, or else that share of the relief. */
    double tolerance(double share) {
        return given > 0 ? given : share(share, search.best().cost);
    }

    private double relief() {
        double best = search.best().cost;
        for (int i = seen / 10; i < seen; i++) {
            if (ascending[i] > best) {
                return ascending[i] - best;
            }
        }
        return 0;
    }
}
