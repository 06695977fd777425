package dev.extrema.bench;

import dev.extrema.engine.Designs;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Problem;
import java.util.Arrays;
import java.util.Map;

/**
 * How often each algorithm ends feasible and within 1e-4 relative of a design's best known value, and its median gap.
 * Arguments, all optional: algorithms (with commas), budget, runs, a pattern of problem names.
 */
public final class DesignProblems {
    private DesignProblems() {}

    public static void main(String[] args) {
        String[] algorithms = (args.length > 0 ? args[0] : "auto,jde").split(",", -1);
        long budget = args.length > 1 ? Long.parseLong(args[1]) : 20_000;
        int runs = args.length > 2 ? Integer.parseInt(args[2]) : 20;
        Designs.ALL.forEach((name, design) -> {
            if (args.length > 3 && !name.matches(args[3])) {
                return;
            }
            Problem problem = design.compile();
            System.out.printf("%-18s", name);
            for (String algorithm : algorithms) {
                double[] gaps = Runs.repeat(Extrema.plan(algorithm, Map.of(), problem, budget), runs, 1).stream()
                        .mapToDouble(design::gap)
                        .toArray();
                long solved = Arrays.stream(gaps).filter(gap -> gap <= 1e-4).count();
                System.out.printf(" | %s %2d/%d %8.1e", algorithm, solved, runs, Runs.median(gaps));
            }
            System.out.println();
        });
    }
}
