package dev.extrema.engine.auto;

import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.convex.Optimality;
import dev.extrema.engine.solver.exact.Effort;
import dev.extrema.engine.solver.exact.OptimumProver;
import dev.extrema.engine.solver.exact.SolverSession;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The search finds and the solver proves. They take turns, each from the other's best point, until there is a proof or
 * the effort is spent. Turns are counted in work and in evaluations, so a seed repeats.
 *
 * @param effort how many times {@link Effort#ofSolver} the solver may work
 * @param charged the share of the budget that all of that work is charged as
 */
record Turns(double effort, double charged, List<Turn> turns) {
    /** The solver's share of all its work, and then the search's of all its evaluations. */
    record Turn(double solver, double search) {}

    static final Turns NONLINEAR =
            new Turns(1, 0.1, List.of(new Turn(0.1, 0.03), new Turn(0.3, 0.07), new Turn(0.6, 0.9)));

    /** A search seldom adds to what SCIP finds in a linear model. */
    static final Turns LINEAR = new Turns(2, 0.9, List.of(new Turn(1, 0.1)));

    /** A search that can be taken up again. */
    interface Searcher {
        String method();

        /** Searches until the phase is over or it has been through its sequence. Returns false if more would be in vain. */
        boolean searchOn();
    }

    /** Comes first in a run. It says why there is no proof, in case the run ends before the first turn. */
    static void begin(Search search) {
        Effort.priceAlgebra(search);
        search.referee()
                .prove(
                        search.shape().repeatable()
                                ? OptimumProver.NOT_YET
                                : Proof.none("There is no proof, because the problem is declared noisy."));
    }

    /** The evaluations of a first search, which is to find a fair point and with it the sizes of things. */
    static long opening(Search search) {
        return Math.min(Effort.evaluationsOfSearch(search) / 50, 500 + 100L * search.dimension());
    }

    /** Ends the run. */
    void play(Search search, Searcher searcher) {
        Structure structure = Objects.requireNonNull(search.referee().structure());
        long evaluations = Effort.evaluationsOfSearch(search);
        AtomicBoolean worthwhile = new AtomicBoolean(true);
        Runnable searching = () -> {
            while (worthwhile.get()) {
                worthwhile.set(searcher.searchOn());
                search.checkStop();
            }
        };
        if (!search.shape().repeatable()) {
            searching.run();
            search.referee().finish();
        }
        if (!search.shape().has(Trait.LINEAR)) {
            Optimality.finishIfProved(search);
        }
        try (SolverSession session = new SolverSession(search, effort * Effort.ofSolver(search.budget()), charged)) {
            OptimumProver prover = new OptimumProver(session);
            try {
                double searchLeft = 1;
                for (int i = 0; i < turns.size() && searchLeft > 0; i++) {
                    prover.turn(turns.get(i).solver * session.allowance());
                    boolean last = prover.isStuck() || i == turns.size() - 1;
                    double share = prover.isStuck() ? searchLeft : turns.get(i).search;
                    if (last) {
                        session.close();
                    }
                    searchLeft = last ? 0 : searchLeft - share;
                    search.referee().phase(searcher.method(), (long) Math.ceil(share * evaluations), searching);
                    prover.finishIfProved();
                }
            } finally {
                prover.show();
            }
        }
        if (!worthwhile.get()) {
            search.referee().finish();
        }
        structure.spend(search.remaining());
    }
}
