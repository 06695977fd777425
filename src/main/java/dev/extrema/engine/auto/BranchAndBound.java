package dev.extrema.engine.auto;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.exact.SolverSession;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.Objects;

/**
 * Solves a linear model exactly, with or without integers, by SCIP: T. Achterberg, "SCIP: solving constraint integer
 * programs", Mathematical Programming Computation 1, 2009. Its work is charged to the budget.
 *
 * <p>SCIP's native library is optional. Without it, or if it fails, the model is searched as a nonlinear one is.
 */
public final class BranchAndBound implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    SolverSession.METHOD,
                    "Branch and bound (SCIP)",
                    Kind.SINGLE,
                    "T. Achterberg, SCIP: solving constraint integer programs, Mathematical Programming Computation 1, 2009",
                    "Solves linear models, with or without integers, and proves the answer or says how far from the"
                            + " best it may be.",
                    List.of(),
                    settings -> new BranchAndBound())
            .withMemory((settings, shape) -> MixedIntegerSearch.memory(shape))
            .needing(Trait.LINEAR);

    @Override
    public void run(Search search) {
        Structure structure = Objects.requireNonNull(search.referee().structure());
        Turns.begin(search);
        Point point = search.newPoint();
        List<double[]> starts = search.referee().takeStarts();
        // The best start becomes SCIP's first solution. Without any, a plain point ensures that the run has a best.
        for (double[] start : starts.isEmpty() ? List.of(new double[structure.size()]) : starts) {
            structure.snap(start);
            structure.evaluate(start, point);
            structure.offer(point);
        }
        Turns.LINEAR.play(
                search, search.shape().discrete() > 0 ? new MixedIntegerSearch(search) : new FormulaPortfolio(search));
    }
}
