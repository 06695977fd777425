package dev.extrema.engine;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.metric.FrontRecorder;
import dev.extrema.engine.metric.OptimaRecorder;
import dev.extrema.engine.metric.TrackingRecorder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Suite;
import dev.extrema.engine.spec.Wording;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The engine's front door: every algorithm and benchmark by id.
 *
 * <pre>{@code
 * Problem problem = Problem.minimize(Space.box(2, -5, 5), x -> x[0] * x[0] + x[1] * x[1]).build();
 * Solution best = Extrema.plan("auto", Map.of(), problem, 10_000).run(42).findings().solutions().get(0);
 * }</pre>
 */
public final class Extrema {
    public static final String AUTO = "auto";

    private Extrema() {}

    public static List<AlgorithmSpec> algorithms() {
        return PluginJars.after(Algorithms.ALL, PluginJars::algorithms);
    }

    public static List<BenchmarkSpec> benchmarks() {
        return PluginJars.after(Benchmarks.ALL, PluginJars::benchmarks);
    }

    /** The algorithm with this id, in any letter case. */
    public static AlgorithmSpec algorithm(String id) {
        return algorithms().stream()
                .filter(spec -> spec.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> unknown(
                        "algorithm",
                        id,
                        Stream.concat(Stream.of(AUTO), algorithms().stream().map(AlgorithmSpec::id))));
    }

    /** The benchmark with this id, in any letter case. */
    public static BenchmarkSpec benchmark(String id) {
        return benchmarks().stream()
                .filter(spec -> spec.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(
                        () -> unknown("benchmark", id, benchmarks().stream().map(BenchmarkSpec::id)));
    }

    public static List<Suite> suites() {
        return Benchmarks.SUITES;
    }

    /** The suite with this id, in any letter case. */
    public static Suite suite(String id) {
        return suites().stream()
                .filter(suite -> suite.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> unknown("suite", id, suites().stream().map(Suite::id)));
    }

    /** What scores a problem of this kind whose answer is unknown. */
    public static Recorder.Factory recorder(Kind kind) {
        return switch (kind) {
            case SINGLE -> BestRecorder::new;
            case MULTIMODAL -> OptimaRecorder::new;
            case DYNAMIC -> TrackingRecorder::new;
            case MULTI_OBJECTIVE -> FrontRecorder::new;
        };
    }

    public static Plan plan(String algorithm, Map<String, ?> parameters, Problem problem, long budget) {
        return plan(algorithm, parameters, new Benchmark(problem, recorder(problem.kind()), budget), budget);
    }

    public static Plan plan(String algorithm, Map<String, ?> parameters, Benchmark benchmark, long budget) {
        Choice choice = Choice.of(algorithm, benchmark, benchmark.problem().shape(budget, 1));
        return choice.plan(choice.settings(parameters));
    }

    private static InvalidInput unknown(String what, String id, Stream<String> known) {
        return new InvalidInput(what, Wording.unknown(what, id, known.toList()));
    }
}
