package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.spec.Benchmark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The CEC 2019 score on the official data: the sum over the functions of the mean digits of the better half of the runs. */
public final class DigitScore {
    private static final int FUNCTIONS = 10;

    /** A run this close has all ten digits, and may stop. */
    private static final double ALL_DIGITS = 0.9e-9;

    private DigitScore() {}

    public static void main(String[] arguments) {
        if (arguments.length < 4) {
            throw new IllegalArgumentException(
                    "usage: scripts/bench DigitScore DATA_FOLDER RUNS ALGORITHM SEED [FUNCTION ...]");
        }
        int runs = Integer.parseInt(arguments[1]);
        int[] numbers = arguments.length > 4
                ? Arrays.stream(arguments).skip(4).mapToInt(Integer::parseInt).toArray()
                : IntStream.rangeClosed(1, FUNCTIONS).toArray();
        double sum = 0;
        for (int number : numbers) {
            Benchmark benchmark =
                    Extrema.benchmark("cec2019-f" + number).create(Map.of("instance", 0), Path.of(arguments[0]));
            Plan plan = Extrema.plan(arguments[2], Map.of(), benchmark, benchmark.budget())
                    .withTargetError(ALL_DIGITS);
            double[] digits = Runs.metric(Runs.repeat(plan, runs, Long.parseLong(arguments[3])), "digits");
            double score =
                    Arrays.stream(digits).sorted().skip(runs / 2).average().orElseThrow();
            System.out.printf("F%-2d %5.2f%n", number, score);
            sum += score;
        }
        System.out.printf("sum %5.2f%n", sum);
    }
}
