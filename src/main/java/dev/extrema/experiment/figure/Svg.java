package dev.extrema.experiment.figure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.web.util.HtmlUtils;

/** A figure as a file of plain SVG on white, with no style sheet, so that any editor or browser shows it alike. */
public final class Svg {
    private static final int LINE = 20;
    private static final double LETTER_WIDTH = 7;
    private static final int PAD = 12;
    private static final int SAMPLE_LENGTH = 36;
    private static final int LONGEST_LABEL = 70;

    private final Figure figure;
    private final StringBuilder body = new StringBuilder();
    private final double left;
    private final double width;
    private final double bottom;

    private Svg(Figure figure) {
        this.figure = figure;
        Scale y = figure.y();
        double ticks = y.ticks().stream()
                .mapToDouble(tick -> widthOf(tick.text()) + (y.log() ? 20 : 8))
                .max()
                .orElse(0);
        left = PAD + ticks + (y.label().isEmpty() ? 0 : LINE);
        width = Figure.WIDTH - left - (figure.x().shown() ? 3 : 1) * PAD;
        bottom = PAD + figure.height();
    }

    public static String of(Figure figure) {
        Svg svg = new Svg(figure);
        svg.axes();
        figure.strokes()
                .forEach(stroke -> svg.stroke(
                        stroke.form(),
                        stroke.ink(),
                        stroke.points().stream().map(svg::place).toList()));
        for (Figure.Note note : figure.notes()) {
            svg.text(svg.x(note.x()), svg.y(note.y()), note.side(), "", escape(note.text()));
        }
        long height = Math.round(svg.legend(svg.bottom + (figure.x().shown() ? 3.2 * LINE : 0)) + PAD / 2.0);
        return String.format(
                Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
                font-family="Helvetica, Arial, sans-serif" font-size="13" fill="none" stroke-linejoin="round">
                <title>%3$s</title>
                <desc>%4$s</desc>
                <rect width="%1$d" height="%2$d" fill="#fff"/>
                %5$s</svg>
                """, Figure.WIDTH, height, escape(figure.title()), escape(figure.caption()), svg.body);
    }

    private double x(double value) {
        return left + width * figure.x().place(value);
    }

    private double y(double value) {
        return bottom - figure.height() * figure.y().place(value);
    }

    private String place(double[] point) {
        return pair(x(point[0]), y(point[1]));
    }

    private static String pair(double x, double y) {
        return String.format(Locale.ROOT, "%.1f %.1f", x, y);
    }

    private void axes() {
        if (!figure.x().shown()) {
            return;
        }
        String grid = "stroke=\"#ddd\"";
        for (Scale.Tick tick : figure.x().ticks()) {
            path("M" + pair(x(tick.value()), PAD) + "V" + bottom, grid);
            text(x(tick.value()), bottom + 0.75 * LINE, 0, "", tick(figure.x(), tick));
        }
        for (Scale.Tick tick : figure.y().ticks()) {
            if (!figure.y().label().isEmpty()) {
                path("M" + pair(left, y(tick.value())) + "h" + width, grid);
            }
            text(left - 6, y(tick.value()), -1, "", tick(figure.y(), tick));
        }
        path("M" + pair(left, PAD) + "h" + width + "V" + bottom + "H" + left + "z", "stroke=\"#000\"");
        text(left + width / 2, bottom + 1.8 * LINE, 0, "", escape(figure.x().label()));
        text(
                -(PAD + bottom) / 2,
                PAD + 4,
                0,
                " transform=\"rotate(-90)\"",
                escape(figure.y().label()));
    }

    private static String tick(Scale scale, Scale.Tick tick) {
        return scale.log()
                ? "10<tspan dy=\"-6\" font-size=\"10\">" + tick.text().replace('-', '−') + "</tspan>"
                : escape(tick.text());
    }

    private void stroke(Figure.Form form, Ink ink, List<String> places) {
        if (places.isEmpty()) {
            return;
        }
        String line = "M" + String.join("L", places);
        String dashes = ink.dashes().isEmpty()
                ? "none"
                : ink.dashes().stream().map(String::valueOf).collect(Collectors.joining(" "));
        switch (form) {
            case AREA -> path(line + "z", "fill=\"#" + ink.colour() + "\" fill-opacity=\"0.15\"");
            case CURVE ->
                path(line, "stroke=\"#" + ink.colour() + "\" stroke-width=\"1.6\" stroke-dasharray=\"" + dashes + "\"");
            case MARKERS ->
                path(
                        places.stream()
                                .map(place -> "M" + place + ink.marker().svgPath)
                                .collect(Collectors.joining()),
                        "stroke=\"#" + ink.colour() + "\" stroke-width=\"1.1\"");
            case RULE -> path(line, "stroke=\"#000\"");
            case BAR -> path(line, "stroke=\"#000\" stroke-width=\"3\"");
        }
    }

    /** In as many columns as fit. Returns where it ends. */
    private double legend(double top) {
        List<String> labels = figure.legend().stream()
                .map(label -> Figure.shortened(label, LONGEST_LABEL))
                .toList();
        double columnWidth = SAMPLE_LENGTH
                + 2 * PAD
                + labels.stream().mapToDouble(Svg::widthOf).max().orElse(0);
        int columns = Math.max(1, Math.min(labels.size(), (int) (Figure.WIDTH / columnWidth)));
        double y = top - LINE;
        for (int a = 0; a < labels.size(); a++) {
            double x = (Figure.WIDTH - columns * columnWidth + PAD) / 2 + (a % columns) * columnWidth;
            y += a % columns == 0 ? LINE : 0;
            if (figure.has(Figure.Form.CURVE)) {
                stroke(Figure.Form.CURVE, Ink.of(a), List.of(pair(x, y), pair(x + SAMPLE_LENGTH, y)));
            }
            stroke(Figure.Form.MARKERS, Ink.of(a), List.of(pair(x + SAMPLE_LENGTH / 2.0, y)));
            text(x + SAMPLE_LENGTH + 6, y, 1, "", escape(labels.get(a)));
        }
        return Math.max(bottom, y + LINE / 2.0);
    }

    private void path(String steps, String attributes) {
        body.append("<path d=\"").append(steps).append("\" ").append(attributes).append("/>\n");
    }

    /** @param y the middle of the line */
    private void text(double x, double y, int side, String attributes, String markup) {
        body.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"#000\"%s>%s</text>\n",
                x,
                y + 4.5,
                side < 0 ? "end" : side > 0 ? "start" : "middle",
                attributes,
                markup));
    }

    private static double widthOf(String text) {
        return LETTER_WIDTH * text.length();
    }

    /** What XML cannot hold becomes a space. */
    private static String escape(String text) {
        return HtmlUtils.htmlEscape(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "), "UTF-8");
    }
}
