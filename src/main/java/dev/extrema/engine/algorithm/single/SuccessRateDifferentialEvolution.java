package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.population.Convergence;
import dev.extrema.engine.solver.population.Members;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * L-SRTDE: V. Stanovov and E. Semenkin, "Success rate-based adaptive differential evolution L-SRTDE for CEC 2024
 * competition", IEEE Congress on Evolutionary Computation, 2024.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Once the population's costs are level, it starts afresh on the budget that is left.
 *   <li>The paper lets each trial see the successes before it. With several workers, that many are made at once.
 *   <li>The first population is at most 2,000 by default.
 * </ul>
 */
public record SuccessRateDifferentialEvolution(int firstSize) implements Algorithm {
    private static final int LAST_SIZE = 4;
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(200, LAST_SIZE)
            .derived("20 a variable, at most 2,000", SuccessRateDifferentialEvolution::defaultSize);

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "l-srtde",
            "L-SRTDE with restarts",
            Kind.SINGLE,
            "V. Stanovov and E. Semenkin, Success rate-based adaptive differential evolution L-SRTDE for CEC 2024"
                    + " competition, IEEE Congress on Evolutionary Computation, 2024",
            "Differential evolution steered by its success rate, with a shrinking population. For rugged functions"
                    + " and thousands of evaluations a variable.",
            List.of(POPULATION),
            settings -> new SuccessRateDifferentialEvolution(settings.get(POPULATION)));

    private static final int MEMORY_CELLS = 5;
    private static final double RANK_PRESSURE = 3;

    public static int defaultSize(Shape shape) {
        return (int) Math.max(LAST_SIZE, Math.min(2000, 20L * shape.dimension()));
    }

    @Override
    public void run(Search search) {
        Epochs epochs = new Epochs(search, firstSize);
        while (true) {
            epochs.runOne();
        }
    }

    private static final class Epochs {
        private final Search search;
        private final Rng random;
        private final int firstSize;

        /** The latest successes, written round and round. */
        private final Members recent;

        /** The epoch's best, sorted, followed by this generation's successes. */
        private final Members elite;

        private final Members trials;
        private final double[] parentCosts;
        private final double[] trialRates;
        private final int[] ranking;
        private final double[] rankWeights;
        private final double[] rateMemory = new double[MEMORY_CELLS];
        private int size;
        private int writeCursor;
        private int memoryCursor;

        Epochs(Search search, int firstSize) {
            this.search = search;
            this.firstSize = firstSize;
            random = search.random();
            int atOnce = Math.min(firstSize, search.shape().workers());
            recent = new Members(firstSize, search.dimension());
            elite = new Members(2 * firstSize, search.dimension());
            trials = new Members(atOnce, search.dimension());
            parentCosts = new double[atOnce];
            trialRates = new double[atOnce];
            ranking = new int[firstSize];
            rankWeights = new double[firstSize];
        }

        void runOne() {
            double budget = search.remaining();
            populate();
            int lastSize = Math.max(LAST_SIZE, parentCosts.length);
            double successRate = 0.5;
            while (rank()) {
                int successes = breed(successRate);
                successRate = (double) successes / size;
                int smaller = lastSize + (int) ((firstSize - lastSize) * (search.remaining() / budget));
                elite.sort(size + successes);
                recent.dropWorst(size, smaller);
                size = smaller;
            }
        }

        private void populate() {
            size = firstSize;
            recent.scatter(search, size);
            recent.sort(size);
            for (int i = 0; i < size; i++) {
                elite.set(i, recent.positions[i], recent.costs[i]);
            }
            Arrays.fill(rateMemory, 1);
            writeCursor = 0;
            memoryCursor = 0;
        }

        /** Returns false once the population has converged. */
        private boolean rank() {
            Ranks.sort(recent.costs, size, ranking);
            double decay = StrictMath.exp(-RANK_PRESSURE / size);
            for (int k = 0; k < size; k++) {
                rankWeights[k] = k == 0 ? 1 : rankWeights[k - 1] * decay;
            }
            return !Convergence.level(recent.costs[ranking[0]], recent.costs[ranking[size - 1]]);
        }

        /** One generation; returns how many trials succeeded. */
        private int breed(double successRate) {
            double meanScale = 0.4 + 0.25 * StrictMath.tanh(5 * successRate);
            int leaders = Math.max(2, (int) (0.7 * size * StrictMath.exp(-7 * successRate)));
            int successes = 0;
            double rates = 0;
            double squaredRates = 0;
            for (int made = 0; made < size; made += parentCosts.length) {
                int count = Math.min(parentCosts.length, size - made);
                for (int t = 0; t < count; t++) {
                    makeTrial(t, meanScale, leaders);
                }
                search.evaluateAll(trials.positions, count, trials.costs);
                for (int t = 0; t < count; t++) {
                    double gain = parentCosts[t] - trials.costs[t];
                    if (gain >= 0) {
                        rates += gain * trialRates[t];
                        squaredRates += gain * trialRates[t] * trialRates[t];
                        writeCursor %= size;
                        recent.set(writeCursor++, trials.positions[t], trials.costs[t]);
                        elite.set(size + successes++, trials.positions[t], trials.costs[t]);
                    }
                }
            }
            if (successes > 0) {
                rateMemory[memoryCursor] = (rateMemory[memoryCursor] + (rates > 0 ? squaredRates / rates : 1)) / 2;
                memoryCursor = (memoryCursor + 1) % MEMORY_CELLS;
            }
            return successes;
        }

        private void makeTrial(int t, double meanScale, int leaders) {
            int i = random.index(size);
            int p = i < leaders ? random.indexExcept(leaders, i) : random.index(leaders);
            int a;
            do {
                int rank = random.index(size);
                a = random.chance(rankWeights[rank]) ? ranking[rank] : p;
            } while (a == p);
            int b;
            do {
                b = random.indexExcept(size, p);
            } while (b == a);

            double scale = random.gaussian(meanScale, 0.02);
            double rate = random.gaussian(rateMemory[random.index(MEMORY_CELLS)], 0.05);
            double[] parent = recent.positions[i];
            double[] leader = elite.positions[p];
            double[] plus = recent.positions[a];
            double[] minus = elite.positions[b];
            double[] trial = trials.positions[t];
            int always = random.index(trial.length);
            int crossed = 0;
            for (int j = 0; j < trial.length; j++) {
                trial[j] = parent[j];
                if (j == always || random.chance(rate)) {
                    double mutant = parent[j] + scale * (leader[j] - parent[j] + plus[j] - minus[j]);
                    trial[j] = search.box().inside(j, mutant) ? mutant : search.sample(j);
                    crossed++;
                }
            }
            parentCosts[t] = recent.costs[i];
            trialRates[t] = (double) crossed / trial.length;
        }
    }
}
