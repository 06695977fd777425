package dev.extrema.engine.benchmark.gcaco;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * T1 to T5 of M. Eftekhari, B. Daei and S. D. Katebi, "Gradient-based Ant Colony Optimization for Continuous Spaces" (in
 * Persian), 2006. Every minimum is 0.
 *
 * <p>The paper prints T2's bound as 2.084; De Jong's 2.048 is used. T4's lopsided box is as printed.
 */
public final class GcacoSuite {
    private static final String CITATION = "M. Eftekhari, B. Daei and S. D. Katebi, Gradient-based Ant Colony"
            + " Optimization for Continuous Spaces (in Persian), Shiraz University, 2006";
    private static final Parameter<Integer> DIMENSION = Parameter.dimension(5, 2);

    private static final Protocol T1_TO_T3 = new Protocol(50, 2225, 50, 100);
    private static final Protocol T4 = new Protocol(50, 2225, 200, 300);
    private static final Protocol T5 = new Protocol(60, 2435, 200, 300);

    public static final List<BenchmarkSpec> ALL = List.of(
            spec(
                    1,
                    "Schaffer F6",
                    "Two variables; rings of local minima, the best of them at 0.009716.",
                    List.of(),
                    setup -> T1_TO_T3.on(problem(x -> Functions.schaffer(Functions.sphere(x)), 2, -100, 100, 0))),
            spec(
                    2,
                    "De Jong F2",
                    "Two variables; a narrow, curved valley.",
                    List.of(),
                    setup -> T1_TO_T3.on(problem(Functions::rosenbrock, 2, -2.048, 2.048, 1))),
            spec(
                    3,
                    "Ackley",
                    "Five variables; a rippled funnel.",
                    List.of(),
                    setup -> T1_TO_T3.on(problem(Functions::ackley, 5, -8, 8, 0))),
            spec(
                    4,
                    "Rastrigin",
                    "Ten variables; a grid of local minima, with the best away from the middle of the box.",
                    List.of(),
                    setup -> T4.on(problem(Functions::rastrigin, 10, -8, 3, 0))),
            spec(
                    5,
                    "Rosenbrock",
                    "A narrow, curved valley; the paper uses 5 and 10 variables.",
                    List.of(DIMENSION),
                    setup -> T5.on(problem(Functions::rosenbrock, setup.get(DIMENSION), -5, 10, 1))));

    private GcacoSuite() {}

    private static BenchmarkSpec spec(
            int number,
            String name,
            String description,
            List<Parameter<?>> parameters,
            Function<Setup, Benchmark> factory) {
        String title = "GCACO T" + number + ": " + name;
        return new BenchmarkSpec("gcaco-t" + number, title, Kind.SINGLE, CITATION, description, parameters, factory);
    }

    /** @param optimum each coordinate of the minimum */
    private static Problem problem(
            ToDoubleFunction<double[]> function, int dimension, double lower, double upper, double optimum) {
        double[] best = new double[dimension];
        Arrays.fill(best, optimum);
        return Problem.minimize(Space.box(dimension, lower, upper), function)
                .truth(Truth.of(0, List.of(best)))
                .build();
    }

    /**
     * The paper's settings on a function.
     *
     * @param stepsPerAnt the evaluations that one ant in each of the colonies adds up to
     * @param parents of the evolution strategy and of evolutionary programming
     * @param offspring of the evolution strategy
     */
    private record Protocol(int colonies, int stepsPerAnt, int parents, int offspring) {
        private static final int ANTS = 50;
        private static final int GA_POPULATION = 400;

        /** The number of ants is no hint: it follows from this budget, and must stay free to follow any other. */
        Benchmark on(Problem problem) {
            Map<String, Map<String, Object>> hints = Map.of(
                    "gcaco", Map.of("colonies", colonies),
                    "ga", Map.of("populationSize", GA_POPULATION),
                    "es", Map.of("populationSize", parents, "offspring", offspring),
                    "ep", Map.of("populationSize", parents));
            return new Benchmark(problem, BestRecorder::new, 1 + (long) ANTS * stepsPerAnt, hints);
        }
    }
}
