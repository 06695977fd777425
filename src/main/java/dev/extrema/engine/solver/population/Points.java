package dev.extrema.engine.solver.population;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;

/** Small chores on arrays of points. */
public final class Points {
    /** Keeps the work that is quadratic in it, such as sorting into fronts, under a second. */
    public static final int LARGEST_POPULATION = 5000;

    public static final Parameter<Integer> POPULATION =
            Parameter.integer("populationSize", 100, 4, LARGEST_POPULATION, "How many points the population holds.");

    private Points() {}

    public static Point[] blank(Search search, int count) {
        Point[] points = new Point[count];
        Arrays.setAll(points, i -> search.newPoint());
        return points;
    }

    /** Drawn uniformly, and not yet evaluated. */
    public static Point[] sample(Search search, int count) {
        Point[] points = blank(search, count);
        for (Point point : points) {
            search.sample(point.x);
        }
        return points;
    }

    /**
     * Evaluates the first {@code count} points, or as many as the budget still pays for, and returns how many that was.
     * So a run's last batch comes back and goes through selection like any other.
     */
    public static int evaluate(Search search, Point[] points, int count) {
        int affordable = (int) Math.max(1, Math.min(count, search.remaining()));
        search.evaluateAll(points, affordable);
        return affordable;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, to.length);
    }

    public static double clamp(Search search, int j, double value) {
        return value < search.lower(j) ? search.lower(j) : value > search.upper(j) ? search.upper(j) : value;
    }
}
