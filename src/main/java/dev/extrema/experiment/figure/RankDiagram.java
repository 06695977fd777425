package dev.extrema.experiment.figure;

import static dev.extrema.experiment.figure.Figure.Stroke.rule;
import static java.util.Objects.requireNonNull;

import dev.extrema.engine.spec.Wording;
import dev.extrema.experiment.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The critical-difference diagram of J. Demšar, "Statistical comparisons of classifiers over multiple data sets", JMLR 7, 2006. */
final class RankDiagram {
    private static final int LINE_HEIGHT = 20;
    private static final int LONGEST_LABEL = 32;

    /** How many letters would fill the figure's width. */
    private static final double LETTERS_ACROSS = 88;

    private static final double BAR_SPACING = 0.45;

    private RankDiagram() {}

    /** Drawn in lines of text, counted up from the axis. */
    static Figure of(String title, Report report) {
        Report.Overall test = report.friedman();
        if (test == null) {
            return Figure.blank(title, "No benchmark has runs of every algorithm yet.");
        }
        int count = report.ranking().size();
        double length = count - 1.0;
        double[] ranks = report.ranking().stream()
                .mapToDouble(place -> requireNonNull(place.meanRank()))
                .toArray();
        List<String> labels = report.ranking().stream()
                .map(place -> Report.marked(place.algorithm(), report.uploaded().contains(place.algorithm())))
                .map(label -> Figure.shortened(label, LONGEST_LABEL))
                .toList();
        int letters = 2 + labels.stream().mapToInt(String::length).reduce(LONGEST_LABEL / 2, Math::max);
        double margin = length * letters / (LETTERS_ACROSS - 2 * letters);
        double difference = test.criticalDifference();
        List<Figure.Stroke> strokes = new ArrayList<>();
        List<Figure.Note> notes = new ArrayList<>();

        strokes.add(rule(Figure.Form.RULE, 1, 0, count, 0));
        for (int rank = 1; rank <= count; rank += 1 + count / 12) {
            strokes.add(rule(Figure.Form.RULE, rank, 0, rank, 0.25));
            notes.add(new Figure.Note(rank, 0.75, 0, String.valueOf(rank)));
        }
        double end = 1 + Math.min(difference, length + margin);
        strokes.add(rule(Figure.Form.RULE, 1, 1.85, 1, 1.55, 1, 1.7, end, 1.7));
        if (difference <= length + margin) {
            strokes.add(rule(Figure.Form.RULE, end, 1.55, end, 1.85));
        }
        notes.add(new Figure.Note(1, 2.35, 1, String.format(Locale.ROOT, "Critical difference %.2f", difference)));

        double y = 0;
        for (int first = 0, last = 0; first < count; first++) {
            int reached = Math.max(first, last);
            while (reached + 1 < count && ranks[reached + 1] - ranks[first] <= difference) {
                reached++;
            }
            if (reached > Math.max(first, last)) {
                y -= BAR_SPACING;
                strokes.add(
                        rule(Figure.Form.BAR, ranks[first] - 0.015 * length, y, ranks[reached] + 0.015 * length, y));
            }
            last = reached;
        }

        int half = (count + 1) / 2;
        for (int i = 0; i < count; i++) {
            int side = i < half ? -1 : 1;
            double line = y - 1 - (side < 0 ? i : count - 1 - i);
            double edge = (side < 0 ? 1 : count) + side * 0.04 * length;
            strokes.add(rule(Figure.Form.RULE, ranks[i], 0, ranks[i], line, edge, line));
            notes.add(new Figure.Note(edge + side * 0.02 * length, line, side, labels.get(i)));
        }
        String caption = String.format(
                Locale.ROOT,
                "The best is on the left. Benchmarks ranked: %d. A bar joins algorithms that Nemenyi's test at level"
                        + " %s does not tell apart. Friedman's test gives p = %.2g.",
                test.benchmarks(),
                Wording.show(report.significance()),
                test.pValue());
        Scale up = Scale.hidden(y - half - 0.6, 3);
        Scale across = Scale.hidden(1 - margin, count + margin);
        return new Figure(
                title, caption, across, up, (int) (LINE_HEIGHT * (up.max() - up.min())), strokes, notes, List.of());
    }
}
