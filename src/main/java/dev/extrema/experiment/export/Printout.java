package dev.extrema.experiment.export;

import static java.util.Objects.requireNonNull;

import dev.extrema.experiment.report.CellReport;
import dev.extrema.experiment.report.FigureTable;
import dev.extrema.experiment.report.Report;
import dev.extrema.result.Statistics;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the Markdown and LaTeX forms of a report say, as plain text. */
record Printout(String title, List<String> paragraphs, List<Section> sections) {
    private static final int FIGURE_DIGITS = 4;
    private static final int MEAN_DIGITS = 3;
    private static final int DEVIATION_DIGITS = 2;
    private static final Map<String, String> MARKS =
            Map.of(Report.Comparison.WIN, " (+)", Report.Comparison.TIE, " (=)", Report.Comparison.LOSS, " (-)");

    static Printout of(Report report) {
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add("Runs in each cell: " + report.runs() + ". Seed: " + report.seed() + ".");
        for (String label : report.uploaded()) {
            int runs = report.cells().stream()
                    .filter(cell -> cell.algorithm().equals(label))
                    .mapToInt(CellReport::runs)
                    .sum();
            paragraphs.add("Runs uploaded for " + label + ", on all benchmarks together: " + runs + ".");
        }
        if (report.partial()) {
            List<CellReport> own =
                    report.cells().stream().filter(cell -> !cell.uploaded()).toList();
            paragraphs.add("Partial: it covers %d of %d runs, and the experiment's status is %s."
                    .formatted(
                            own.stream().mapToInt(CellReport::runs).sum(),
                            own.size() * report.runs(),
                            report.status()));
        }
        report.warnings().forEach(warning -> paragraphs.add("Note: " + warning));
        List<Section> sections = new ArrayList<>();
        report.tables().forEach(table -> sections.add(figures(table)));
        sections.add(results(report));
        sections.add(ranking(report));
        boolean named = report.name() != null && !report.name().isBlank();
        return new Printout(named ? requireNonNull(report.name()) : "Experiment " + report.id(), paragraphs, sections);
    }

    private static Section figures(FigureTable table) {
        List<List<Section.Entry>> rows = new ArrayList<>();
        rows.add(Section.row(
                "Benchmark",
                table.columns().stream()
                        .map(column -> Report.marked(column.label(), column.uploaded())
                                + (column.published() ? " (paper)" : ""))));
        Stream.concat(table.rows().stream(), Stream.ofNullable(table.total()))
                .forEach(row -> rows.add(Section.row(
                        row.label() + (row.comparable() ? "" : " (not comparable)"),
                        row.values().stream().map(value -> number(value, FIGURE_DIGITS)))));
        return new Section(table.title(), table.note(), rows);
    }

    private static Section results(Report report) {
        List<String> algorithms = report.algorithms();
        Map<List<String>, String> marks = new HashMap<>();
        for (Report.Comparison comparison : report.comparisons()) {
            if (comparison.algorithm().equals(algorithms.get(0))) {
                marks.put(
                        List.of(comparison.benchmark(), comparison.against()),
                        MARKS.get(comparison.outcomeFor(comparison.against())));
            }
        }
        List<List<Section.Entry>> rows = new ArrayList<>();
        rows.add(Section.row(
                "Benchmark",
                Stream.concat(Stream.of("Metric"), algorithms.stream().map(label -> marked(label, report)))));
        for (int b = 0; b < report.benchmarks().size(); b++) {
            Report.Benchmark benchmark = report.benchmarks().get(b);
            List<CellReport> cells = report.cells().subList(b * algorithms.size(), (b + 1) * algorithms.size());
            Double firstPlace = cells.stream()
                    .map(CellReport::rank)
                    .filter(Objects::nonNull)
                    .min(Double::compare)
                    .orElse(0.0);
            List<Section.Entry> row = new ArrayList<>(Section.row(benchmark.label(), Stream.of(benchmark.metric())));
            for (CellReport cell : cells) {
                String mark = marks.getOrDefault(List.of(cell.benchmark(), cell.algorithm()), "");
                row.add(new Section.Entry(spread(cell, benchmark.metric()) + mark, firstPlace.equals(cell.rank())));
            }
            rows.add(row);
        }
        String tests =
                " The marks say whether a rank-sum test with Holm's correction, at level %s, finds an algorithm better (+) or worse (-) than %s, or neither (=)."
                        .formatted(number(report.significance(), MEAN_DIGITS), algorithms.get(0));
        return new Section(
                "Results", "Mean ± standard deviation, with the best in bold." + (marks.isEmpty() ? "" : tests), rows);
    }

    private static String marked(String label, Report report) {
        return Report.marked(label, report.uploaded().contains(label));
    }

    private static String spread(CellReport cell, String metric) {
        Statistics summary = cell.summary().get(metric);
        String unscored = cell.unscored() + " unscored";
        if (summary == null) {
            return cell.runs() == 0 ? "" : unscored;
        }
        return number(summary.mean(), meanDigits(summary)) + " ± " + number(summary.std(), DEVIATION_DIGITS)
                + (cell.unscored() > 0 ? ", " + unscored : "");
    }

    /** Enough to show where the runs differ, so that means such as 0.7251 and 0.7258 do not print alike. */
    private static int meanDigits(Statistics summary) {
        double ratio = Math.abs(summary.mean()) / summary.std();
        return Double.isFinite(ratio) ? (int) Math.max(MEAN_DIGITS, Math.min(8, Math.log10(ratio) + 2)) : 6;
    }

    private static Section ranking(Report report) {
        List<List<Section.Entry>> rows = new ArrayList<>();
        rows.add(Section.row("Algorithm", Stream.of("Mean rank", "Wins", "Ties", "Losses")));
        for (Report.Place place : report.ranking()) {
            rows.add(Section.row(
                    marked(place.algorithm(), report),
                    Stream.concat(
                            Stream.of(number(place.meanRank(), MEAN_DIGITS)),
                            Stream.of(place.wins(), place.ties(), place.losses())
                                    .map(String::valueOf))));
        }
        Report.Overall test = report.friedman();
        String note = test == null
                ? ""
                : "Benchmarks ranked: %d. Friedman's test gives p = %s. Nemenyi's critical difference is %s."
                        .formatted(
                                test.benchmarks(),
                                number(test.pValue(), DEVIATION_DIGITS),
                                number(test.criticalDifference(), MEAN_DIGITS));
        return new Section("Ranking", note, rows);
    }

    /** To so many significant digits, but keeping those before the point up to ten million; empty for null. */
    static String number(@Nullable Double value, int digits) {
        if (value == null) {
            return "";
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int whole = exact.precision() - exact.scale();
        BigDecimal rounded = exact.round(new MathContext(whole <= 7 ? Math.max(digits, whole) : digits))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 7
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
