package dev.extrema.engine;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.spec.Benchmark;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Seeded runs for tests, with the seeds that a job of the same seed would use. */
public final class Runs {
    private Runs() {}

    public static Benchmark benchmark(String id, Map<String, ?> parameters) {
        return Extrema.benchmark(id).create(parameters, null);
    }

    public static List<RunResult> repeat(Plan plan, int runs, long seed) {
        return IntStream.range(0, runs)
                .mapToObj(index -> plan.run(Rng.derive(seed, index)))
                .toList();
    }

    public static double[] metric(List<RunResult> results, String name) {
        return results.stream()
                .mapToDouble(result -> result.findings().metrics().get(name))
                .toArray();
    }

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
