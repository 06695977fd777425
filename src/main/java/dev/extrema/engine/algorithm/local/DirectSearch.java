package dev.extrema.engine.algorithm.local;

import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.Parameter;

/** A searcher that probes along the axes, and remembers which way it last went on each. */
abstract class DirectSearch extends LocalSearcher {
    static final Parameter<Double> DISCOUNT = Parameter.number(
            "discount", 0.2, 0.01, 0.99, "What the step is multiplied by when no axis gives an improvement.");

    final double discount;
    private final boolean[] upward;

    DirectSearch(Search search, double discount) {
        super(search);
        this.discount = discount;
        upward = new boolean[x.length];
    }

    @Override
    public void reset(double firstStep) {
        step = firstStep;
        for (int j = 0; j < upward.length; j++) {
            upward[j] = search.random().coin();
        }
    }

    /** The step along an axis; on a discrete one, no less than the mean gap between its values. */
    final double stride(int j) {
        return Math.max(step, 1 / search.box().levels(j)) * search.width(j);
    }

    /** Tries a step along axis j, then the other way. Leaves the point at an improvement, and returns its cost. */
    final double probe(double[] point, double pointCost, int j) {
        double origin = point[j];
        for (int attempt = 0; attempt < 2; attempt++) {
            point[j] = origin + (upward[j] ? stride(j) : -stride(j));
            double probed = search.evaluate(point);
            if (probed < pointCost) {
                return probed;
            }
            if (attempt == 0) {
                upward[j] = !upward[j];
            }
        }
        point[j] = origin;
        return pointCost;
    }
}
