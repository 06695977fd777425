package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Generation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * A real-coded genetic algorithm with the size and rates of the baseline in the {@link GradientAntColony} paper.
 *
 * <p>That paper names no operators. These are binary tournaments, one elite, the BLX-0.5 crossover of L. Eshelman and J.
 * Schaffer, "Real-coded genetic algorithms and interval-schemata", 1993, and the non-uniform mutation of Z. Michalewicz,
 * "Genetic Algorithms + Data Structures = Evolution Programs", 1992. The mutation narrows with the share of the budget
 * spent rather than of a set number of generations.
 */
public record GeneticAlgorithm(int size, double crossoverRate, double mutationRate) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(400, 2)
            .derived("enough for 300 generations, but from 20 to 400", shape ->
                    (int) Math.max(20, Math.min(400, shape.budget() / 300)));
    private static final Parameter<Double> CROSSOVER = Parameter.number(
            "crossoverRate", 0.7, 0, 1, "The chance that a child blends two parents rather than copies one.");
    private static final Parameter<Double> MUTATION =
            Parameter.number("mutationRate", 0.2, 0, 1, "The chance that a child has one variable mutated.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "ga",
            "Genetic algorithm",
            Kind.SINGLE,
            "Z. Michalewicz, Genetic Algorithms + Data Structures = Evolution Programs, Springer, 1992",
            "Tournaments, blend crossover and a mutation that narrows as the budget is spent: a baseline of the ant"
                    + " colony paper.",
            List.of(POPULATION, CROSSOVER, MUTATION),
            settings ->
                    new GeneticAlgorithm(settings.get(POPULATION), settings.get(CROSSOVER), settings.get(MUTATION)));

    /** How far beyond either parent a blend may reach, as a share of their distance. */
    private static final double BLEND_REACH = 0.5;

    @Override
    public void run(Search search) {
        Generation generation = new Generation(search, size);
        int children = size - 1;
        while (true) {
            for (int i = 0; i < children; i++) {
                search.checkStop();
                breed(search, generation, generation.trials[i]);
            }
            search.evaluateAll(generation.trials, children, generation.trialCosts);
            int elite = Ranks.lowest(generation.costs, size);
            System.arraycopy(generation.members[elite], 0, generation.trials[children], 0, search.dimension());
            generation.trialCosts[children] = generation.costs[elite];
            for (int i = 0; i < size; i++) {
                generation.accept(i);
            }
        }
    }

    private void breed(Search search, Generation generation, double[] child) {
        Rng random = search.random();
        System.arraycopy(tournament(random, generation), 0, child, 0, child.length);
        if (random.chance(crossoverRate)) {
            double[] mate = tournament(random, generation);
            for (int j = 0; j < child.length; j++) {
                double blend = child[j] + random.uniform(-BLEND_REACH, 1 + BLEND_REACH) * (mate[j] - child[j]);
                child[j] = Math.max(search.lower(j), Math.min(search.upper(j), blend));
            }
        }
        if (random.chance(mutationRate)) {
            int j = random.index(child.length);
            double bound = random.coin() ? search.lower(j) : search.upper(j);
            double left = 1 - search.progress();
            child[j] += (bound - child[j]) * (1 - StrictMath.pow(random.uniform(), left * left));
        }
    }

    private double[] tournament(Rng random, Generation generation) {
        int a = random.index(size);
        int b = random.index(size);
        return generation.members[generation.costs[a] <= generation.costs[b] ? a : b];
    }
}
