package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Plan;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How the niching methods' CPU time grows with the budget, and how fast the compositions' costliest part is. */
public final class NichingSpeed {
    private static final int BUDGET = 40_000;
    private static final int ROUNDS = 2;

    private NichingSpeed() {}

    public static void main(String[] arguments) {
        for (String id : List.of("kgsa-f5", "cec2013-niching-f9", "cec2013-niching-f18")) {
            growth("auto", id);
        }
        growth("kgsa", "kgsa-f5");
        growth("ring-pso", "kgsa-f5");
        System.out.printf(
                "Weierstrass, 10-D: %.1f times as fast as with one Math.cos a term%n",
                seconds(NichingSpeed::textbookWeierstrass) / seconds(Functions::weierstrass));
    }

    private static void growth(String algorithm, String id) {
        Plan small = Extrema.plan(algorithm, Map.of(), Extrema.benchmark(id).create(Map.of(), null), BUDGET);
        Plan large = new Plan(small.problem(), small.algorithm(), small.recorder(), 10L * BUDGET);
        double longRun = leastSeconds(() -> large.run(1));
        System.out.printf(
                "%s on %s: ten times the budget takes %.1f times as long%n",
                algorithm, id, longRun / leastSeconds(() -> small.run(1)));
    }

    private static double seconds(ToDoubleFunction<double[]> function) {
        Rng random = new Rng(1);
        double[][] points = new double[50_000][10];
        for (double[] z : points) {
            Arrays.setAll(z, j -> random.uniform(-5, 5));
        }
        return leastSeconds(() -> {
            if (Arrays.stream(points).mapToDouble(function).sum() < 0) {
                throw new IllegalStateException("the function is never negative");
            }
        });
    }

    private static double textbookWeierstrass(double[] z) {
        double sum = 0;
        for (double value : z) {
            double weight = 1;
            double frequency = 2 * Math.PI;
            for (int k = 0; k <= 20; k++) {
                sum += weight * (Math.cos(frequency * (value + 0.5)) + 1);
                weight /= 2;
                frequency *= 3;
            }
        }
        return sum;
    }

    private static double leastSeconds(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            work.run();
            least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return least / 1e9;
    }
}
