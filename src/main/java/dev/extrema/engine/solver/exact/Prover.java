package dev.extrema.engine.solver.exact;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Proof.Runaway;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.encoding.Encoding;
import dev.extrema.engine.solver.encoding.Inexpressible;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.scaling.Scaling;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.SolverFailure;
import dev.extrema.engine.solver.scip.SolverProcess;
import dev.extrema.engine.solver.scip.SolverReport;
import dev.extrema.engine.solver.scip.SolverReport.State;
import dev.extrema.engine.solver.scip.Sum;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Has SCIP answer one question, in as many turns as it is given.
 *
 * <p>SCIP's program admits more than the formulas do, so its bounds hold, but its solutions may not. An answer is proved
 * when the referee accepts it, it meets the bound, the bound was found in units that suit it, and a short second solve
 * by another route finds nothing better. A bound that any accepted point beats is withdrawn.
 */
final class Prover {
    enum Verdict {
        OPEN,
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** More work would not help. */
        STUCK
    }

    private static final int MOST_RESCALINGS = 6;
    private static final int MOST_LESSONS = 50;
    private static final int MOST_WIDENINGS = 4;

    /** A larger program would take too long without presolving. */
    private static final int MOST_TERMS_CHECKED = 50_000;

    private static final String ILL_SCALED = "the model's numbers differ too much in size for the solver";

    final Incumbent incumbent;

    private final SolverSession session;
    private final Encoding encoding;
    private Verdict verdict = Verdict.OPEN;
    private String trouble = "";
    private List<Runaway> runaways = List.of();

    /** The units of the solve under way, or of the next one if there is none. */
    private @Nullable Scaling scaling;

    private boolean solving;
    private boolean presolving = true;
    private double tolerance;
    private double bound = NEGATIVE_INFINITY;

    /** As SCIP gave it, before strict rows may have raised it. */
    private double boundOfSolver;

    private double spentAtOpening;
    private int rescalings;
    private int lessons;
    private boolean triedFarOut;
    private @Nullable Candidate toldToSolver;
    private double @Nullable [] lastSolution;

    /** @throws Inexpressible with the term that SCIP cannot take */
    Prover(SolverSession session, Question question) {
        this.session = session;
        encoding = session.encode(question);
        incumbent = new Incumbent(session, question, encoding);
        tolerance = SolverSession.tolerance(incumbent.program);
    }

    Verdict verdict() {
        return verdict;
    }

    /** Why it is stuck, as part of a sentence. */
    String trouble() {
        return trouble;
    }

    List<Runaway> runaways() {
        return runaways;
    }

    /** No answer costs less; minus infinity while nothing trustworthy is known. */
    double bound() {
        boolean trusted = scaling != null
                && (incumbent.best() == null
                        ? bound < POSITIVE_INFINITY
                        : scaling.suits(incumbent.scaling()) && !incumbent.refutes(bound));
        return Math.min(Math.max(trusted ? bound : NEGATIVE_INFINITY, encoding.leastCost()), incumbent.cost());
    }

    /** Whether a point from elsewhere has reached the bound of a solve that got stuck. */
    boolean isMetBySearch() {
        return verdict == Verdict.STUCK && incumbent.meets(bound());
    }

    double costStep() {
        return encoding.costStep();
    }

    /** Takes the first units from a point that need not be an answer. */
    void sizeLike(double[] values) {
        if (scaling == null && incumbent.best() == null) {
            scaling = new Scaling(incumbent.program, encoding.columns(values));
        }
    }

    /** @param progress called after each of SCIP's reports */
    void work(double work, Runnable progress) {
        double end = session.spent() + work;
        try {
            while (verdict == Verdict.OPEN && session.spent() < end) {
                step(end - session.spent());
                progress.run();
                session.search.checkStop();
            }
            if (solving && session.left() <= 0 && lastSolution != null) {
                // Mending takes the place of the open solve, so it waits until that has had all its work.
                solving = false;
                incumbent.mend(units(), units().values(lastSolution), costOf(lastSolution));
            }
        } catch (SolverFailure failure) {
            giveUp("the solver is not at hand: " + failure.getMessage());
            session.search.checkStop();
        }
    }

    private void step(double work) {
        if (solving
                && incumbent.best() != null
                && !units().suits(incumbent.scaling())
                && rescalings < MOST_RESCALINGS / 2) {
            rescale(incumbent.scaling());
        }
        if (!solving) {
            scaling = scaling == null ? incumbent.scaling() : scaling;
            if (!scaling.usable()) {
                giveUp(ILL_SCALED);
                return;
            }
            spentAtOpening = session.spent();
            session.open(scaling.program, presolving, tolerance);
            solving = true;
            toldToSolver = null;
            lastSolution = null;
            bound = NEGATIVE_INFINITY;
        }
        Scaling units = units();
        double[] start = Objects.equals(incumbent.best(), toldToSolver) ? null : incumbent.columns();
        toldToSolver = incumbent.best();
        double cutoff = units.suits(incumbent.scaling()) ? units.scaledCost(incumbent.cutoff()) : POSITIVE_INFINITY;
        double[] scaledStart = start == null ? null : finiteOrNull(units.scaled(start));
        SolverReport report = session.advance(work, scaledStart, Double.isNaN(cutoff) ? POSITIVE_INFINITY : cutoff);
        bound = Math.max(bound, units.cost(report.bound()));
        boundOfSolver = bound;
        double[] solution = report.values();
        // An unbounded solve ends at a point that is too far out to tell the user anything.
        boolean farOut =
                report.state() == State.UNBOUNDED && session.search.shape().has(Trait.LINEAR);
        if (solution != null && !farOut && !Arrays.equals(solution, lastSolution)) {
            lastSolution = solution;
            if (costOf(solution) < incumbent.cost() - 1e-3 * incumbent.slack()) {
                incumbent.submit(units, units.values(solution));
            }
        }
        if (report.state() != State.PAUSED) {
            solving = false;
            conclude(report.state(), solution == null ? null : units.values(solution));
        } else if (report.relaxed() != null) {
            incumbent.followHunch(units, units.values(report.relaxed()));
        }
    }

    private static double @Nullable [] finiteOrNull(double[] values) {
        return Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e15) ? values : null;
    }

    private double costOf(double[] solution) {
        return units().cost(units().program.cost().at(solution));
    }

    private Scaling units() {
        return Objects.requireNonNull(scaling);
    }

    private void conclude(State state, double @Nullable [] solution) {
        if (state == State.OUT_OF_MEMORY) {
            giveUp("the solver ran out of its " + SolverProcess.MEGABYTES + " MB of memory");
        } else if (state == State.UNBOUNDED) {
            seekRay();
        } else if (state == State.FAILED || incumbent.refutes(bound)) {
            tryAnotherWay();
        } else {
            if (solution != null && !incumbent.meets(bound)) {
                incumbent.mend(units(), solution, bound);
            }
            if (incumbent.best() != null && !units().suits(incumbent.scaling())) {
                rescale(incumbent.scaling());
            } else if (incumbent.meets(bound) || bound == POSITIVE_INFINITY) {
                confirm();
            } else {
                narrow(solution);
            }
        }
    }

    /** After a solve that failed, or whose bound was wrong. */
    private void tryAnotherWay() {
        bound = NEGATIVE_INFINITY;
        if (incumbent.best() != null && !units().suits(incumbent.scaling())) {
            rescale(incumbent.scaling());
        } else if (presolving) {
            presolving = false;
        } else {
            giveUp(ILL_SCALED);
        }
    }

    private void rescale(Scaling other) {
        solving = false;
        scaling = other;
        bound = NEGATIVE_INFINITY;
        if (++rescalings > MOST_RESCALINGS) {
            giveUp(ILL_SCALED);
        }
    }

    /** SCIP's presolving can cut an optimum away, and units that suit one point can hide another. */
    private void confirm() {
        Minlp program = incumbent.program;
        incumbent.probeLogarithms();
        boolean refuted = false;
        if (program.terms() <= MOST_TERMS_CHECKED) {
            Scaling other = new Scaling(program, units().isBlind() ? nearestMiss() : null);
            double least = units().isBlind() ? Effort.OF_A_CHECK : 10_000;
            double work = Math.min(Effort.OF_A_CHECK, least + (session.spent() - spentAtOpening) / 4);
            double[] found = session.solve(other.program, !presolving, work).values();
            if (found != null
                    && !incumbent.meets(other.cost(other.program.cost().at(found)))) {
                incumbent.submit(other, other.values(found));
                refuted = wasOverlooked(units().scaled(other.values(found)));
            }
        }
        if (refuted || incumbent.refutes(bound)) {
            tryAnotherWay();
        } else {
            verdict = incumbent.best() == null ? Verdict.INFEASIBLE : Verdict.OPTIMAL;
        }
    }

    /** A solution of the very program that SCIP has solved shows its bound to be wrong, even if the referee refuses it. */
    private boolean wasOverlooked(double[] solution) {
        return units().program.admits(solution, tolerance) && costOf(solution) < boundOfSolver - 10 * incumbent.slack();
    }

    private double @Nullable [] nearestMiss() {
        Point best = session.search.best();
        return best.valid()
                ? encoding.columns(Candidate.of(session.structure, best).values())
                : null;
    }

    /** SCIP's optimum is better than any point that the referee accepts. */
    private void narrow(double @Nullable [] refused) {
        if (refused != null && lessons++ < MOST_LESSONS && incumbent.learn(refused)) {
            scaling = incumbent.scaling();
            return;
        }
        Scaling atRefused = refused == null ? units() : new Scaling(incumbent.program, refused);
        if (refused != null && !units().suits(atRefused) && rescalings < MOST_RESCALINGS / 2) {
            rescale(atRefused);
        } else if (StrictRows.occurIn(units().program) && leavesNoRoom()) {
            confirm();
        } else if (tolerance > SolverSession.TIGHT) {
            tolerance = SolverSession.TIGHT;
        } else {
            giveUp("the solver's best point lies on an edge, a step or a pole, where your formulas do not bear it out");
        }
    }

    /** Takes ever better points from inside the strict rows, until it can raise the bound to the last of them. */
    private boolean leavesNoRoom() {
        Scaling units = units();
        double work = Effort.OF_A_CHECK + Math.min(session.left(), 3 * (session.spent() - spentAtOpening));
        double room = 1;
        for (int i = 0; i < MOST_WIDENINGS && !incumbent.meets(bound); i++) {
            double before = incumbent.cost();
            double[] inside = session.solve(StrictRows.withRoom(units.program, room), true, work)
                    .values();
            if (inside != null) {
                incumbent.submit(units, units.values(inside));
                incumbent.mend(units, units.values(inside), bound);
            }

            if ((i > 0 && incumbent.cost() == before) || incumbent.meets(bound)) {
                break;
            }
            SolverReport widest = StrictRows.widest(session, units.program, units.scaledCost(clearlyBetter()), work);
            if (StrictRows.leaveNoRoom(widest)) {
                bound = incumbent.cost() - incumbent.slack() / 2;
                return incumbent.best() == null || units.suits(incumbent.scaling());
            } else if (widest.values() == null) {
                break;
            }
            room = Math.max(0, widest.values()[units.program.width()] / 2);
        }
        return incumbent.meets(bound);
    }

    /** A cost that SCIP can tell from the best answer's when it is the bound of a row. */
    private double clearlyBetter() {
        double varying = Math.abs(incumbent.cost() - incumbent.program.cost().constant());
        double margin = costStep() > 0 ? costStep() / 2 : Math.max(incumbent.slack() / 2, 1e-8 * varying);
        return incumbent.best() == null ? POSITIVE_INFINITY : incumbent.cost() - margin;
    }

    /** The relaxation has no least cost. That may also be because it has no solution, or its far bounds were dropped. */
    private void seekRay() {
        if (incumbent.best() == null) {
            SolverReport any = session.solve(units().program.withCost(Sum.ZERO), presolving, session.left());
            if (any.values() != null) {
                incumbent.submit(units(), units().values(any.values()));
                incumbent.mend(units(), units().values(any.values()), Double.MAX_VALUE);
            } else if (any.state() == State.SOLVED) {
                bound = POSITIVE_INFINITY;
                confirm();
                return;
            }
        }
        List<Runaway> found = Rays.runaways(session, encoding, incumbent);
        if (found != null) {
            runaways = found;
            verdict = Verdict.UNBOUNDED;
        } else if (!triedFarOut) {
            triedFarOut = true;
            rescale(Scaling.farOut(incumbent.program));
        } else {
            giveUp("the solver found no bound on the objective; bounds on the variables would give it one");
        }
    }

    private void giveUp(String why) {
        verdict = Verdict.STUCK;
        trouble = why;
    }
}
