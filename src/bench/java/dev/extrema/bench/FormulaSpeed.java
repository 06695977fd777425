package dev.extrema.bench;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Space;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.StringJoiner;

/** The CPU time of compiled formulas over that of the same functions written in Java: the median of alternating rounds. */
public final class FormulaSpeed {
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
    private static final int DIMENSION = 30;
    private static final int TERMS = 2000;
    private static final int WARM_UP_ROUNDS = 20;
    private static final int ROUNDS = 21;

    private FormulaSpeed() {}

    public static void main(String[] arguments) {
        compare("Rastrigin, 30-D", formulas("300 + sum(i, 1, 30, x[i]^2 - 10*cos(2*pi*x[i]))"), 40_000, (x, f, g) -> {
            double sum = 0;
            for (double value : x) {
                sum += value * value - 10 * Math.cos(2 * Math.PI * value);
            }
            f[0] = 300 + sum;
        });

        Rng random = new Rng(1);
        double[] times = new double[TERMS];
        double[] seen = new double[TERMS];
        StringJoiner writtenOut = new StringJoiner(" + ");
        for (int i = 0; i < TERMS; i++) {
            times[i] = random.uniform(0, 1);
            seen[i] = random.uniform(0, 1);
            writtenOut.add("(%s - x[1]*exp(-x[2]*%s))^2".formatted(seen[i], times[i]));
        }
        Evaluator fit = (x, f, g) -> {
            double sum = 0;
            for (int i = 0; i < TERMS; i++) {
                double residual = seen[i] - x[0] * Math.exp(-x[1] * times[i]);
                sum += residual * residual;
            }
            f[0] = sum;
        };
        compare("Fit, 2,000 terms written out", formulas(writtenOut.toString()), 1500, fit);
        Formulas overData = formulas("sum(i, 1, len(y), (y[i] - x[1]*exp(-x[2]*s[i]))^2)")
                .define("y", Arrays.stream(seen).boxed().toList())
                .define("s", Arrays.stream(times).boxed().toList());
        compare("Fit, a sum over 2,000 data", overData, 1500, fit);
    }

    private static Formulas formulas(String objective) {
        return Formulas.over(Space.box(DIMENSION, -5.12, 5.12)).objective(Objective.minimize("f"), objective);
    }

    private static void compare(String name, Formulas formulas, int evaluations, Evaluator inJava) {
        Evaluator compiled = formulas.compile().build().newEvaluator(0);
        Rng random = new Rng(2);
        double[][] points = new double[1000][DIMENSION];
        for (double[] x : points) {
            Arrays.setAll(x, j -> random.uniform(-5.12, 5.12));
        }
        double[] ratios = new double[ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            Timing formula = time(compiled, points, evaluations);
            Timing java = time(inJava, points, evaluations);
            if (formula.total != java.total) {
                throw new IllegalStateException(name + ": " + formula.total + " is not " + java.total);
            }
            ratios[Math.max(0, round)] = (double) formula.nanoseconds / java.nanoseconds;
        }
        Arrays.sort(ratios);
        System.out.printf("%-30s %.2f times Java%n", name, ratios[ROUNDS / 2]);
    }

    private record Timing(long nanoseconds, double total) {}

    private static Timing time(Evaluator evaluator, double[][] points, int evaluations) {
        double[] objectives = new double[1];
        double[] constraints = {};
        double total = 0;
        long start = CLOCK.getCurrentThreadCpuTime();
        for (int i = 0; i < evaluations; i++) {
            evaluator.evaluate(points[i % points.length], objectives, constraints);
            total += objectives[0];
        }
        return new Timing(CLOCK.getCurrentThreadCpuTime() - start, total);
    }
}
