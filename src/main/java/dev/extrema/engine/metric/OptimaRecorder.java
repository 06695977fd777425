package dev.extrema.engine.metric;

import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.search.RunView;
import dev.extrema.engine.search.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Scores a multimodal run by the algorithm's answer. With a {@link PeakRule} it counts the true peaks in the answer;
 * without one it can only count the answer's points.
 */
public final class OptimaRecorder implements Recorder {
    /** Reading an answer costs far more than an evaluation, so the trace's rows lie this share apart. */
    private static final double ROW_SPACING = 0.04;

    private final RunView run;
    private final @Nullable PeakRule rule;
    private final TraceBuilder trace;
    private final boolean[] visited;
    private int unvisited;
    private long lastFirstVisit;
    private long nextRow = 1;

    /** For a problem whose optima are unknown. */
    public OptimaRecorder(RunView run) {
        this(run, null);
    }

    private OptimaRecorder(RunView run, @Nullable PeakRule rule) {
        this.run = run;
        this.rule = rule;
        long budget = run.shape().budget();
        trace = rule == null
                ? new TraceBuilder(budget, Metric.OPTIMA_FOUND.id(), Metric.BEST.id())
                : new TraceBuilder(budget, Metric.PEAK_RATIO.id(), Metric.OPTIMA_FOUND.id(), Metric.BEST.id());
        unvisited = rule == null ? 0 : rule.peaks();
        visited = new boolean[unvisited];
    }

    public static Recorder.Factory scoring(PeakRule rule) {
        return run -> new OptimaRecorder(run, rule);
    }

    @Override
    public void record(long evaluations, Point point, boolean improved) {
        if (rule != null && unvisited > 0) {
            int peak = rule.peakAt(point);
            if (peak >= 0 && !visited[peak]) {
                visited[peak] = true;
                unvisited--;
                lastFirstVisit = evaluations;
            }
        }
        if (evaluations >= nextRow) {
            nextRow = evaluations + 1 + (long) (evaluations * ROW_SPACING);
            double[] row = row(optima());
            trace.row(evaluations);
            for (int column = 0; column < row.length; column++) {
                trace.set(column, row[column]);
            }
        }
    }

    @Override
    public Findings findings() {
        List<Point> optima = optima();
        Map<String, Double> metrics = new LinkedHashMap<>();
        Map<String, Object> details = Map.of();
        if (rule == null) {
            metrics.put(Metric.OPTIMA_FOUND.id(), (double) optima.size());
        } else {
            int[] counts = rule.count(optima);
            boolean success = strictest(counts) == rule.peaks();
            metrics.put(Metric.OPTIMA_FOUND.id(), strictest(counts));
            metrics.put(Metric.PEAK_RATIO.id(), peakRatio(counts, rule));
            metrics.put(Metric.SUCCESS.id(), success ? 1.0 : 0.0);
            if (success && unvisited == 0) {
                metrics.put(Metric.EVALUATIONS_TO_SUCCESS.id(), (double) lastFirstVisit);
            }
            if (success) {
                metrics.put(Metric.POSITION_ERROR.id(), rule.positionError(optima));
            }
            details = new TreeMap<>(rule.details(counts));
        }
        List<Point> shown = optima.isEmpty() && run.best().valid() ? List.of(run.best()) : optima;
        List<Solution> solutions =
                shown.stream().map(point -> Solution.of(run.problem(), point)).toList();
        return new Findings(solutions, metrics, trace.build(run.spent(), row(optima)), details, List.of());
    }

    /** The feasible points of the answer, best first; the best point if the algorithm offers none. */
    private List<Point> optima() {
        List<Point> optima = run.answer().stream()
                .filter(Point::feasible)
                .sorted(Comparator.comparingDouble(point -> point.cost))
                .toList();
        return optima.isEmpty() && run.best().feasible() ? List.of(run.best()) : optima;
    }

    private double[] row(List<Point> optima) {
        double best = optima.isEmpty()
                ? Double.NaN
                : run.problem().objectives().get(0).sign() * optima.get(0).objectives[0];
        if (rule == null) {
            return new double[] {optima.size(), best};
        }
        int[] counts = rule.count(optima);
        return new double[] {peakRatio(counts, rule), strictest(counts), best};
    }

    private static double strictest(int[] counts) {
        return counts[counts.length - 1];
    }

    private static double peakRatio(int[] counts, PeakRule rule) {
        return (double) Arrays.stream(counts).sum() / (counts.length * rule.peaks());
    }
}
