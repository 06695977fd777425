package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/**
 * Ranks a point whose violation is below a falling level as if it were feasible: T. Takahama and S. Sakai, "Constrained
 * optimization by the epsilon constrained differential evolution with gradient-based mutation and feasible elites",
 * IEEE Congress on Evolutionary Computation, 2006. Unlike there, each constraint is measured against its typical size
 * in the first population, so that one in pascals does not drown one in metres.
 */
public final class EpsilonLevel {
    private static final double FIRST_SHARE_TOLERATED = 0.2;
    private static final double ZERO_AT_PROGRESS = 0.6;
    private static final double LARGEST_OBJECTIVE = 1e100;
    private static final double PER_VIOLATION = 1e125;
    private static final double LARGEST_VIOLATION = 1e20;

    private final double[] tolerances;
    private final double[] sizes;
    private final double firstLevel;
    private double level;

    public EpsilonLevel(Search search, Point[] population) {
        tolerances = new double[search.shape().constraints()];
        Arrays.setAll(tolerances, search.referee()::equalityTolerance);
        sizes = new double[tolerances.length];
        Point[] valid = Arrays.stream(population).filter(Point::valid).toArray(Point[]::new);
        Arrays.setAll(sizes, i -> Ranks.typicalSize(Arrays.stream(valid).mapToDouble(point -> point.constraints[i])));
        double[] violations =
                Arrays.stream(valid).mapToDouble(this::violation).sorted().toArray();
        firstLevel = valid.length == 0 ? 0 : violations[(int) (FIRST_SHARE_TOLERATED * valid.length)];
    }

    public void lower(double progress) {
        level = firstLevel * StrictMath.pow(Math.max(0, 1 - progress / ZERO_AT_PROGRESS), 5);
    }

    /** Like a {@link Cost}: lower is better. */
    public double key(Point point) {
        if (point.feasible() || !point.valid()) {
            return point.cost;
        }
        double violation = violation(point);
        return violation < level
                ? Math.max(-LARGEST_OBJECTIVE, Math.min(LARGEST_OBJECTIVE, point.objectives[0]))
                : 1e4 * LARGEST_OBJECTIVE + PER_VIOLATION * violation;
    }

    private double violation(Point point) {
        double sum = 0;
        for (int i = 0; i < sizes.length; i++) {
            double value = point.constraints[i];
            sum += Math.max(0, Double.isNaN(tolerances[i]) ? value : Math.abs(value) - tolerances[i]) / sizes[i];
        }
        return Math.min(sum, LARGEST_VIOLATION);
    }
}
