package dev.extrema.engine.benchmark.classic;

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
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The textbook functions on their customary boxes. Every minimum is 0. */
public final class ClassicSuite {
    private static final String CITATION = "M. Jamil and X.-S. Yang, A literature survey of benchmark functions for"
            + " global optimisation problems, International Journal of Mathematical Modelling and Numerical"
            + " Optimisation 4(2), 2013";
    private static final Parameter<Integer> INSTANCE = Parameter.integer(
            "instance", 0, 0, Integer.MAX_VALUE, "0 is the plain function; 1 and up are shifted and rotated.");

    public static final List<BenchmarkSpec> ALL = List.of(
            new Classic("Sphere", Functions::sphere, 5.12, 0, 1).spec("A smooth, round bowl."),
            new Classic("Rastrigin", Functions::rastrigin, 5.12, 0, 1).spec("A bowl with a grid of local minima."),
            new Classic("Rosenbrock", Functions::rosenbrock, 30, 1, 2).spec("A narrow, curved valley."),
            new Classic("Ackley", Functions::ackley, 32.768, 0, 1).spec("A rippled plain with one deep funnel."),
            new Classic("Griewank", Functions::griewank, 600, 0, 1).spec("A wide bowl with fine, coupled ripples."),
            new Classic("Schwefel", Functions::schwefel, 500, Functions.SCHWEFEL_OPTIMUM, 1)
                    .spec("Deceptive: the second-best minimum lies far from the best."),
            new Classic("Ellipsoid", Functions::ellipsoid, 5, 0, 1).spec("A bowl with condition number 1e6."));

    private ClassicSuite() {}

    /** @param optimum each coordinate of the plain function's minimum */
    private record Classic(
            String name, ToDoubleFunction<double[]> function, double bound, double optimum, int leastDimension) {

        BenchmarkSpec spec(String description) {
            Parameter<Integer> dimension = Parameter.dimension(10, leastDimension);
            return new BenchmarkSpec(
                    id(),
                    name,
                    Kind.SINGLE,
                    CITATION,
                    description,
                    List.of(dimension, INSTANCE),
                    setup -> create(setup, setup.get(dimension)));
        }

        private String id() {
            return name.toLowerCase(Locale.ROOT);
        }

        private Benchmark create(Setup setup, int dimension) {
            Problem.Builder problem = Problem.minimize(Space.box(dimension, -bound, bound), function);
            double[] best = new double[dimension];
            Arrays.fill(best, optimum);
            if (setup.get(INSTANCE) > 0) {
                Placement placement = Placement.generate(id(), setup.get(INSTANCE), dimension, -bound, bound);
                problem.evaluators(seed -> placement.evaluator(function, 1, optimum));
                best = placement.optimum();
            } else if (id().equals("rastrigin")) {
                problem.evaluators(seed -> new RastriginSideBySide(dimension));
            }
            return new Benchmark(problem.truth(Truth.of(0, List.of(best))).build(), BestRecorder::new, 0);
        }
    }
}
