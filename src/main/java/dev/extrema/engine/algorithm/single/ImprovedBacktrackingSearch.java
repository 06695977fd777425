package dev.extrema.engine.algorithm.single;

import static dev.extrema.engine.algorithm.single.BacktrackingSearch.MIX_RATE;
import static dev.extrema.engine.algorithm.single.BacktrackingSearch.POPULATION;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.BacktrackingPopulation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * IBSA: E. Mirkazehi Rigi and A. Rahati, "Improved backtracking search algorithm using new adaptive mutations" (in
 * Persian), University of Sistan and Baluchestan. It is {@link BacktrackingSearch} with another mutation.
 *
 * <p>Where the paper is unclear or silent:
 *
 * <ul>
 *   <li>Fmin and Fmax bound the mean of F only. F itself is not clipped, and may be negative or above 1.
 *   <li>The deviation of F is the share of trials strictly worse than their parent; in the first generation, 0.5.
 *   <li>Exploring or exploiting is chosen once a generation, as in its Fig. 1.
 *   <li>The random guide is never the member itself; the best member may guide itself.
 * </ul>
 */
public record ImprovedBacktrackingSearch(int size, double mixRate, double fMax, double fMin) implements Algorithm {
    private static final Parameter<Double> F_MAX =
            Parameter.number("fMax", 1, 0, 10, "The mean amplitude of a mutation when the run starts.");
    private static final Parameter<Double> F_MIN =
            Parameter.number("fMin", 0.4, 0, 10, "The mean amplitude of a mutation when the budget is spent.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "ibsa",
            "Improved backtracking search",
            Kind.SINGLE,
            "E. Mirkazehi Rigi and A. Rahati, Improved backtracking search algorithm using new adaptive mutations (in"
                    + " Persian), University of Sistan and Baluchestan",
            "Backtracking search that turns from random guides to the best point as the budget is spent.",
            List.of(POPULATION, MIX_RATE, F_MAX, F_MIN),
            settings -> new ImprovedBacktrackingSearch(
                    settings.get(POPULATION), settings.get(MIX_RATE), settings.get(F_MAX), settings.get(F_MIN)));

    private static final double FIRST_DEVIATION = 0.5;

    public ImprovedBacktrackingSearch {
        if (fMin > fMax) {
            throw new InvalidInput(F_MIN.name(), fMin + " is above fMax, " + fMax + "; lower it or raise fMax");
        }
    }

    @Override
    public void run(Search search) {
        Rng random = search.random();
        BacktrackingPopulation population = new BacktrackingPopulation(search, size, mixRate);
        double deviation = FIRST_DEVIATION;
        while (true) {
            population.renewHistory();
            double progress = search.progress();
            boolean explore = random.chance(1 - progress);
            double mean = fMax - (fMax - fMin) * progress;
            boolean manyCoordinates = random.coin();
            int best = population.best();
            for (int i = 0; i < size; i++) {
                int guide = explore ? random.indexExcept(size, i) : best;
                population.makeTrial(i, guide, random.uniform(), random.gaussian(mean, deviation), manyCoordinates);
            }
            int failures = population.select();
            deviation = (double) failures / size;
        }
    }
}
