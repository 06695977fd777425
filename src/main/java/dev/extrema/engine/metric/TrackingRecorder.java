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
 * Scores a dynamic run. Where the evaluator knows the moving optimum, the errors are exact over every evaluation. On any
 * problem the answer is the best point since the last change, or under noise the one that the algorithm vouches for.
 */
public final class TrackingRecorder implements Recorder {
    private final RunView run;
    private final double sign;
    private final boolean noisy;
    private final boolean scored;
    private final SawToothTrace trace;
    private final double[] row;
    private double optimum;
    private double leastError = Double.POSITIVE_INFINITY;
    private double offlineSum;
    private double onlineSum;
    private double beforeChangeSum;
    private long changes;

    public TrackingRecorder(RunView run) {
        this.run = run;
        sign = run.problem().objectives().get(0).sign();
        noisy = run.shape().noisy();
        optimum = sign * run.evaluator().currentOptimum();
        scored = !Double.isNaN(optimum);
        List<String> columns = scored
                ? List.of("evaluations", "error", Metric.OFFLINE_ERROR.id(), "best")
                : run.shape().constraints() > 0
                        ? List.of("evaluations", "best", "violation")
                        : List.of("evaluations", "best");
        trace = new SawToothTrace(columns);
        row = new double[columns.size()];
    }

    @Override
    public void record(long evaluations, Point point, boolean improved) {
        Point offered = offered();
        double value = offered.valid() ? sign * offered.objectives[0] : Double.NaN;
        row[0] = (double) evaluations;
        if (scored) {
            double error = point.objectives[0] - optimum;
            leastError = Math.min(leastError, error);
            offlineSum += leastError;
            onlineSum += error;
            row[1] = leastError;
            row[2] = offlineSum / row[0];
            row[3] = value;
        } else {
            row[1] = value;
            if (row.length > 2) {
                row[2] = offered.valid() ? offered.violation : Double.NaN;
            }
        }
        trace.add(row);
    }

    @Override
    public void changed() {
        changes++;
        if (scored) {
            beforeChangeSum += leastError;
            leastError = Double.POSITIVE_INFINITY;
            optimum = sign * run.evaluator().currentOptimum();
        }
    }

    @Override
    public Findings findings() {
        Map<String, Double> metrics = new LinkedHashMap<>();
        Point offered = offered();
        if (scored && run.spent() > 0) {
            metrics.put(Metric.OFFLINE_ERROR.id(), offlineSum / run.spent());
            metrics.put(Metric.ONLINE_ERROR.id(), onlineSum / run.spent());
            // An environment cut short by the budget counts only if it is the only one.
            metrics.put(Metric.ERROR_BEFORE_CHANGE.id(), changes > 0 ? beforeChangeSum / changes : leastError);
        } else if (offered.feasible()) {
            metrics.put(Metric.BEST.id(), sign * offered.objectives[0]);
        }
        List<Solution> solutions = offered.valid() ? List.of(Solution.of(run.problem(), offered)) : List.of();
        return new Findings(solutions, metrics, trace.build(row), Map.of("changes", changes), List.of());
    }

    private Point offered() {
        if (noisy) {
            for (Point vouchedFor : run.answer()) {
                if (vouchedFor.valid()) {
                    return vouchedFor;
                }
            }
        }
        return run.best();
    }
}
