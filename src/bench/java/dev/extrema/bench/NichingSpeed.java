package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Plan;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;

/** How the niching methods' CPU time grows with the budget. */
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
    }

    private static void growth(String algorithm, String id) {
        Plan small = Extrema.plan(algorithm, Map.of(), Extrema.benchmark(id).create(Map.of(), null), BUDGET);
        Plan large = new Plan(small.problem(), small.algorithm(), small.recorder(), 10L * BUDGET);
        double longRun = leastSeconds(() -> large.run(1));
        System.out.printf(
                "%s on %s: ten times the budget takes %.1f times as long%n",
                algorithm, id, longRun / leastSeconds(() -> small.run(1)));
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
