package dev.extrema.engine.benchmark.bbob;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The noiseless BBOB suite. Dimensions and instances are numbered as in COCO, and give the same values. */
public final class BbobSuite {
    static final double BOUND = 5;

    private static final String CITATION = "N. Hansen, S. Finck, R. Ros and A. Auger, Real-parameter black-box"
            + " optimization benchmarking 2009: noiseless functions definitions, INRIA report RR-6829, 2009";
    private static final Parameter<Integer> DIMENSION = Parameter.integer(
            "dimension", 10, 2, 100, "How many variables there are; COCO uses 2, 3, 5, 10, 20 and 40.");

    /** Any more, and the seed would outgrow COCO's generator. */
    private static final int MOST_INSTANCES = 200_000;

    private static final Parameter<Integer> INSTANCE = Parameter.integer(
            "instance", 1, 1, MOST_INSTANCES, "COCO's number for the shift, rotations and minimum value.");

    public static final List<BenchmarkSpec> ALL = List.of(
            spec(1, "sphere", "A round bowl."),
            spec(2, "separable ellipsoid", "A bowl of condition 1e6 along the axes."),
            spec(3, "separable Rastrigin", "A grid of local minima along the axes."),
            spec(4, "Bueche-Rastrigin", "A lopsided grid of local minima along the axes."),
            spec(5, "linear slope", "A plane, lowest in a corner."),
            spec(6, "attractive sector", "A bowl that is low only within a narrow cone."),
            spec(7, "step ellipsoid", "A bowl of plateaus."),
            spec(8, "Rosenbrock", "A curved valley."),
            spec(9, "rotated Rosenbrock", "A curved valley, rotated."),
            spec(10, "ellipsoid", "A rotated bowl of condition 1e6."),
            spec(11, "discus", "One direction is a thousand times as steep as the rest."),
            spec(12, "bent cigar", "A narrow, bent ridge."),
            spec(13, "sharp ridge", "A ridge with a kink along its floor."),
            spec(14, "different powers", "A bowl whose condition grows toward the minimum."),
            spec(15, "Rastrigin", "A rotated grid of local minima in a bowl."),
            spec(16, "Weierstrass", "Rugged at every scale, with several global minima."),
            spec(17, "Schaffer F7", "A funnel of ripples."),
            spec(18, "ill-conditioned Schaffer F7", "A funnel of ripples, of condition 1,000."),
            spec(19, "Griewank-Rosenbrock", "A curved valley under many ripples."),
            spec(20, "Schwefel", "Deceptive: the best minima lie near the corners."),
            spec(21, "Gallagher's 101 peaks", "Basins of unrelated place and depth."),
            spec(22, "Gallagher's 21 peaks", "Narrow basins of unrelated place and depth."),
            spec(23, "Katsuura", "Rugged and repetitive, with very many global minima."),
            spec(24, "Lunacek bi-Rastrigin", "Two rippled funnels, of which the wider is the worse."));

    private BbobSuite() {}

    private static BenchmarkSpec spec(int number, String name, String description) {
        return new BenchmarkSpec(
                "bbob-f" + number,
                "BBOB f" + number + ": " + name,
                Kind.SINGLE,
                CITATION,
                description,
                List.of(DIMENSION, INSTANCE),
                setup -> benchmark(new BbobInstance(number, setup.get(DIMENSION), setup.get(INSTANCE))));
    }

    private static Benchmark benchmark(BbobInstance instance) {
        Space box = Space.box(instance.optimum.length, -BOUND, BOUND);
        Problem.Builder problem = Problem.of(box, List.of(Objective.minimize("f")), seed -> {
            ToDoubleFunction<double[]> function = instance.newFunction();
            return (x, objectives, constraints) -> objectives[0] = function.applyAsDouble(x);
        });
        Truth truth = Truth.of(instance.minimum, List.of(instance.optimum));
        return new Benchmark(problem.truth(truth).build(), BestRecorder::new, 0);
    }
}
