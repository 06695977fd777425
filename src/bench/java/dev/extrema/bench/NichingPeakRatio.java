package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.spec.Benchmark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The peak ratio on the CEC 2013 niching suite. Without numbers of functions, it runs all twenty. */
public final class NichingPeakRatio {
    private static final int PROBLEMS = 20;

    private NichingPeakRatio() {}

    public static void main(String[] arguments) {
        if (arguments.length < 4) {
            throw new IllegalArgumentException(
                    "usage: scripts/bench NichingPeakRatio DATA_FOLDER RUNS ALGORITHM SEED [FUNCTION ...]");
        }
        int runs = Integer.parseInt(arguments[1]);
        long seed = Long.parseLong(arguments[3]);
        int[] numbers = arguments.length > 4
                ? Arrays.stream(arguments).skip(4).mapToInt(Integer::parseInt).toArray()
                : IntStream.rangeClosed(1, PROBLEMS).toArray();
        double[] byRun = new double[runs];
        double mean = 0;
        for (int number : numbers) {
            Map<String, ?> official = Map.of("instance", 0);
            Benchmark benchmark =
                    Extrema.benchmark("cec2013-niching-f" + number).create(official, Path.of(arguments[0]));
            Plan plan = Extrema.plan(arguments[2], Map.of(), benchmark, benchmark.budget());
            double sum = 0;
            for (int run = 0; run < runs; run++) {
                double ratio =
                        plan.run(Rng.derive(seed, run)).findings().metrics().get("peakRatio");
                sum += ratio;
                byRun[run] += ratio / numbers.length;
            }
            System.out.printf("F%-2d %.3f%n", number, sum / runs);
            mean += sum / runs / numbers.length;
        }
        System.out.printf("mean %.4f; by run:", mean);
        for (double ratio : byRun) {
            System.out.printf(" %.4f", ratio);
        }
        System.out.println();
    }
}
