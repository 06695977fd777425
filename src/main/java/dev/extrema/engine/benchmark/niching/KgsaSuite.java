package dev.extrema.engine.benchmark.niching;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.metric.OptimaRecorder;
import dev.extrema.engine.metric.PeakRule;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The fifteen functions of the KGSA paper, each with the paper's settings and budget. The paper gives no tolerances and
 * only F15's domain, and leaves F15's constraints undefined: docs/multimodal.md says which of these are our guesses.
 */
public final class KgsaSuite {
    private static final String CITATION = "M. Nourmohammadi Zardehsavar, S. Golzari and A. Mousavi, Multimodal"
            + " optimisation by gravitational search with k-means niching and loop-in-loop elitism (in Persian)";

    private static final List<double[]> ORIGIN = List.of(new double[2]);
    private static final double[] CROSSINGS = {-0.894427190999916, 0.894427190999916};

    private static final Problem RASTRIGIN_ON_A_LINE =
            constrained(5.12, Truth.of(0, ORIGIN), List.of(new Constraint("x[1] + x[2] == 0", true)), (x, f, c) -> {
                f[0] = Functions.rastrigin(x);
                c[0] = x[0] + x[1];
            });

    private static final Problem GRIEWANK_ON_PARABOLAS = constrained(
            512, Truth.of(0, ORIGIN), List.of(new Constraint("x[2]^2/512 == abs(x[1])", true)), (x, f, c) -> {
                f[0] = Functions.griewank(x);
                c[0] = x[1] * x[1] / 512 - Math.abs(x[0]);
            });

    private static final Problem SPHERE_OUTSIDE_ELLIPSES = constrained(
            3,
            Truth.of(1.6, Terrains.grid(List.of(CROSSINGS, CROSSINGS))),
            List.of(new Constraint("x[1]^2 + 4*x[2]^2 >= 4", false), new Constraint("4*x[1]^2 + x[2]^2 >= 4", false)),
            (x, f, c) -> {
                f[0] = Functions.sphere(x);
                c[0] = 4 - x[0] * x[0] - 4 * x[1] * x[1];
                c[1] = 4 - 4 * x[0] * x[0] - x[1] * x[1];
            });

    public static final List<BenchmarkSpec> ALL = List.of(
            spec(1, Terrains.EQUAL_MAXIMA, 0.01, 0.01, Protocol.of(10, 80, 20)),
            spec(2, Terrains.DECREASING_MAXIMA, 0.01, 0.01, Protocol.of(10, 60, 15)),
            spec(3, Terrains.UNEVEN_MAXIMA, 0.01, 0.01, Protocol.of(20, 40, 10)),
            spec(4, Terrains.UNEVEN_DECREASING_MAXIMA, 0.01, 0.01, Protocol.of(10, 75, 15)),
            spec(5, Terrains.HIMMELBLAU, 0.1, 0.5, Protocol.of(20, 120, 20)),
            spec(6, Terrains.TWO_PEAK_TRAP, 0.1, 0.5, Protocol.of(10, 180, 90).forAll(15, 180, 90)),
            spec(
                    7,
                    Terrains.CENTRAL_TWO_PEAK_TRAP,
                    0.1,
                    0.5,
                    Protocol.of(8, 160, 80).forAll(8, 700, 70)),
            spec(8, Terrains.FIVE_UNEVEN_PEAK_TRAP, 5, 0.5, Protocol.of(30, 120, 60)),
            spec(9, Terrains.sixHumpCamel(4), 0.01, 0.5, Protocol.of(15, 90, 30).forAll(15, 350, 50)),
            spec(10, Terrains.FOXHOLES, 0.01, 0.5, Protocol.of(40, 250, 50).forAll(80, 250, 50)),
            spec(11, Terrains.shubert(2), 0.1, 0.5, Protocol.of(100, 600, 60)),
            spec(12, Terrains.vincent(1), 0.01, 0.2, Protocol.of(500, 180, 45)),
            spec(13, "Rastrigin on a line", all -> RASTRIGIN_ON_A_LINE, 0.01, 0.5, Protocol.of(10, 80, 40)),
            spec(14, "Griewank on two parabolas", all -> GRIEWANK_ON_PARABOLAS, 0.01, 0.5, Protocol.of(40, 100, 50)),
            spec(15, "sphere outside ellipses", all -> SPHERE_OUTSIDE_ELLIPSES, 0.01, 0.5, Protocol.of(25, 45, 45)));

    private record Schedule(int populationSize, int generations, int loopLength) {}

    /** The paper's settings when it seeks the global optima, and when it seeks all. */
    private record Protocol(Schedule global, Schedule all) {
        static Protocol of(int populationSize, int generations, int loopLength) {
            Schedule schedule = new Schedule(populationSize, generations, loopLength);
            return new Protocol(schedule, schedule);
        }

        Protocol forAll(int populationSize, int generations, int loopLength) {
            return new Protocol(global, new Schedule(populationSize, generations, loopLength));
        }
    }

    private KgsaSuite() {}

    private static Problem constrained(double bound, Truth truth, List<Constraint> constraints, Evaluator evaluator) {
        return Problem.of(Space.box(2, -bound, bound), List.of(Objective.minimize("f")), seed -> evaluator)
                .constraints(constraints)
                .truth(truth)
                .build();
    }

    private static BenchmarkSpec spec(int number, Terrain terrain, double tolerance, double radius, Protocol protocol) {
        return spec(number, terrain.name(), all -> terrain.problem(all).build(), tolerance, radius, protocol);
    }

    /** @param problems by whether all optima are wanted */
    private static BenchmarkSpec spec(
            int number,
            String name,
            Function<Boolean, Problem> problems,
            double tolerance,
            double radius,
            Protocol protocol) {
        int globalPeaks = problems.apply(false).truth().optima().size();
        int peaks = problems.apply(true).truth().optima().size();
        String description = ("Optima that count: %s global and %s local. One is found by a feasible point within %s of"
                        + " its position and %s of its value.")
                .formatted(globalPeaks, peaks - globalPeaks, radius, tolerance);
        return new BenchmarkSpec(
                "kgsa-f" + number,
                "KGSA F" + number + ": " + name,
                Kind.MULTIMODAL,
                CITATION,
                description,
                List.of(Terrain.OPTIMA),
                setup -> {
                    boolean all = Terrain.allOptima(setup);
                    Problem problem =
                            problems.apply(all).toBuilder().multimodal(all).build();
                    Schedule schedule = all ? protocol.all() : protocol.global();
                    Map<String, Object> paper = Map.of(
                            "populationSize", schedule.populationSize(),
                            "loopLength", schedule.loopLength(),
                            "optimaWanted", all ? peaks : globalPeaks,
                            "clusters", Math.min(peaks, schedule.populationSize() / 2),
                            "tolerance", tolerance);
                    return new Benchmark(
                            problem,
                            OptimaRecorder.scoring(PeakRule.byPosition(problem, tolerance, radius)),
                            (long) schedule.populationSize() * schedule.generations(),
                            Map.of("kgsa", paper));
                });
    }
}
