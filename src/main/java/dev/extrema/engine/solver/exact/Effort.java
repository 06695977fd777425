package dev.extrema.engine.solver.exact;

import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import java.util.Objects;

/** How much work a run on formulas may do. A unit is about a microsecond, but it is counted from steps, and so repeats. */
public final class Effort {
    /** For a small solve beside the main one. */
    static final double OF_A_CHECK = 300_000;

    /** The default budget of 400 variables, and the work that solver and search may each do with it. */
    private static final double USUAL_BUDGET = 4e6;

    private static final double USUAL_WORK = 30e6;

    private Effort() {}

    /** A small model can be hard too, so below the usual budget this falls only with the square root. */
    public static double ofSolver(long budget) {
        double ratio = budget / USUAL_BUDGET;
        return USUAL_WORK * Math.max(ratio, Math.sqrt(ratio));
    }

    /** How many evaluations the search may make: all of the budget, unless they are heavy. */
    public static long evaluationsOfSearch(Search search) {
        return (long) Math.min((double) search.remaining(), ofSearch(search) / ofEvaluation(search));
    }

    /** Makes heavy linear algebra spend the budget, so that the search's evaluations take no more than its work. */
    public static void priceAlgebra(Search search) {
        Objects.requireNonNull(search.referee().structure())
                .priceWork(ofSearch(search) / Math.max(1, evaluationsOfSearch(search)));
    }

    private static double ofSearch(Search search) {
        return USUAL_WORK * Math.max(1, search.budget() / USUAL_BUDGET);
    }

    /** Constraints are judged by their terms, and a point is moved onto the equalities. */
    private static double ofEvaluation(Search search) {
        Shape shape = search.shape();
        return 1
                + (shape.constraints() > 0 ? 0.015 : 0.002) * nodes(search)
                + 0.005 * shape.dimension() * shape.equalities();
    }

    private static double nodes(Search search) {
        return Objects.requireNonNull(
                        Objects.requireNonNull(search.referee().structure()).graph())
                .nodes();
    }
}
