package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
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
 *   <li>The crossover rate is rounded to a multiple of 2^-16, so that one random number decides four coordinates.
 * </ul>
 */
public final class DifferentialEvolution implements Algorithm {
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

    private static final int BITS_A_DRAW = 16;
    private static final int DRAW_MASK = (1 << BITS_A_DRAW) - 1;

    private final int size;
    private final double scale;
    private final double crossoverRate;

    public DifferentialEvolution(int size, double scale, double crossoverRate) {
        this.size = size;
        this.scale = scale;
        this.crossoverRate = crossoverRate;
    }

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
        int always = random.index(trial.length);
        long threshold = Math.round(crossoverRate * (1 << BITS_A_DRAW));
        long draws = 0;
        for (int j = 0; j < trial.length; j++) {
            draws = j % 4 == 0 ? random.bits() : draws >>> BITS_A_DRAW;
            // All ones or all zeros. A branch here would be mispredicted several times in every trial.
            long fromMutant = ((draws & DRAW_MASK) - threshold) >> 63;
            long mutant = Double.doubleToRawLongBits(base[j] + scale * (plus[j] - minus[j]));
            trial[j] = Double.longBitsToDouble(
                    (mutant & fromMutant) | (Double.doubleToRawLongBits(parent[j]) & ~fromMutant));
        }
        trial[always] = base[always] + scale * (plus[always] - minus[always]);
        for (int j = 0; j < trial.length; j++) {
            if (!search.inside(j, trial[j])) {
                trial[j] = search.sample(j);
            }
        }
    }
}
