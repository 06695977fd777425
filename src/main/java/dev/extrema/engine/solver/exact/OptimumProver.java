package dev.extrema.engine.solver.exact;

import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Proof.Status;
import dev.extrema.engine.search.Referee;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.convex.Optimality;
import dev.extrema.engine.solver.encoding.Inexpressible;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.exact.Prover.Verdict;
import dev.extrema.engine.solver.scip.SolverFailure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The solver's side of a run with one objective: it works from the run's best, and keeps the run's proof up to date. */
public final class OptimumProver {
    /** What stands if the run ends in its first search, or while the solver starts. */
    public static final Proof NOT_YET = Proof.none(sentence("the run ended before the solver had its turn"));

    private final SolverSession session;
    private final Search search;
    private final Referee referee;
    private final Structure structure;
    private @Nullable Prover prover;

    /** Why the solver takes no more turns, as part of a sentence; empty while it does. */
    private String trouble = "";

    private boolean finished;

    public OptimumProver(SolverSession session) {
        this.session = session;
        search = session.search;
        referee = search.referee();
        structure = session.structure;
        try {
            prover = new Prover(session, Question.least(structure, 1));
        } catch (Inexpressible why) {
            trouble = String.valueOf(why.getMessage());
        }
        show();
    }

    /** For a model that is known to have no feasible point: a least conflict, if the solver can find one. */
    public static @Nullable Proof conflict(SolverSession session) {
        try {
            Conflict conflict = new Conflict(session);
            Proof proof = conflict.prove();
            if (session.search.shape().has(Trait.LINEAR) && session.search.remaining() > 0) {
                conflict.showNearestMiss();
            }
            return session.search.best().feasible() ? null : proof;
        } catch (Inexpressible | SolverFailure none) {
            return null;
        }
    }

    /** Whether more turns would be in vain. */
    public boolean isStuck() {
        return !trouble.isEmpty();
    }

    /** After a search's turn, which may have reached the solver's bound, or the minimum of a convex model. */
    public void finishIfProved() {
        show();
        Proof proof = Optimality.proofOfBest(search);
        if (proof != null) {
            finish(proof);
        } else if (prover != null && session.spent() > 0 && prover.isMetBySearch()) {
            finish(optimal(prover));
        }
    }

    /** Gives the solver so much work. Ends the run if that brings a proof. */
    public void turn(double work) {
        Prover current = prover;
        if (current == null || isStuck() || session.left() <= 0) {
            return;
        }
        takeBest(current);
        referee.phase(SolverSession.METHOD, search.remaining(), () -> {
            current.work(Math.min(work, session.left()), this::show);
            conclude(current);
        });
    }

    private void conclude(Prover current) {
        switch (current.verdict()) {
            case OPEN -> {}
            case STUCK -> trouble = current.trouble();
            case OPTIMAL -> {
                // The proof stands, should the run be stopped while its answer is tidied.
                referee.prove(optimal(current));
                finished = true;
                moveToCorner(current);
                finish(optimal(current));
            }
            case UNBOUNDED -> finish(Proof.unbounded(current.runaways()));
            case INFEASIBLE -> {
                trouble =
                        "the solver found no point that has a value and meets the constraints, but could not confirm that there is none";
                Proof conflict = conflict(session);
                if (conflict != null) {
                    finish(conflict);
                }
            }
        }
        show();
    }

    private void moveToCorner(Prover current) {
        try {
            current.incumbent.moveToCorner();
        } catch (SolverFailure gone) {
            // The answer stays as it is.
        }
    }

    private Proof optimal(Prover current) {
        double cost = current.incumbent.cost();
        if (current.incumbent.program.linear()) {
            return new Proof(Status.OPTIMAL, structure.sign() * cost + 0.0, 0);
        }
        double size = Math.max(Math.abs(cost), current.incumbent.scaling().costSize);
        return new Proof(Status.OPTIMAL, structure.sign() * current.bound() + 0.0, (cost - current.bound()) / size);
    }

    private void finish(Proof proof) {
        finished = true;
        referee.prove(proof);
        referee.finish();
    }

    /** Says what is known now. A search may since have reached the bound, or shown it to be wrong. */
    public void show() {
        Prover current = prover;
        if (finished) {
            return;
        } else if (current == null || session.spent() == 0) {
            referee.prove(isStuck() ? Proof.none(sentence(trouble)) : NOT_YET);
            return;
        }
        takeBest(current);
        double bound = current.bound();
        double cost = current.incumbent.cost();
        double gap = cost == bound ? 0 : (cost - bound) / Math.abs(cost == 0 ? bound : cost);
        String why = current.verdict() == Verdict.STUCK
                ? current.trouble()
                : trouble.isEmpty() ? effortSoFar(bound) : trouble;
        referee.prove(
                Double.isFinite(bound)
                        ? new Proof(Status.GAP, structure.sign() * bound + 0.0, Double.isFinite(gap) ? gap : Double.NaN)
                                .because(sentence(
                                        why + (Double.isFinite(gap) ? "; the gap left is " + percentage(gap) : "")))
                        : Proof.none(sentence(why)));
    }

    private void takeBest(Prover current) {
        if (search.best().feasible()) {
            current.incumbent.consider(Candidate.of(structure, search.best()));
        }
    }

    private String effortSoFar(double bound) {

        String searched = String.format(
                Locale.ROOT,
                "the solver has searched %,d %s of the problem",
                session.nodes(),
                session.nodes() == 1 ? "part" : "parts");
        return !Double.isFinite(bound)
                ? searched + " without finding a bound, which closer bounds on the variables may give it"
                : session.left() > 0
                        ? searched + " and needs more"
                        : searched + " and needs more than this budget allows";
    }

    private static String percentage(double share) {
        return share > 1
                ? "over 100%"
                : new BigDecimal(100 * share)
                                .round(new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + "%";
    }

    static String sentence(String trouble) {
        return "There is no proof, because " + trouble + ".";
    }
}
