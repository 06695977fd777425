package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;

/** A point as the values of a {@link SmoothProgram}, in which an equality is the two edges of its tolerance. */
public final class Inequalities {
    /** Keeps squares finite. */
    private static final double LARGEST = 1e120;

    private Inequalities() {}

    public static int count(Shape shape) {
        return shape.constraints() + shape.equalities();
    }

    public static void read(Search search, Point point, double[] values) {
        int row = 0;
        values[row++] = bounded(point.objectives[0]);
        for (int i = 0; i < point.constraints.length; i++) {
            double value = bounded(point.constraints[i]);
            double tolerance = search.referee().equalityTolerance(i);
            if (Double.isNaN(tolerance)) {
                values[row++] = value;
            } else {
                values[row++] = value - tolerance;
                values[row++] = -value - tolerance;
            }
        }
    }

    private static double bounded(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, value));
    }
}
