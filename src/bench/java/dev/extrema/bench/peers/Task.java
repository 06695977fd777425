package dev.extrema.bench.peers;

import dev.extrema.engine.benchmark.classic.Functions;
import java.util.List;
import java.util.stream.IntStream;

/** One algorithm with its settings on one 30-variable problem, the same for every contender. */
public enum Task {
    DE_RASTRIGIN("DE/rand/1/bin, Rastrigin", "rastrigin", 50, 300_000),
    DE_SPHERE("DE/rand/1/bin, sphere", "sphere", 50, 300_000),
    NSGA2_ZDT1("NSGA-II, ZDT1", "zdt1", 100, 50_000);

    static final int DIMENSION = 30;
    static final double BOUND = 5.12;
    static final double SCALE_FACTOR = 0.5;
    static final double CROSSOVER_RATE = 0.9;

    private static final int REFERENCE_POINTS = 1001;

    public final String title;
    final String problem;
    final int population;
    final int budget;

    Task(String title, String problem, int population, int budget) {
        this.title = title;
        this.problem = problem;
        this.population = population;
        this.budget = budget;
    }

    /** The single-objective function as a peer's user would write it. */
    double textbook(double[] x) {
        if (this == DE_SPHERE) {
            return Functions.sphere(x);
        }
        double sum = 10.0 * x.length;
        for (double value : x) {
            sum += value * value - 10 * Math.cos(2 * Math.PI * value);
        }
        return sum;
    }

    /** The best value, or a front's IGD, computed here for every contender alike. */
    public double quality(List<double[]> answer) {
        if (this != NSGA2_ZDT1) {
            return answer.stream().mapToDouble(point -> point[0]).min().orElseThrow();
        }
        return IntStream.range(0, REFERENCE_POINTS)
                .mapToDouble(i -> i / (REFERENCE_POINTS - 1.0))
                .map(t -> answer.stream()
                        .mapToDouble(point -> Math.hypot(point[0] - t * t, point[1] - (1 - t)))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }
}
