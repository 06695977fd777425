package dev.extrema.experiment.figure;

import java.util.List;

/**
 * How one algorithm is drawn. Dashes and markers tell the first 42 apart without their colours.
 *
 * @param colour as six hexadecimal digits
 * @param dashes lengths drawn and skipped in turn; empty for a solid line
 */
record Ink(String colour, List<Integer> dashes, Marker marker) {
    /** The darker of Okabe and Ito's colours, which suit colour-blind readers. */
    private static final List<String> COLOURS = List.of("000000", "D55E00", "0072B2", "009E73", "B0558A", "7A5C00");

    private static final List<List<Integer>> DASHES = List.of(
            List.of(), List.of(7, 3), List.of(2, 2), List.of(8, 3, 2, 3), List.of(12, 5), List.of(6, 2, 2, 2, 2, 2));

    enum Marker {
        CIRCLE("o", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
        SQUARE("square", "m-3.5-3.5h7v7h-7z"),
        TRIANGLE("triangle", "m0-5l4.5 8h-9z"),
        CROSS("x", "m-3.5-3.5l7 7m0-7l-7 7"),
        DIAMOND("diamond", "m0-5l4 5l-4 5l-4-5z"),
        PLUS("+", "m-5 0h10m-5-5v10"),
        STAR("asterisk", "m0-5v10m-4.3-7.5l8.6 5m0-5l-8.6 5");

        final String pgfName;

        /** From its centre. */
        final String svgPath;

        Marker(String pgfName, String svgPath) {
            this.pgfName = pgfName;
            this.svgPath = svgPath;
        }
    }

    static Ink of(int algorithm) {
        return new Ink(
                COLOURS.get(algorithm % COLOURS.size()),
                DASHES.get(algorithm % DASHES.size()),
                Marker.values()[algorithm % Marker.values().length]);
    }
}
