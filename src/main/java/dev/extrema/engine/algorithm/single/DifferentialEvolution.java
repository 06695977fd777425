package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Generation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * DE/rand/1/bin: R. Storn and K. Price, "Differential Evolution - a simple and efficient heuristic for global
 * optimization over continuous spaces", Journal of Global Optimization 11, 1997.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>The paper has no bounds. A coordinate that leaves the box is redrawn uniformly.
 *   <li>A trial that ties with its parent replaces it, so that the population crosses plateaus.
 * </ul>
 */
public record DifferentialEvolution(int size, double scale, double crossoverRate) implements Algorithm {
    static final Parameter<Integer> POPULATION = Parameter.populationSize(50, 4);
    private static final Parameter<Double> SCALE =
            Parameter.number("scaleFactor", 0.5, 0, 2, "F: the weight of the difference between two members.");
    private static final Parameter<Double> CROSSOVER =
            Parameter.number("crossoverRate", 0.9, 0, 1, "CR: the chance that a coordinate comes from the mutant.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "de",
            "Differential evolution",
            Kind.SINGLE,
            "R. Storn and K. Price, Differential Evolution - a simple and efficient heuristic for global optimization"
                    + " over continuous spaces, Journal of Global Optimization 11, 1997",
            "Classic DE/rand/1/bin with fixed settings: the common baseline.",
            List.of(POPULATION, SCALE, CROSSOVER),
            settings ->
                    new DifferentialEvolution(settings.get(POPULATION), settings.get(SCALE), settings.get(CROSSOVER)));

    @Override
    public void run(Search search) {
        Generation generation = new Generation(search, size);
        while (true) {
            for (int i = 0; i < size; i++) {
                makeTrial(search, generation, i, scale, crossoverRate);
            }
            generation.evaluateTrials();
            for (int i = 0; i < size; i++) {
                if (generation.trialCosts[i] <= generation.costs[i]) {
                    generation.accept(i);
                }
            }
        }
    }

    /** Crosses member i with the mutant a + F (b - c) of three other members. */
    static void makeTrial(Search search, Generation generation, int i, double scale, double crossoverRate) {
        Rng random = search.random();
        double[][] members = generation.members;
        int a = random.indexExcept(members.length, i);
        int b;
        do {
            b = random.indexExcept(members.length, i);
        } while (b == a);
        int c;
        do {
            c = random.indexExcept(members.length, i);
        } while (c == a || c == b);

        double[] parent = members[i];
        double[] base = members[a];
        double[] plus = members[b];
        double[] minus = members[c];
        double[] trial = generation.trials[i];
        for (int j = 0; j < trial.length; j++) {
            trial[j] = base[j] + scale * (plus[j] - minus[j]);
        }
        int always = random.index(trial.length);
        double alwaysFromMutant = trial[always];
        for (int first = 0; first < trial.length; first += Long.SIZE) {
            long fromParent = random.chances(1 - crossoverRate, Math.min(Long.SIZE, trial.length - first));
            for (; fromParent != 0; fromParent &= fromParent - 1) {
                int j = first + Long.numberOfTrailingZeros(fromParent);
                trial[j] = parent[j];
            }
        }
        trial[always] = alwaysFromMutant;
        search.box().redrawOutside(trial, search.random());
    }
}
