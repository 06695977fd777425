package dev.extrema.experiment.report;

import dev.extrema.experiment.grid.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link BbobSummary} as tables, so that every form of the report shows it. */
final class BbobTables {
    private static final List<Double> SHOWN_TARGETS = List.of(1e-1, 1e-8);

    private BbobTables() {}

    static Stream<FigureTable> of(BbobSummary summary, List<FigureTable.Column> algorithms) {
        return Stream.of(targets(summary, algorithms), runningTimes(summary, algorithms))
                .filter(table -> !table.rows().isEmpty());
    }

    /** At each power of ten from 100 evaluations a variable, and at the budget. */
    private static FigureTable targets(BbobSummary summary, List<FigureTable.Column> algorithms) {
        Map<String, Map<String, @Nullable Double>> rows = new LinkedHashMap<>();
        List<Long> points = summary.evaluationsPerVariable();
        for (BbobSummary.GroupCurve curve : summary.curves()) {
            for (int i = 0; i < points.size(); i++) {
                if (i == points.size() - 1 || points.get(i).toString().matches("1000*")) {
                    rows.computeIfAbsent(curve.group() + ", " + points.get(i), key -> new HashMap<>())
                            .put(curve.algorithm(), Math.rint(1000 * curve.shares()[i]) / 10);
                }
            }
        }
        return table(
                summary,
                "per cent of targets reached",
                "targets",
                "By group of functions, within so many evaluations a variable.",
                algorithms,
                rows);
    }

    private static FigureTable runningTimes(BbobSummary summary, List<FigureTable.Column> algorithms) {
        Map<String, Map<String, @Nullable Double>> rows = new LinkedHashMap<>();
        for (BbobSummary.RunningTime time : summary.runningTimes()) {
            if (SHOWN_TARGETS.contains(time.target())) {
                rows.computeIfAbsent(
                                "f%d to 1e%d".formatted(time.function(), Math.round(Math.log10(time.target()))),
                                key -> new HashMap<>())
                        .put(time.algorithm(), time.expectedEvaluations());
            }
        }
        return table(
                summary,
                "expected running time",
                Measure.EVALUATIONS.id(),
                "Evaluations to reach an error, over all instances. There is no figure where no run reached it.",
                algorithms,
                rows);
    }

    /** @param figures by row and algorithm */
    private static FigureTable table(
            BbobSummary summary,
            String title,
            String metric,
            String note,
            List<FigureTable.Column> algorithms,
            Map<String, Map<String, @Nullable Double>> figures) {
        List<FigureTable.Row> rows = new ArrayList<>();
        figures.forEach((label, row) -> rows.add(new FigureTable.Row(
                label,
                algorithms.stream().map(column -> row.get(column.label())).toList(),
                true)));
        return new FigureTable(
                "BBOB in %d variables: %s".formatted(summary.dimension(), title),
                metric,
                "mean",
                algorithms,
                rows,
                null,
                note);
    }
}
