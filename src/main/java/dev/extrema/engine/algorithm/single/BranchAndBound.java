package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.algorithm.single.internal.linear.Prover;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * Solves a linear model exactly, with or without integers, by SCIP: T. Achterberg, "SCIP: solving constraint integer
 * programs", Mathematical Programming Computation 1, 2009. Each node of SCIP's tree counts as one evaluation.
 *
 * <p>SCIP comes with OR-Tools, which is optional. Without it, or if it fails, the {@link Portfolio} searches instead.
 */
public final class BranchAndBound implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "branch-and-bound",
                    "Branch and bound (SCIP)",
                    Kind.SINGLE,
                    "T. Achterberg, SCIP: solving constraint integer programs, Mathematical Programming Computation 1, 2009",
                    "Solves linear models, with or without integers, and proves the answer or says how far from the"
                            + " best it may be.",
                    List.of(),
                    settings -> new BranchAndBound())
            .withMemory((settings, shape) -> Portfolio.memory(shape))
            .needing(Trait.LINEAR);

    @Override
    public void run(Search search) {
        Prover.run(search, same -> new Portfolio(search).run());
    }
}
