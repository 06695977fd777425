package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.MutatingPopulation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * The (mu + lambda) evolution strategy with a self-adapting step for each variable: T. Bäck and H.-P. Schwefel, "An
 * overview of evolutionary algorithms for parameter optimization", Evolutionary Computation 1(1), 1993.
 *
 * <p>As in the baseline of the {@link GradientAntColony} paper, there is no recombination. Steps start at a tenth of
 * each range and never exceed it whole, and children are clamped to the box.
 */
public record EvolutionStrategy(int parents, int offspring) implements Algorithm {
    private static final Parameter<Integer> PARENTS = Parameter.populationSize(50, 1);
    private static final Parameter<Integer> OFFSPRING =
            Parameter.integer("offspring", 100, 1, 100_000, "Lambda: how many children each generation has.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "es",
                    "Evolution strategy",
                    Kind.SINGLE,
                    "T. Bäck and H.-P. Schwefel, An overview of evolutionary algorithms for parameter optimization,"
                            + " Evolutionary Computation 1(1), 1993",
                    "Mutation with self-adapting steps, where the best of parents and children survive: a baseline of"
                            + " the ant colony paper.",
                    List.of(PARENTS, OFFSPRING),
                    settings -> new EvolutionStrategy(settings.get(PARENTS), settings.get(OFFSPRING)))
            .withMemory((settings, shape) ->
                    MutatingPopulation.bytes(settings.get(PARENTS) + settings.get(OFFSPRING), shape));

    @Override
    public void run(Search search) {
        MutatingPopulation population = new MutatingPopulation(search, parents, offspring);
        while (true) {
            for (int child = 0; child < offspring; child++) {
                population.mutate(search.random().index(parents), child, /* stepsFirst= */ true);
            }
            population.evaluateChildren();
            population.select(MutatingPopulation.BY_COST);
        }
    }
}
