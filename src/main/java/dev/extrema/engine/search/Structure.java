package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Residuals;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A problem as its formulas show it, for an algorithm that wants more than a box and a cost. It works on the user's own
 * {@code values}, pinned ones included, so that no precision is lost to a scale. The referee still counts everything:
 * the methods that spend budget unwind the algorithm when it is gone.
 */
public final class Structure {
    private final Referee referee;
    private final Scorekeeper keeper;
    private final Space space;
    private @Nullable Residuals residuals;
    private double exerted;
    private double workAnEvaluation = Double.POSITIVE_INFINITY;

    Structure(Referee referee) {
        this.referee = referee;
        keeper = referee.keeper;
        space = referee.space;
    }

    /** The length of {@code values}. */
    public int size() {
        return space.size();
    }

    /** What {@code values[index]} may be: its bounds, which are infinite if open, its step and its choices. */
    public Axis axis(int index) {
        return space.axis(index);
    }

    /** Null if the formulas are too large to write out, or the problem offers residuals alone. */
    public @Nullable Graph graph() {
        return keeper.problem().graph();
    }

    public double sign() {
        return sign(0);
    }

    public double sign(int objective) {
        return keeper.problem().objectives().get(objective).sign();
    }

    /** As the user knows it. */
    public String constraintName(int constraint) {
        return keeper.problem().constraints().get(constraint).name();
    }

    /** The tolerance that the user gave for equalities; NaN if they are to be met exactly. */
    public double givenTolerance() {
        return keeper.problem().judgesByTerms() ? Double.NaN : keeper.problem().equalityTolerance();
    }

    /** The values that a position stands for. */
    public void decode(double[] x, double[] values) {
        space.decode(x, values);
    }

    /** Gives each discrete variable the nearest of its values, and makes each permutation one. */
    public void snap(double[] values) {
        space.makeAllowed(values);
    }

    /** The exact values at which a point was evaluated. */
    public void valuesOf(Point point, double[] values) {
        point.values(space, values);
    }

    /**
     * Spends one evaluation on the values, which are first clamped to their bounds in place, and fills the point.
     *
     * <p>Two kinds of point are judged but do not become the best: one where a discrete variable lies between its
     * values, and one that meets an equality only within its tolerance, as a step on the way to meeting it does.
     */
    public void evaluate(double[] values, Point point) {
        referee.checkStop();
        handIn(values, point);
    }

    /** As {@link #evaluate}, but even after a stop, so that what a solver had already found is not lost. */
    public void handIn(double[] values, Point point) {
        referee.checkPhase();
        for (int i = 0; i < values.length; i++) {
            values[i] = space.axis(i).clamp(Double.isNaN(values[i]) ? 0 : values[i]) + 0.0;
        }
        keeper.score(point, values);
    }

    /**
     * Offers a point of {@link #evaluate} as the answer, free of charge, although it may meet an equality only within
     * its tolerance. It replaces a best that is no better.
     */
    public void offer(Point point) {
        keeper.offer(point, false);
    }

    /** Offers a point that has all its digits. It stays the best against the same point with other rounding errors. */
    public void offerFinished(Point point) {
        keeper.offer(point, true);
    }

    /** Spends one evaluation, and gives the {@link #graph} computed at the values, good until the next call here. */
    public GraphPass differentiate(double[] values) {
        spend(1);
        GraphPass pass = Objects.requireNonNull(keeper.pass, "the problem has no graph");
        pass.compute(values);
        return pass;
    }

    /** Null unless the objective is a sum of squares. {@link #spend} one evaluation on each pass over them. */
    public @Nullable Residuals residuals() {
        if (residuals == null) {
            residuals = keeper.problem().newResiduals();
        }
        return residuals;
    }

    /** Counts other work, such as the nodes of a tree, against the budget, as far as that goes. */
    public void spend(long evaluations) {
        referee.checkBudget();
        charge(evaluations);
    }

    /** As {@link #spend}, for work that is done already. It never unwinds the algorithm. */
    public void charge(long evaluations) {
        keeper.spend(Math.min(evaluations, referee.remaining()));
    }

    /** Counts linear algebra, in units of about a microsecond. It spends the budget only once it has a price. */
    public void exert(double work) {
        exerted += work;
        if (work >= workAnEvaluation) {
            spend((long) (work / workAnEvaluation));
        }
    }

    /** All that has been {@linkplain #exert exerted}. */
    public double exerted() {
        return exerted;
    }

    /** From now on, a step that exerts so much work spends an evaluation for it. */
    public void priceWork(double workAnEvaluation) {
        this.workAnEvaluation = workAnEvaluation;
    }
}
