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
 * GWO: S. Mirjalili, S. M. Mirjalili and A. Lewis, "Grey wolf optimizer", Advances in Engineering Software 69, 2014.
 * Checked against the paper's means on the sphere and on Rosenbrock's and Ackley's functions.
 *
 * <p>As in the authors' code, which the published figures come from, a leader that is beaten is dropped and not moved
 * down a rank, and a wolf that leaves the box stops at its wall.
 */
public record GreyWolf(int size) implements Algorithm {
    private static final int LEADERS = 3;
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(30, LEADERS);

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "gwo",
            "Grey wolf optimiser",
            Kind.SINGLE,
            "S. Mirjalili, S. M. Mirjalili and A. Lewis, Grey wolf optimizer, Advances in Engineering Software 69, 2014",
            "Every point moves to the mean of steps around the three best. Its steps shrink near the origin, which favours optima there.",
            List.of(POPULATION),
            settings -> new GreyWolf(settings.get(POPULATION)));

    @Override
    public void run(Search search) {
        Rng random = search.random();
        double[][] wolves = search.samplePopulation(size);
        double[] costs = new double[size];
        double[][] leaders =
                Arrays.stream(wolves, 0, LEADERS).map(double[]::clone).toArray(double[][]::new);
        double[] leaderCosts = new double[LEADERS];
        Arrays.fill(leaderCosts, Double.POSITIVE_INFINITY);
        while (true) {
            double a = 2 * (1 - search.progress());
            search.evaluateAll(wolves, size, costs);
            for (int i = 0; i < size; i++) {
                int rank = 0;
                while (rank < LEADERS && costs[i] > leaderCosts[rank]) {
                    rank++;
                }
                if (rank < LEADERS && costs[i] < leaderCosts[rank]) {
                    leaderCosts[rank] = costs[i];
                    System.arraycopy(wolves[i], 0, leaders[rank], 0, search.dimension());
                }
            }
            for (double[] wolf : wolves) {
                for (int j = 0; j < wolf.length; j++) {
                    double sum = 0;
                    for (double[] leader : leaders) {
                        sum += leader[j] - random.uniform(-a, a) * Math.abs(random.uniform(0, 2) * leader[j] - wolf[j]);
                    }
                    wolf[j] = sum / LEADERS;
                }
            }
        }
    }
}
