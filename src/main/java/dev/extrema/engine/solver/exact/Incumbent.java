package dev.extrema.engine.solver.exact;

import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.encoding.Encoding;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.nlp.ExactDescent;
import dev.extrema.engine.solver.scaling.Scaling;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Sum;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best answer to a question that the referee has accepted, and the ways in which SCIP's solutions become one. */
final class Incumbent {
    /** Shares of a row's terms by which it is tightened, in turn, until the referee accepts a solution. */
    private static final double[] MARGINS = {0, 1e-12, 1e-10, 1e-8};

    /** Of Newton's steps, in turn. What each leaves is within reach of the next. */
    private static final double[] REACHES = {1e-4, 1e-6, 1e-7};

    /** How far above a bound an optimal cost may be: of a linear program as a share of its real and its whole terms. */
    private static final double REAL_SLACK = 1e-7;

    private static final double WHOLE_SLACK = 1e-13;

    /** Of any other program, as shares of the cost's size: what SCIP is asked for, and what is accepted after rounding. */
    private static final double GAP_SOUGHT = 1e-6;

    private static final double GAP_ACCEPTED = 1e-5;

    private static final MathContext FEW_DIGITS = new MathContext(5);

    private final SolverSession session;
    private final Question question;
    private final Encoding encoding;
    private @Nullable ExactDescent descent;
    private @Nullable Candidate best;
    private @Nullable Scaling atBest;
    private double workOnHunches;

    Minlp program;

    Incumbent(SolverSession session, Question question, Encoding encoding) {
        this.session = session;
        this.question = question;
        this.encoding = encoding;
        program = encoding.program();
    }

    @Nullable
    Candidate best() {
        return best;
    }

    /** Infinite while there is no answer. */
    double cost() {
        return best == null ? Double.POSITIVE_INFINITY : question.cost(best.point());
    }

    void consider(Candidate candidate) {
        if (question.admits(candidate.point()) && question.cost(candidate.point()) < cost()) {
            best = candidate;
            atBest = null;
        }
    }

    double @Nullable [] columns() {
        return best == null ? null : encoding.columns(best.values());
    }

    /** The units that suit the best answer, or else the program alone. */
    Scaling scaling() {
        atBest = atBest == null ? new Scaling(program, columns()) : atBest;
        return atBest;
    }

    /** See {@link Encoding#learn}. */
    boolean learn(double[] refused) {
        boolean learnt = encoding.learn(new Tidying(program, scaling(), refused).of(refused));
        if (learnt) {
            program = encoding.program();
            atBest = null;
        }
        return learnt;
    }

    /** The cost that SCIP is to beat. It solves a linear program to the end, and needs none. */
    double cutoff() {
        return best == null || program.linear() ? Double.POSITIVE_INFINITY : cost() - GAP_SOUGHT * scaling().costSize;
    }

    /** How far a bound may be from the best answer for that to count as optimal. */
    double slack() {
        double[] at = columns();
        if (at == null) {
            return 0;
        } else if (!program.linear()) {
            return GAP_ACCEPTED * scaling().costSize;
        }
        Sum cost = program.cost();
        double slack = REAL_SLACK * scaling().costUnit() + WHOLE_SLACK * Math.abs(cost.constant());
        for (int k = 0; k < cost.length(); k++) {
            int j = cost.columns()[k];
            boolean hair = Math.abs(at[j]) <= 2 * Tidying.hair(scaling(), j);
            slack += Math.abs(cost.weights()[k] * at[j])
                    * (program.column(j).whole() ? WHOLE_SLACK : hair ? 1 : REAL_SLACK);
        }
        return slack;
    }

    boolean meets(double bound) {
        return best != null && cost() <= bound + slack();
    }

    /** Whether the best answer is better than a bound allows, which discredits that bound. */
    boolean refutes(double bound) {
        return cost() < bound && cost() < bound - slack();
    }

    /** Puts a solution before the referee, as it is and after a descent. */
    void submit(Scaling scaling, double[] solution) {
        Tidying tidying = new Tidying(program, scaling, solution);
        double[] tidy = tidying.of(solution);
        Candidate plain = judge(tidy);
        if (!program.linear() && !session.search.referee().stopped()) {
            descend(tidying, tidy, plain);
        }
    }

    /** Descends from a point of a relaxation, as long as that takes a small part of the work. */
    void followHunch(Scaling scaling, double[] relaxed) {
        if (!program.linear()
                && workOnHunches <= session.spent() / 4
                && !session.search.referee().stopped()) {
            double before = session.spent();
            submit(scaling, relaxed);
            workOnHunches += session.spent() - before;
        }
    }

    private void descend(Tidying tidying, double[] tidy, Candidate plain) {
        Search search = session.search;
        if (!search.shape().has(Trait.SMOOTH) || search.shape().objectives() > 1) {
            Candidate polished = judge(tidying.of(Polish.of(session, tidying.fixed, tidy)));
            if (polished.equals(best)) {
                shorten(polished);
            }
        } else if (search.shape().discrete() < search.dimension()) {
            double before = session.structure.exerted();
            ExactDescent exact = descent == null ? new ExactDescent(search) : descent;
            descent = exact;
            double[] values = plain.values().clone();
            search.referee()
                    .phase(
                            "sqp",
                            Math.min(search.remaining() / 3, 2000 + Effort.evaluationsOfSearch(search) / 50),
                            () -> {
                                if (exact.approach(values, 30 + values.length).cost < Math.min(cost(), Cost.INVALID)
                                        || !plain.point().feasible()) {
                                    exact.finish(values);
                                }
                            });
            consider(Candidate.of(session.structure, search.best()));
            session.charge(100 + session.structure.exerted() - before);
        }
    }

    /** An exact answer often has few digits, which a descent only comes close to. */
    private void shorten(Candidate answer) {
        double[] values = Arrays.stream(answer.values())
                .map(value -> Tidying.shortened(value, FEW_DIGITS, 1e-8))
                .toArray();
        session.structure.snap(values);
        if (!Arrays.equals(values, answer.values())) {
            preferIfNoWorse(values);
        }
    }

    /** A search ends a hair beside the corner or the edge on which the answer lies. */
    void moveToCorner() {
        double[] at = columns();
        if (at != null && !program.linear() && !session.search.shape().has(Trait.SMOOTH)) {
            submit(scaling(), at);
        }
        if (at == null || !program.linear() || session.search.shape().has(Trait.LINEAR)) {
            return;
        }
        Tidying tidying = new Tidying(program, scaling(), at);
        Scaling units = new Scaling(tidying.fixed, at);
        double[] found = tidying.hasFreeColumn()
                ? session.solve(units.program, true, Effort.OF_A_CHECK).values()
                : null;
        if (found != null) {
            preferIfNoWorse(encoding.values(tidying.of(units.values(found))));
        }
    }

    private void preferIfNoWorse(double[] values) {
        Candidate cleaner = session.judge(values);
        if (question.admits(cleaner.point()) && question.cost(cleaner.point()) <= cost() + 1e-13 * Math.abs(cost())) {
            session.structure.offerFinished(cleaner.point());
            best = cleaner;
            atBest = null;
        }
    }

    private Candidate judge(double[] columns) {
        Candidate candidate = session.judge(encoding.values(columns));
        consider(candidate);
        return candidate;
    }

    /** SCIP keeps a logarithm's argument above 1e-9, where it has fallen by only 21 of the 745 that it can. */
    void probeLogarithms() {
        double[] at = columns();
        for (int j = 0, probes = 0; at != null && j < at.length && probes < session.search.remaining() / 4; j++) {
            Curve curve = program.column(j).curve();
            if (curve != null
                    && curve.form() == Form.LOG
                    && curve.a().length() == 1
                    && Double.isInfinite(program.column(j).lower())) {
                double weight = curve.a().weights()[0];
                double root = -curve.a().constant() / weight;
                double[] beside = at.clone();
                beside[curve.a().columns()[0]] = root + Math.copySign(Math.max(1e-300, 2 * Math.ulp(root)), weight);
                judge(beside);
                probes++;
            }
        }
    }

    /** For a solution that falls short: solves for its reals again, a little inside the rows. */
    void mend(Scaling scaling, double[] solution, double bound) {
        Tidying tidying = new Tidying(program, scaling, solution);
        double[] tidy = tidying.of(solution);
        for (int i = 0; i < REACHES.length && !program.linear() && tidying.hasFreeColumn() && !meets(bound); i++) {
            double[] moved = NewtonStep.from(session, tidying.fixed, tidy, REACHES[i]);
            if (moved != null) {
                tidy = tidying.of(moved);
                judge(tidy);
            }
        }
        for (int i = 0; i < MARGINS.length && program.linear() && tidying.hasFreeColumn() && !meets(bound); i++) {
            Scaling inside = new Scaling(tidying.tightened(tidy, MARGINS[i]), tidy);
            double[] found =
                    session.solve(inside.program, true, Effort.OF_A_CHECK).values();
            if (found == null) {
                return;
            }
            judge(tidying.of(inside.values(found)));
            if (tidying.tightened(tidy, 1).rows().equals(tidying.fixed.rows())) {
                return;
            }
        }
    }
}
