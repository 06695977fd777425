package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.math.Trig;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * WOA: S. Mirjalili and A. Lewis, "The whale optimization algorithm", Advances in Engineering Software 95, 2016.
 * Checked against the paper's mean on Rastrigin's function. On the sphere it gets further than the paper's 1e-30.
 *
 * <p>It follows the authors' code where that differs from the paper: A and C are one number for each whale, a random
 * whale is drawn for each variable, and the lower end of l falls from -1 to -2 over the run.
 */
public record WhaleOptimisation(int size) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(30, 2);

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "woa",
            "Whale optimisation algorithm",
            Kind.SINGLE,
            "S. Mirjalili and A. Lewis, The whale optimization algorithm, Advances in Engineering Software 95, 2016",
            "Points encircle the best one, or spiral to it. Its steps shrink near the origin, which favours optima there.",
            List.of(POPULATION),
            settings -> new WhaleOptimisation(settings.get(POPULATION)));

    @Override
    public void run(Search search) {
        Rng random = search.random();
        double[][] whales = search.samplePopulation(size);
        double[] costs = new double[size];
        double[] prey = new double[search.dimension()];
        double preyCost = Double.POSITIVE_INFINITY;
        while (true) {
            double progress = search.progress();
            search.evaluateAll(whales, size, costs);
            for (int i = 0; i < size; i++) {
                if (costs[i] < preyCost) {
                    preyCost = costs[i];
                    System.arraycopy(whales[i], 0, prey, 0, prey.length);
                }
            }
            for (double[] whale : whales) {
                if (random.coin()) {
                    encircle(random, whale, prey, whales, 2 * (1 - progress));
                } else {
                    spiral(whale, prey, random.uniform(-1 - progress, 1));
                }
            }
        }
    }

    private static void encircle(Rng random, double[] whale, double[] prey, double[][] whales, double limit) {
        double a = random.uniform(-limit, limit);
        double c = random.uniform(0, 2);
        for (int j = 0; j < whale.length; j++) {
            double target = Math.abs(a) < 1 ? prey[j] : whales[random.index(whales.length)][j];
            whale[j] = target - a * Math.abs(c * target - whale[j]);
        }
    }

    private static void spiral(double[] whale, double[] prey, double l) {
        double turn = Powers.pow(Math.E, l) * Trig.cos2Pi(l);
        for (int j = 0; j < whale.length; j++) {
            whale[j] = prey[j] + turn * Math.abs(prey[j] - whale[j]);
        }
    }
}
