package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.BacktrackingPopulation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * Backtracking search (BSA): P. Civicioglu, "Backtracking Search Optimization Algorithm for numerical optimization
 * problems", Applied Mathematics and Computation 219, 2013, as the IBSA paper restates it.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>F is three times a standard normal, drawn once a generation.
 *   <li>A coordinate that leaves the box is always redrawn, as in the IBSA paper's Eq. 8; Civicioglu's code clamps half.
 * </ul>
 */
public record BacktrackingSearch(int size, double mixRate) implements Algorithm {
    static final Parameter<Integer> POPULATION = Parameter.populationSize(50, 2);
    static final Parameter<Double> MIX_RATE =
            Parameter.number("mixRate", 1, 0, 1, "The largest share of a point's coordinates that one trial changes.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "bsa",
            "Backtracking search",
            Kind.SINGLE,
            "P. Civicioglu, Backtracking Search Optimization Algorithm for numerical optimization problems, Applied"
                    + " Mathematics and Computation 219, 2013",
            "Moves each point along its difference from a member of an earlier population. The base of ibsa.",
            List.of(POPULATION, MIX_RATE),
            settings -> new BacktrackingSearch(settings.get(POPULATION), settings.get(MIX_RATE)));

    private static final double AMPLITUDE_DEVIATION = 3;

    @Override
    public void run(Search search) {
        Rng random = search.random();
        BacktrackingPopulation population = new BacktrackingPopulation(search, size, mixRate);
        while (true) {
            population.renewHistory();
            double amplitude = random.gaussian(0, AMPLITUDE_DEVIATION);
            boolean manyCoordinates = random.coin();
            for (int i = 0; i < size; i++) {
                population.makeTrial(i, i, 0, amplitude, manyCoordinates);
            }
            population.select();
        }
    }
}
