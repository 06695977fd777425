package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.cmaes.SmoothFold;

/**
 * The coordinates in which climbers move the real variables: each range is 1 long and has no walls. A {@link SmoothFold} leads back into the box.
 */
final class Chart {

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
            x[j] = search.lower(j) + search.width(j) * SmoothFold.fold(place[i] + reach * direction[i], 0, 1);
        }
    }

    void toChart(double[] x, double[] place) {
        for (int i = 0; i < reals.length; i++) {
            int j = reals[i];
            double share = Math.max(0, Math.min(1, (x[j] - search.lower(j)) / search.width(j)));
            place[i] = SmoothFold.unfold(share, 0, 1);
        }
    }
}
