package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * ABC: D. Karaboga and B. Basturk, "A powerful and efficient algorithm for numerical function optimization: artificial
 * bee colony (ABC) algorithm", Journal of Global Optimization 39, 2007. Checked against pagmo's on Rastrigin's and
 * Griewank's functions.
 *
 * <p>Departure: a new source replaces the old by its cost, not by the fitness 1 / (1 + cost), which cannot tell costs
 * below 1e-16 apart. The fitness still draws the onlookers.
 */
public record BeeColony(int count, int givenLimit) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.integer(
            "populationSize",
            50,
            4,
            100_000,
            "How many bees there are. Half are employed, each at a food source of its own.");
    private static final Parameter<Integer> LIMIT = Parameter.integer(
            "limit",
            0,
            0,
            Integer.MAX_VALUE,
            "After more failures in a row a source is abandoned; 0 means sources times variables.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "abc",
            "Artificial bee colony",
            Kind.SINGLE,
            "D. Karaboga and B. Basturk, A powerful and efficient algorithm for numerical function optimization:"
                    + " artificial bee colony (ABC) algorithm, Journal of Global Optimization 39, 2007",
            "Moves one variable at a time, so it is strong on separable functions and slow on rotated ones.",
            List.of(POPULATION, LIMIT),
            settings -> new BeeColony(settings.get(POPULATION) / 2, settings.get(LIMIT)));

    @Override
    public void run(Search search) {
        Sources sources = new Sources(search, count);
        long limit = givenLimit > 0 ? givenLimit : (long) count * search.dimension();
        while (true) {
            for (int i = 0; i < count; i++) {
                sources.visit(i);
            }
            sources.dance();
            for (int onlooker = 0; onlooker < count; onlooker++) {
                sources.visit(sources.chosenByFitness());
            }
            sources.scoutBeyond(limit);
        }
    }

    private static final class Sources {
        private final Search search;
        private final Rng random;
        private final double[][] places;
        private final double[] costs;
        private final double[] fitnessSums;
        private final long[] failures;
        private double[] trial;

        Sources(Search search, int count) {
            this.search = search;
            random = search.random();
            places = search.samplePopulation(count);
            costs = new double[count];
            fitnessSums = new double[count];
            failures = new long[count];
            trial = new double[search.dimension()];
            search.evaluateAll(places, count, costs);
        }

        void visit(int i) {
            double[] place = places[i];
            int j = random.index(place.length);
            System.arraycopy(place, 0, trial, 0, place.length);
            trial[j] += random.uniform(-1, 1) * (place[j] - places[random.indexExcept(places.length, i)][j]);
            double cost = search.evaluate(trial);
            failures[i] = cost < costs[i] ? 0 : failures[i] + 1;
            if (cost < costs[i]) {
                costs[i] = cost;
                places[i] = trial;
                trial = place;
            }
        }

        void dance() {
            double sum = 0;
            for (int i = 0; i < costs.length; i++) {
                sum += costs[i] >= 0 ? 1 / (1 + costs[i]) : 1 - costs[i];
                fitnessSums[i] = sum;
            }
        }

        int chosenByFitness() {
            int place = Arrays.binarySearch(fitnessSums, random.uniform() * fitnessSums[costs.length - 1]);
            return place < 0 ? -place - 1 : place;
        }

        /** At most one source a cycle is abandoned. */
        void scoutBeyond(long limit) {
            int worn = 0;
            for (int i = 1; i < failures.length; i++) {
                worn = failures[i] > failures[worn] ? i : worn;
            }
            if (failures[worn] > limit) {
                search.sample(places[worn]);
                costs[worn] = search.evaluate(places[worn]);
                failures[worn] = 0;
            }
        }
    }
}
