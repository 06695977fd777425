package dev.extrema.engine.solver.front;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/**
 * Polynomial mutation: K. Deb and M. Goyal, "A combined genetic adaptive search (GeneAS) for engineering design",
 * Computer Science and Informatics 26(4), 1996.
 *
 * @param index the larger, the shorter the steps
 * @param bounded whether the distribution is cut off at the bounds, as in NSGA-II; otherwise the value is clamped
 */
public record Mutation(double index, boolean bounded) {
    public static final double USUAL_INDEX = 20;

    /** Mutates each variable with probability {@code rate}. */
    void mutateSome(Search search, double[] x, double rate) {
        Rng random = search.random();
        // One draw decides how many variables in a row are spared.
        double draw = random.uniform();
        double allSpared = 1;
        for (int j = 0; j < x.length; j++) {
            allSpared *= 1 - rate;
            if (allSpared <= draw) {
                mutate(search, x, j);
                draw = random.uniform();
                allSpared = 1;
            }
        }
    }

    void mutate(Search search, double[] x, int j) {
        mutate(search, x, j, search.random().coin(), search.random().uniform());
    }

    /** @param u a uniform draw */
    void mutate(Search search, double[] x, int j, boolean down, double u) {
        if (bounded) {
            double room = (down ? x[j] - search.lower(j) : search.upper(j) - x[j]) / search.width(j);
            u += (1 - u) * tail(1 - room);
        }
        double step = search.width(j) * (1 - Powers.pow(u, 1 / (index + 1)));
        x[j] = Points.clamp(search, j, down ? x[j] - step : x[j] + step);
    }

    /** {@code base} to the power index + 1, which for the usual index is 21 = 16 + 4 + 1. */
    private double tail(double base) {
        if (index != USUAL_INDEX) {
            return Powers.pow(base, index + 1);
        }
        double square = base * base;
        double fourth = square * square;
        double eighth = fourth * fourth;
        return eighth * eighth * fourth * base;
    }
}
