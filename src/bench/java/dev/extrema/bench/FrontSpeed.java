package dev.extrema.bench;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Plan;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.function.IntConsumer;
import org.moeaframework.algorithm.NSGAII;
import org.moeaframework.core.PRNG;
import org.moeaframework.problem.ZDT.ZDT1;

/**
 * Evaluations a CPU second on ZDT1, against MOEA Framework's NSGA-II on its own ZDT1. Extrema's runs include their trace
 * and final metrics; MOEA Framework's compute none. The first rounds warm the JIT.
 */
public final class FrontSpeed {
    private static final int BUDGET = 25_000;
    private static final int ROUNDS = 5;

    private FrontSpeed() {}

    public static void main(String[] args) {
        for (int round = 1; round <= ROUNDS; round++) {
            double peer = rate(5, seed -> {
                PRNG.setSeed(seed);
                new NSGAII(new ZDT1()).run(BUDGET);
            });
            System.out.printf("round %d: MOEA Framework %,.0f", round, peer);
            for (String id : new String[] {"nsga2", "auto"}) {
                Plan plan = Extrema.plan(id, Map.of(), Extrema.benchmark("zdt1").create(Map.of(), null), BUDGET);
                double ours = rate(25, plan::run);
                System.out.printf("; %s %,.0f (%.1f times)", id, ours, ours / peer);
            }
            System.out.println();
        }
    }

    private static double rate(int runs, IntConsumer run) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int seed = 0; seed < runs; seed++) {
            run.accept(seed);
        }
        return 1e9 * runs * BUDGET / (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
}
