package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.algorithm.dynamic.HiddenLandscape;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.spec.Benchmark;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The tables of docs/dynamic.md. Arguments choose among {@code methods}, {@code study} and {@code gmpb}. */
public final class Tracking {
    private static final long SEED = 2026;
    private static final int RUNS = 31;

    /** Instances F1 to F12, by what they alter. */
    private static final List<Map<String, Integer>> GMPB = List.of(
            Map.of("peaks", 5),
            Map.of(),
            Map.of("peaks", 25),
            Map.of("peaks", 50),
            Map.of("peaks", 100),
            Map.of("changeEvery", 2500),
            Map.of("changeEvery", 1000),
            Map.of("changeEvery", 500),
            Map.of("dimension", 10),
            Map.of("dimension", 20),
            Map.of("shiftLength", 2),
            Map.of("shiftLength", 5));

    private Tracking() {}

    public static void main(String[] arguments) {
        for (String table : arguments.length > 0 ? List.of(arguments) : List.of("methods", "study", "gmpb")) {
            switch (table) {
                case "methods" -> methods();
                case "study" -> study();
                case "gmpb" -> gmpb();
                default -> throw new IllegalArgumentException("no table '" + table + "'; try methods, study or gmpb");
            }
        }
    }

    private static void methods() {
        Benchmark benchmark = Runs.benchmark("moving-peaks", Map.of("changeEvery", 2000, "peaks", 20));
        for (double exploration : new double[] {1, 0.3, 0.1, 0.03}) {
            List<RunResult> results = run("scout-tracker", Map.of("exploration", exploration), benchmark);
            row("scout-tracker, exploration " + exploration, results, "offlineError", "onlineError");
        }
        for (String algorithm : List.of("pso-nds", "pso-hj", "mqso")) {
            row(algorithm, run(algorithm, Map.of(), benchmark), "offlineError", "onlineError");
        }
    }

    private static void study() {
        for (int peaks : new int[] {1, 30}) {
            Benchmark benchmark = Runs.benchmark("moving-peaks", Map.of("changeEvery", 1000, "peaks", peaks));
            System.out.printf(
                    "| %d | %s | %s | %s |%n",
                    peaks,
                    summary(Runs.metric(run("auto", Map.of(), benchmark), "offlineError")),
                    summary(hidden(benchmark, false)),
                    summary(hidden(benchmark, true)));
        }
    }

    private static double[] hidden(Benchmark benchmark, boolean irregular) {
        return IntStream.range(0, RUNS)
                .mapToDouble(run -> {
                    HiddenLandscape landscape = new HiddenLandscape(benchmark.problem(), 1000, irregular);
                    Extrema.plan("auto", Map.of(), landscape.problem(), benchmark.budget())
                            .run(Rng.derive(SEED, run));
                    return landscape.offlineError();
                })
                .toArray();
    }

    private static void gmpb() {
        for (int i = 0; i < GMPB.size(); i++) {
            List<RunResult> results = run("auto", Map.of(), Runs.benchmark("gmpb", GMPB.get(i)));
            row("F" + (i + 1) + " " + GMPB.get(i), results, "offlineError", "errorBeforeChange");
        }
    }

    private static List<RunResult> run(String algorithm, Map<String, ?> parameters, Benchmark benchmark) {
        return Runs.repeat(Extrema.plan(algorithm, parameters, benchmark, benchmark.budget()), RUNS, SEED);
    }

    private static void row(String label, List<RunResult> results, String first, String second) {
        System.out.printf(
                "| %s | %s | %s |%n",
                label, summary(Runs.metric(results, first)), summary(Runs.metric(results, second)));
    }

    /** The mean and its standard error. */
    private static String summary(double[] values) {
        DescriptiveStatistics statistics = new DescriptiveStatistics(values);
        return String.format(
                Locale.ROOT,
                "%.2f ± %.2f",
                statistics.getMean(),
                statistics.getStandardDeviation() / Math.sqrt(values.length));
    }
}
