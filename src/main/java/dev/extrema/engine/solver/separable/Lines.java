package dev.extrema.engine.solver.separable;

import dev.extrema.engine.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * One line through a point for each variable: the axes, or other directions. It is aimed along one at a time, on which
 * a single number then names a position.
 */
public final class Lines {
    private final Search search;
    private final double @Nullable [][] directions;
    private final double[] origin;
    private int aimed;
    private double lower;
    private double upper;

    /** @param directions null for the axes */
    Lines(Search search, double @Nullable [][] directions) {
        this.search = search;
        this.directions = directions;
        origin = new double[search.dimension()];
    }

    public static Lines axes(Search search) {
        return new Lines(search, null);
    }

    /** Aims along line k through x, and returns the number of x on it. */
    public double aim(int k, double[] x) {
        aimed = k;
        System.arraycopy(x, 0, origin, 0, x.length);
        if (directions == null) {
            lower = search.lower(k);
            upper = search.upper(k);
            return x[k];
        }
        lower = Double.NEGATIVE_INFINITY;
        upper = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            double rate = directions[k][j];
            if (rate != 0) {
                lower = Math.max(lower, ((rate > 0 ? search.lower(j) : search.upper(j)) - x[j]) / rate);
                upper = Math.min(upper, ((rate > 0 ? search.upper(j) : search.lower(j)) - x[j]) / rate);
            }
        }
        return 0;
    }

    /** Where the line enters the box. */
    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    public double width() {
        return upper - lower;
    }

    /** See {@link Search#levels}. */
    public double levels() {
        return directions == null ? search.box().levels(aimed) : Double.POSITIVE_INFINITY;
    }

    public void place(double number, double[] position) {
        System.arraycopy(origin, 0, position, 0, origin.length);
        if (directions == null) {
            position[aimed] = number;
            return;
        }
        for (int j = 0; j < origin.length; j++) {
            double moved = origin[j] + number * directions[aimed][j];
            position[j] = Math.max(search.lower(j), Math.min(search.upper(j), moved));
        }
    }
}
