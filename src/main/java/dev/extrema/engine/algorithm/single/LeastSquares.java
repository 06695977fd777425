package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.leastsquares.SquaresSearch;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.Objects;

/** Restarts of Levenberg-Marquardt with variable projection; {@code solver.leastsquares} has the steps and their departures. */
public final class LeastSquares implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "least-squares",
                    "Least squares with restarts",
                    Kind.SINGLE,
                    "J. J. Moré, The Levenberg-Marquardt algorithm: implementation and theory, 1978; G. H. Golub and"
                            + " V. Pereyra, The differentiation of pseudo-inverses and nonlinear least squares problems whose"
                            + " variables separate, SIAM Journal on Numerical Analysis 10, 1973",
                    "For fits, and formulas that are a sum of squares. A trust region on exact derivatives, which solves for"
                            + " the linear variables and restarts the others; it needs neither a start nor bounds.",
                    List.of(),
                    settings -> new LeastSquares())
            .withMemory((settings, shape) -> 48.0 * shape.dimension() * width(shape) + (32 << 20))
            .needing(Trait.SQUARES);

    /** How many variables are eliminated together: those of a fit go group by group. */
    private static int width(Shape shape) {
        return shape.has(Trait.FORMULAS) ? shape.dimension() : Math.min(shape.dimension(), 300);
    }

    /**
     * Descends from each start, restarts until that stops helping or the budget is nearly spent, and returns. The problem
     * must offer residuals.
     */
    public static void search(Search search, List<double[]> starts) {
        Structure structure = Objects.requireNonNull(search.referee().structure());
        new SquaresSearch(search, structure, Objects.requireNonNull(structure.residuals()), starts).run();
    }

    @Override
    public void run(Search search) {
        search(search, search.referee().takeStarts());
        search.referee().finish();
    }
}
