package dev.extrema.job.run;

import dev.extrema.engine.search.Trace;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.result.Statistics;
import dev.extrema.result.TraceView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The median and quartiles of one trace column over runs. A run that stopped early keeps its last value. */
final class TraceBand {
    /** Bounds the memory of one answer; a median does not need more. */
    private static final int MOST_RUNS = 1000;

    private static final List<String> COLUMNS = List.of("evaluations", "median", "q1", "q3");

    private record Curve(double[] evaluations, double[] values) {
        double end() {
            return evaluations[evaluations.length - 1];
        }
    }

    private final List<Curve> curves = new ArrayList<>();
    private @Nullable String column;

    /** @param column by default the second of the runs' traces */
    TraceBand(@Nullable String column) {
        this.column = column;
    }

    /** Says whether there is room for another. */
    boolean add(Trace trace) {
        List<String> offered = trace.columns().subList(1, trace.columns().size());
        if (column == null) {
            column = offered.get(0);
        } else if (!offered.contains(column)) {
            throw new InvalidInput("column", Wording.unknown("column", column, offered));
        }
        int index = trace.columns().indexOf(column);
        if (!trace.rows().isEmpty()) {
            curves.add(new Curve(
                    trace.rows().stream().mapToDouble(row -> row[0]).toArray(),
                    trace.rows().stream().mapToDouble(row -> row[index]).toArray()));
        }
        return curves.size() < MOST_RUNS;
    }

    boolean isEmpty() {
        return curves.isEmpty();
    }

    TraceView upToLongest() {
        return upTo(curves.stream().mapToDouble(Curve::end).max().orElse(0));
    }

    /** For runs under way, whose last values are not final. */
    TraceView upToShortest() {
        return upTo(curves.stream().mapToDouble(Curve::end).min().orElse(0));
    }

    private TraceView upTo(double end) {
        List<double[]> rows = new ArrayList<>();
        int[] next = new int[curves.size()];
        double[] values = new double[curves.size()];
        for (double at : grid(end)) {
            int count = 0;
            for (int run = 0; run < next.length; run++) {
                Curve curve = curves.get(run);
                while (next[run] < curve.evaluations().length && curve.evaluations()[next[run]] <= at) {
                    next[run]++;
                }
                if (next[run] > 0 && Double.isFinite(curve.values()[next[run] - 1])) {
                    values[count++] = curve.values()[next[run] - 1];
                }
            }
            Arrays.sort(values, 0, count);
            rows.add(new double[] {
                at, quantile(values, count, 0.5), quantile(values, count, 0.25), quantile(values, count, 0.75)
            });
        }
        TraceView view = TraceView.of(new Trace(COLUMNS, rows));
        return column == null ? view : view.over(column, curves.size());
    }

    private static double quantile(double[] sorted, int count, double share) {
        return count == 0 ? Double.NaN : Statistics.quantile(sorted, count, share);
    }

    /** Where any run has a row, thinned evenly by rank, which keeps the runs' own spacing and both ends. */
    private double[] grid(double end) {
        double[] all = curves.stream()
                .flatMapToDouble(curve -> DoubleStream.of(curve.evaluations()))
                .filter(at -> at <= end)
                .sorted()
                .toArray();
        double[] distinct = withoutRepeats(all);
        if (distinct.length <= Trace.MAX_ROWS) {
            return distinct;
        }
        return withoutRepeats(IntStream.range(0, Trace.MAX_ROWS)
                .mapToDouble(i -> all[(int) ((all.length - 1L) * i / (Trace.MAX_ROWS - 1))])
                .toArray());
    }

    private static double[] withoutRepeats(double[] sorted) {
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }
}
