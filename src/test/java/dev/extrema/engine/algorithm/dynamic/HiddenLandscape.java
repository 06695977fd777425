package dev.extrema.engine.algorithm.dynamic;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.util.Arrays;
import java.util.List;

/**
 * A benchmark as a study's user would hold it: in a box with other sides, minimised in other units, and changing
 * unannounced. It keeps the offline error itself, in the benchmark's units. One instance serves one run.
 */
public final class HiddenLandscape {
    private final Problem benchmark;
    private final int changeEvery;
    private final boolean irregular;
    private final double[] lower;
    private final double[] upper;
    private double leastError = Double.POSITIVE_INFINITY;
    private double errorSum;
    private long evaluations;
    private long changes;
    private long nextChange;

    /** @param irregular whether environments last from half to one and a half times {@code changeEvery}, at random */
    public HiddenLandscape(Problem benchmark, int changeEvery, boolean irregular) {
        this.benchmark = benchmark;
        this.changeEvery = changeEvery;
        this.irregular = irregular;
        nextChange = changeEvery;
        lower = new double[benchmark.space().dimension()];
        upper = new double[lower.length];
        Arrays.setAll(lower, j -> 7 - j);
        Arrays.setAll(upper, j -> lower[j] + Math.pow(30, j % 5 - 2));
    }

    public Problem problem() {
        return Problem.of(Space.box(lower, upper), List.of(Objective.minimize("loss")), this::evaluator)
                .dynamic(true)
                .costly(true)
                .build();
    }

    public double offlineError() {
        return errorSum / evaluations;
    }

    private Evaluator evaluator(long seed) {
        Evaluator landscape = benchmark.newEvaluator(seed);
        Rng clock = new Rng(Rng.derive(seed, 1));
        double from = benchmark.space().lower()[0];
        double side = benchmark.space().upper()[0] - from;
        double[] x = new double[lower.length];
        return (values, objectives, constraints) -> {
            for (int j = 0; j < x.length; j++) {
                x[j] = from + side * (values[j] - lower[j]) / (upper[j] - lower[j]);
            }
            landscape.evaluate(x, objectives, constraints);
            leastError = Math.min(leastError, landscape.currentOptimum() - objectives[0]);
            errorSum += leastError;
            objectives[0] = 3 - 1e-4 * objectives[0];
            if (++evaluations == nextChange) {
                landscape.changeAfter(++changes * changeEvery);
                nextChange += irregular ? changeEvery / 2 + clock.index(changeEvery + 1) : changeEvery;
                leastError = Double.POSITIVE_INFINITY;
            }
        };
    }
}
