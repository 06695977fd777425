package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.spec.Benchmark;
import java.nio.file.Path;
import java.util.Map;

/** The peak ratio on the CEC 2013 niching suite. Arguments: the folder of official data, the runs, the algorithm. */
public final class NichingPeakRatio {
    private static final int PROBLEMS = 20;
    private static final long SEED = 1;

    private NichingPeakRatio() {}

    public static void main(String[] arguments) {
        if (arguments.length != 3) {
            throw new IllegalArgumentException("usage: scripts/bench NichingPeakRatio DATA_FOLDER RUNS ALGORITHM");
        }
        int runs = Integer.parseInt(arguments[1]);
        double[] byRun = new double[runs];
        double mean = 0;
        for (int number = 1; number <= PROBLEMS; number++) {
            Map<String, ?> official = Map.of("instance", 0);
            Benchmark benchmark =
                    Extrema.benchmark("cec2013-niching-f" + number).create(official, Path.of(arguments[0]));
            Plan plan = Extrema.plan(arguments[2], Map.of(), benchmark, benchmark.budget());
            double sum = 0;
            for (int run = 0; run < runs; run++) {
                double ratio =
                        plan.run(Rng.derive(SEED, run)).findings().metrics().get("peakRatio");
                sum += ratio;
                byRun[run] += ratio / PROBLEMS;
            }
            System.out.printf("F%-2d %.3f%n", number, sum / runs);
            mean += sum / runs / PROBLEMS;
        }
        System.out.printf("mean %.4f; by run:", mean);
        for (double ratio : byRun) {
            System.out.printf(" %.4f", ratio);
        }
        System.out.println();
    }
}
