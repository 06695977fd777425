package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Landscape;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.RunResult;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Each algorithm's median error on each {@link Landscape}, or its median evaluations where it reaches 1e-8. Arguments,
 * all optional: algorithms and dimensions (with commas), evaluations a variable, runs, a pattern of landscape names.
 */
public final class Landscapes {
    private static final double TARGET = 1e-8;

    private Landscapes() {}

    public static void main(String[] args) {
        String[] algorithms = (args.length > 0 ? args[0] : "auto,cma-es,l-srtde").split(",", -1);
        String[] dimensions = (args.length > 1 ? args[1] : "30").split(",", -1);
        long perVariable = args.length > 2 ? Long.parseLong(args[2]) : 10_000;
        int runs = args.length > 3 ? Integer.parseInt(args[3]) : 5;
        for (String dimension : dimensions) {
            for (Landscape landscape : Landscape.values()) {
                if (args.length <= 4 || landscape.name().matches(args[4])) {
                    System.out.printf("%4s %-20s", dimension, landscape);
                    for (String algorithm : algorithms) {
                        measure(algorithm, landscape, Integer.parseInt(dimension), perVariable, runs);
                    }
                    System.out.println();
                }
            }
        }
    }

    private static void measure(String algorithm, Landscape landscape, int dimension, long perVariable, int runs) {
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        List<RunResult> results = IntStream.rangeClosed(1, runs)
                .mapToObj(run -> Extrema.plan(
                                algorithm,
                                Map.of(),
                                landscape.problem(dimension, run).build(),
                                perVariable * dimension)
                        .withTargetValue(TARGET)
                        .run(run))
                .toList();
        double millis = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e6 / runs;
        double error = Runs.median(Runs.metric(results, "best"));
        double spent =
                Runs.median(results.stream().mapToDouble(RunResult::evaluations).toArray());
        String outcome = error <= TARGET ? "in %.0f".formatted(spent) : "%.1e".formatted(error);
        System.out.printf(" | %s %10s %5.0f ms", algorithm, outcome, millis);
    }
}
