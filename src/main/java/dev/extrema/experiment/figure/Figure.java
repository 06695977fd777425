package dev.extrema.experiment.figure;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A drawing in the coordinates of its data, which a format has yet to render. Its texts are plain.
 *
 * @param height of the plotting area, in pixels of a figure {@link #WIDTH} wide
 * @param legend the algorithms' labels, in the order of their inks; empty if the figure names them itself
 */
public record Figure(
        String title,
        String caption,
        Scale x,
        Scale y,
        int height,
        List<Stroke> strokes,
        List<Note> notes,
        List<String> legend) {
    static final int WIDTH = 640;
    static final int USUAL_HEIGHT = 300;

    enum Form {
        /** A pale polygon. */
        AREA,
        /** A line with its ink's dashes. */
        CURVE,
        /** Its ink's marker at each point. */
        MARKERS,
        /** A thin black line. */
        RULE,
        /** A thick black line. */
        BAR
    }

    /** @param points pairs of x and y */
    record Stroke(Form form, Ink ink, List<double[]> points) {
        static Stroke rule(Form form, double... pairs) {
            return new Stroke(
                    form,
                    Ink.of(0),
                    IntStream.range(0, pairs.length / 2)
                            .mapToObj(i -> new double[] {pairs[2 * i], pairs[2 * i + 1]})
                            .toList());
        }
    }

    /** @param side -1 for text that ends at its place, 0 for text centred on it, 1 for text that starts there */
    record Note(double x, double y, int side, String text) {}

    /** For a figure that has nothing to show. */
    static Figure blank(String title, String why) {
        Scale hidden = Scale.hidden(0, 1);
        return new Figure(title, why, hidden, hidden, 40, List.of(), List.of(new Note(0.5, 0.5, 0, why)), List.of());
    }

    boolean has(Form form) {
        return strokes.stream().anyMatch(stroke -> stroke.form() == form);
    }

    /** A label that fits its place. A long one keeps both ends, where variants of one method tend to differ. */
    static String shortened(String label, int most) {
        int[] points = label.codePoints().toArray();
        int kept = (most - 3) / 2;
        return points.length <= most
                ? label
                : new String(points, 0, kept) + "..." + new String(points, points.length - kept, kept);
    }
}
