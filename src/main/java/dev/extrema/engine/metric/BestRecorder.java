package dev.extrema.engine.metric;

import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.search.RunView;
import dev.extrema.engine.search.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Scores a single-objective run by its best point. A run without a feasible point has no metrics, so that an infeasible
 * value never flatters a summary.
 */
public final class BestRecorder implements Recorder {
    private static final double[] DIGIT_THRESHOLDS = {
        2, 1.1, 1.01, 1.001, 1.0001, 1.00001, 1.000001, 1.0000001, 1.00000001, 1.000000001
    };

    private final RunView run;
    private final boolean countDigits;
    private final boolean constrained;
    private final double sign;
    private final TraceBuilder trace;

    public BestRecorder(RunView run) {
        this(run, false);
    }

    private BestRecorder(RunView run, boolean countDigits) {
        this.run = run;
        this.countDigits = countDigits;
        constrained = run.shape().constraints() > 0;
        sign = run.problem().objectives().get(0).sign();
        long budget = run.shape().budget();
        trace = constrained ? new TraceBuilder(budget, "best", "violation") : new TraceBuilder(budget, "best");
    }

    /** For the 100-Digit Challenge, whose every optimum is 1. */
    public static BestRecorder withDigits(RunView run) {
        return new BestRecorder(run, true);
    }

    /** How many of the ten digits of 1.000000000 a value has right: truncated, never rounded. */
    public static int digits(double value) {
        int digits = 0;
        while (digits < DIGIT_THRESHOLDS.length && value < DIGIT_THRESHOLDS[digits]) {
            digits++;
        }
        return digits;
    }

    @Override
    public void record(long evaluations, Point point, boolean improved) {
        if (improved || evaluations == 1) {
            trace.takeBack(0, value(point), sign);
            trace.row(evaluations).set(0, value(point));
            if (constrained) {
                trace.set(1, violation(point));
            }
        }
    }

    @Override
    public Findings findings() {
        Point best = run.best();
        Map<String, Double> metrics = new LinkedHashMap<>();
        if (best.feasible()) {
            metrics.put(Metric.BEST.id(), value(best));
            double optimum = run.problem().truth().optimum();
            if (!Double.isNaN(optimum)) {
                metrics.put(Metric.ERROR.id(), Math.max(0, sign * (value(best) - optimum)));
            }
            if (countDigits) {
                metrics.put(Metric.DIGITS.id(), (double) digits(value(best)));
            }
        }
        List<Solution> solutions = best.valid() ? List.of(Solution.of(run.problem(), best)) : List.of();
        return new Findings(
                solutions, metrics, trace.build(run.spent(), value(best), violation(best)), Map.of(), List.of());
    }

    private double value(Point point) {
        return point.valid() ? sign * point.objectives[0] : Double.NaN;
    }

    private static double violation(Point point) {
        return point.valid() ? point.violation : Double.NaN;
    }
}
