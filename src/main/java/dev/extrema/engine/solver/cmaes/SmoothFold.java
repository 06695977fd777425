package dev.extrema.engine.solver.cmaes;

/** Mirrors the line into an interval with rounded corners, which makes a minimum on a bound a smooth one. */
final class SmoothFold {
    /** Of the interval's width. */
    private static final double MARGIN = 0.02;

    private SmoothFold() {}

    static double fold(double value, double lower, double upper) {
        double margin = MARGIN * (upper - lower);
        if (value > lower + margin && value < upper - margin) {
            return value;
        }
        double span = (upper - lower) + 2 * margin;
        double along = value - lower + margin;
        along = Math.abs(along - 2 * span * Math.rint(along / (2 * span)));
        if (along < 2 * margin) {
            return lower + along * along / (4 * margin);
        }
        double left = span - along;
        return upper - (left < 2 * margin ? left * left / (4 * margin) : left - margin);
    }

    /** A place on the line that folds to this value of the interval. */
    static double unfold(double value, double lower, double upper) {
        double margin = MARGIN * (upper - lower);
        if (value < lower + margin) {
            return lower - margin + Math.sqrt(4 * margin * (value - lower));
        }
        return value > upper - margin ? upper + margin - Math.sqrt(4 * margin * (upper - value)) : value;
    }
}
