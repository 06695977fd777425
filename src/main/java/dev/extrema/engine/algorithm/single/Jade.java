package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.PbestPopulation;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;

/**
 * JADE with its archive: J. Zhang and A. C. Sanderson, "JADE: adaptive differential evolution with optional external
 * archive", IEEE Transactions on Evolutionary Computation 13(5), 2009. Checked against the paper's mean on the sphere in
 * 30 variables, 1e-54; our median is 1e-61.
 *
 * <p>Departure: a trial that ties with its parent replaces it, though it does not count as a success.
 */
public record Jade(int size, double leadingShare, double learningRate) implements Algorithm {
    private static final Parameter<Integer> POPULATION = Parameter.populationSize(100, 4)
            .derived(
                    "30 up to 10 variables, 100 below 100, and else 400",
                    shape -> shape.dimension() <= 10 ? 30 : shape.dimension() < 100 ? 100 : 400);
    private static final Parameter<Double> LEADING_SHARE =
            Parameter.number("p", 0.05, 0, 1, "The share of the population, from its best, that leads the others.");
    private static final Parameter<Double> LEARNING_RATE =
            Parameter.number("c", 0.1, 0, 1, "How fast the means of F and CR follow the successful ones.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "jade",
            "JADE",
            Kind.SINGLE,
            "J. Zhang and A. C. Sanderson, JADE: adaptive differential evolution with optional external archive, IEEE"
                    + " Transactions on Evolutionary Computation 13(5), 2009",
            "Differential evolution toward one of the best few points, which learns F and CR from its successes.",
            List.of(POPULATION, LEADING_SHARE, LEARNING_RATE),
            settings -> new Jade(settings.get(POPULATION), settings.get(LEADING_SHARE), settings.get(LEARNING_RATE)));

    @Override
    public void run(Search search) {
        PbestPopulation population = new PbestPopulation(search, size, false);
        int leaders = (int) Math.max(1, Math.round(leadingShare * size));
        double meanScale = 0.5;
        double meanRate = 0.5;
        while (true) {
            population.keepBest(size);
            for (int i = 0; i < size; i++) {
                double scale = population.drawScale(meanScale);
                population.makeTrial(i, search.random().index(leaders), scale, scale, population.drawRate(meanRate));
            }
            if (population.select()) {
                meanScale += learningRate * (population.lehmerMeanOfScales() - meanScale);
                meanRate += learningRate * (population.meanOfRates() - meanRate);
            }
        }
    }
}
