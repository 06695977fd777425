package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Search;

/**
 * The coordinates in which climbers move the real variables: each range is 1 long and has no walls. Beyond a wall lies
 * the box's mirror image, joined on by a parabola, so that an optimum on the wall is a smooth peak like any other.
 */
final class Chart {
    private static final double MARGIN = 0.02;

    /** The indices of the real variables, and of the others. */
    final int[] reals;

    final int[] discretes;
    private final Search search;

    Chart(Search search) {
        this.search = search;
        reals = search.box().reals();
        discretes = search.box().discretes();
    }

    /** Sets the real variables of x from {@code place + reach * direction}. */
    void toBox(double[] place, double reach, double[] direction, double[] x) {
        for (int i = 0; i < reals.length; i++) {
            int j = reals[i];
            x[j] = search.lower(j) + search.width(j) * fold(place[i] + reach * direction[i]);
        }
    }

    void toChart(double[] x, double[] place) {
        for (int i = 0; i < reals.length; i++) {
            int j = reals[i];
            double share = Math.max(0, Math.min(1, (x[j] - search.lower(j)) / search.width(j)));
            place[i] = share < MARGIN
                    ? 2 * Math.sqrt(MARGIN * share) - MARGIN
                    : share > 1 - MARGIN ? 1 + MARGIN - 2 * Math.sqrt(MARGIN * (1 - share)) : share;
        }
    }

    /** The curve of CMA-ES's fold, rounded otherwise in the last digit; the published seeded runs rest on this form. */
    private static double fold(double y) {
        if (y >= MARGIN && y <= 1 - MARGIN) {
            return y;
        }
        double span = 1 + 2 * MARGIN;
        double fromLower = Math.abs(y + MARGIN - 2 * span * Math.rint((y + MARGIN) / (2 * span)));
        double fromUpper = span - fromLower;
        if (fromLower < 2 * MARGIN) {
            return fromLower * fromLower / (4 * MARGIN);
        }
        return fromUpper < 2 * MARGIN ? 1 - fromUpper * fromUpper / (4 * MARGIN) : fromLower - MARGIN;
    }
}
