package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.single.CoordinateSearch;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.separable.Grouping;
import dev.extrema.engine.solver.separable.Lines;
import dev.extrema.engine.solver.separable.Separability;
import dev.extrema.engine.solver.separable.Subspace;
import java.util.List;

/** The {@link Portfolio}'s stages for an objective that is a sum of parts, each of which can be solved on its own. */
final class Decomposition {
    /** Evaluations a variable. */
    private static final long FIRST_PASS = 2500;

    private Decomposition() {}

    static void sweepIfSeparable(Search search) {
        if (Separability.alongAxes(search)) {
            CoordinateSearch.Sweeps sweeps = sweeps(search, Lines.axes(search));
            sweeps.glance();
            sweeps.run();
        }
    }

    static void sweep(Search search) {
        sweeps(search, Lines.axes(search)).run();
    }

    static void sweepObliquely(Search search) {
        int n = search.dimension();
        boolean affordable = n <= Separability.MOST_VARIABLES && search.remaining() > 2 * Separability.evaluations(n);
        Lines lines = n > 1 && affordable ? Separability.obliqueLines(search) : null;
        if (lines != null) {
            sweeps(search, lines).run();
        }
    }

    /** Where the budget is large, short passes come first, or a run with a target would long leave the last group waiting. */
    static void solveGroupsApart(Search search) {
        List<int[]> groups = Grouping.of(search);
        if (groups.size() > 1) {
            for (long pass = FIRST_PASS * search.dimension(); pass <= search.remaining() / 8; pass *= 4) {
                search.referee().phase(CoordinateSearch.SPEC.id(), pass, () -> solveEach(search, groups));
            }
            solveEach(search, groups);
        }
    }

    /** Each group gets a portfolio of its own, and evaluations in proportion to its size. */
    private static void solveEach(Search search, List<int[]> groups) {
        int variablesLeft = search.dimension();
        for (int[] group : groups) {
            long share = (long) ((double) search.remaining() * group.length / variablesLeft);
            search.referee()
                    .phase(CoordinateSearch.SPEC.id(), share, () -> new Portfolio(new Subspace(search, group)).run());
            variablesLeft -= group.length;
        }
    }

    private static CoordinateSearch.Sweeps sweeps(Search search, Lines lines) {
        return new CoordinateSearch.Sweeps(search, lines, search.best().x.clone(), search.best().cost);
    }
}
