package dev.extrema.experiment.figure;

import dev.extrema.experiment.export.Latex;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All the figures as one LaTeX document. Each is a tikzpicture that holds its data, and can be copied into a paper. */
public final class Pgfplots {
    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[a4paper,margin=20mm]{geometry}
            \\usepackage{pgfplots}
            \\pgfplotsset{compat=1.14}
            \\setlength{\\parindent}{0pt}
            \\raggedbottom
            \\begin{document}
            """;

    private static final double POINTS_A_PIXEL = 0.65;
    private static final int LONGEST_LABEL = 70;
    private static final int LETTERS_A_LINE = 80;

    private Pgfplots() {}

    public static String of(Gallery gallery) {
        StringBuilder text = new StringBuilder(PREAMBLE);
        for (Gallery.FigureEntry entry : gallery.entries()) {
            Figure figure = gallery.draw(entry.id());
            text.append(
                    "\n%% %s\n\\begin{minipage}{\\linewidth}\n\\begin{center}\n%s\\end{center}\n\\textbf{%s.} %s\n\\end{minipage}\\par\\vspace{10mm}\n"
                            .formatted(
                                    entry.id(),
                                    picture(figure),
                                    Latex.escape(figure.title()),
                                    Latex.escape(figure.caption())));
        }
        return text.append("\\end{document}\n").toString();
    }

    private static String picture(Figure figure) {
        List<String> labels = figure.legend().stream()
                .map(label -> Figure.shortened(label, LONGEST_LABEL))
                .toList();
        int longest = labels.stream().mapToInt(String::length).max().orElse(0);
        boolean rowLabels = figure.y().shown() && figure.y().label().isEmpty();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                """
                \\begin{tikzpicture}[font=\\small]
                \\begin{axis}[scale only axis, width=%s\\linewidth, height=%.0fpt, clip=false, scaled ticks=false,
                  enlargelimits=%s, grid style={black!12}, tick style={draw=none}, %s,
                  %s,
                  %s,
                  legend cell align=left, legend columns=%d,
                  legend style={draw=none, at={(0.5,0)}, yshift=-32pt, anchor=north, column sep=4pt}]
                """,
                !figure.x().shown() ? "0.98" : rowLabels ? "0.6" : "0.8",
                POINTS_A_PIXEL * figure.height(),
                Scale.CLEARANCE,
                !figure.x().shown() ? "hide axis" : rowLabels ? "xmajorgrids" : "grid=major",
                axis("x", figure.x()),
                axis("y", figure.y()),
                Math.max(1, LETTERS_A_LINE / (longest + 8))));
        for (Figure.Stroke stroke : figure.strokes()) {
            if (!stroke.points().isEmpty()) {
                text.append("\\addplot[forget plot, %s] coordinates {%s}%s;\n"
                        .formatted(
                                style(stroke.form(), stroke.ink()),
                                stroke.points().stream()
                                        .map(point -> "(" + number(figure.x(), point[0]) + ","
                                                + number(figure.y(), point[1]) + ")")
                                        .collect(Collectors.joining("\n")),
                                stroke.form() == Figure.Form.AREA ? " -- cycle" : ""));
            }
        }
        for (Figure.Note note : figure.notes()) {
            text.append("\\node[anchor=%s, inner sep=1pt] at (axis cs:%s,%s) {%s};\n"
                    .formatted(
                            note.side() < 0 ? "east" : note.side() > 0 ? "west" : "center",
                            number(figure.x(), note.x()),
                            number(figure.y(), note.y()),
                            Latex.escape(note.text())));
        }
        for (int a = 0; a < labels.size(); a++) {
            String sample = figure.has(Figure.Form.CURVE)
                    ? style(Figure.Form.CURVE, Ink.of(a)) + ", " + marker(Ink.of(a))
                    : style(Figure.Form.MARKERS, Ink.of(a));
            text.append("\\addlegendimage{%s}\\addlegendentry{{%s}}\n".formatted(sample, Latex.escape(labels.get(a))));
        }
        return text.append("\\end{axis}\n\\end{tikzpicture}\n").toString();
    }

    private static String axis(String name, Scale scale) {
        String range = "%1$smode=%2$s, %1$smin=%3$s, %1$smax=%4$s"
                .formatted(
                        name, scale.log() ? "log" : "normal", number(scale, scale.min()), number(scale, scale.max()));
        if (!scale.shown()) {
            return range;
        }
        return range
                + ", %1$slabel={%2$s}, %1$stick={%3$s}, %1$sticklabels={%4$s}"
                        .formatted(
                                name,
                                Latex.escape(scale.label()),
                                scale.ticks().stream()
                                        .map(tick -> number(scale, tick.value()))
                                        .collect(Collectors.joining(",")),
                                scale.ticks().stream()
                                        .map(tick -> scale.log()
                                                ? "{$10^{" + tick.text() + "}$}"
                                                : "{" + Latex.escape(tick.text()) + "}")
                                        .collect(Collectors.joining(",")));
    }

    private static String style(Figure.Form form, Ink ink) {
        int rgb = Integer.parseInt(ink.colour(), 16);
        String colour = "{rgb,255:red,%d;green,%d;blue,%d}".formatted(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
        String dashes = IntStream.range(0, ink.dashes().size())
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s %.1fpt",
                        i % 2 == 0 ? "on" : "off",
                        POINTS_A_PIXEL * ink.dashes().get(i)))
                .collect(Collectors.joining(" "));
        return switch (form) {
            case AREA -> "draw=none, fill=" + colour + ", fill opacity=0.15";
            case CURVE -> "draw=" + colour + ", thick" + (dashes.isEmpty() ? "" : ", dash pattern=" + dashes);
            case MARKERS -> "draw=" + colour + ", only marks, " + marker(ink);
            case RULE -> "black";
            case BAR -> "black, line width=2pt";
        };
    }

    private static String marker(Ink ink) {
        // At one radius, the pointed markers would look much smaller.
        boolean full = ink.marker() == Ink.Marker.CIRCLE || ink.marker() == Ink.Marker.SQUARE;
        return "mark=%s, mark size=%spt, mark options={solid, semithick}"
                .formatted(ink.marker().pgfName, full ? "2.2" : "3.2");
    }

    /** TeX computes with five digits, so an axis far from the size of 1, or narrow for its size, is given as 0 to 1. */
    private static String number(Scale scale, double value) {
        double span = scale.max() - scale.min();
        double size = Math.max(Math.abs(scale.min()), Math.abs(scale.max()));
        boolean asItIs = scale.log() || (size > 1e-3 && size < 1e8 && span > 0.01 * size);
        return new BigDecimal(asItIs ? scale.clamp(value) : scale.share(value), new MathContext(6))
                .stripTrailingZeros()
                .toString()
                .replace("E+", "e")
                .replace('E', 'e');
    }
}
