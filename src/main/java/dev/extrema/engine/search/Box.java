package dev.extrema.engine.search;

import java.util.Arrays;

/** The bounds of a search, with a quick test for the usual case of a point well inside them. */
final class Box {
    final double[] lower;
    final double[] upper;

    // An interval that lies within every coordinate's, even after rounding; empty if they have none in common.
    private final double commonCentre;
    private final double commonRadius;

    Box(Space space) {
        lower = space.lower();
        upper = space.upper();
        double from = Arrays.stream(lower).max().orElse(0);
        double to = Arrays.stream(upper).min().orElse(0);
        commonCentre = (from + to) / 2;
        commonRadius = Math.min(commonCentre - from, to - commonCentre);
    }

    /** The first coordinate from {@code start} on that is outside its interval or NaN; -1 if there is none. */
    int nextOutside(double[] x, int start) {
        double centre = commonCentre;
        double radius = commonRadius;
        for (int j = start; j < x.length; j++) {
            if (!(radius > Math.abs(x[j] - centre)) && !(x[j] >= lower[j] && x[j] <= upper[j])) {
                return j;
            }
        }
        return -1;
    }
}
