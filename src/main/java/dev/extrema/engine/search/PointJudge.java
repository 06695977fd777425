package dev.extrema.engine.search;

import dev.extrema.engine.model.GraphPass;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns an evaluator's raw output into what algorithms compare: minimised objectives, a violation and a cost. */
final class PointJudge {
    /** An inequality that misses by this share of the largest terms that it has had is surely broken. */
    private static final double CLEARLY = 1e-9;

    private static final double CLEARLY_UNEQUAL = 1e-4;
    private static final int MOST_UNMEASURED = 64;

    private final double[] signs;
    private final boolean[] equality;
    private final boolean[] strict;
    private final double absolute;
    private final boolean relative;
    private final @Nullable Tolerances tolerances;
    private final double[] largestTerms;
    private final double[] misses;
    private int unmeasured = MOST_UNMEASURED;

    /** @param pass of the problem's graph, if it has one */
    PointJudge(Problem problem, @Nullable GraphPass pass) {
        signs = problem.objectives().stream().mapToDouble(Objective::sign).toArray();
        int count = problem.constraints().size();
        equality = new boolean[count];
        strict = new boolean[count];
        for (int i = 0; i < count; i++) {
            equality[i] = problem.constraints().get(i).equality();
            strict[i] = pass != null && pass.graph().relation(i).strict();
        }
        absolute = problem.equalityTolerance();
        relative = problem.judgesByTerms();
        tolerances = pass == null || count == 0
                ? null
                : new Tolerances(pass, problem.space(), relative ? Double.NaN : absolute);
        largestTerms = new double[count];
        misses = new double[count];
    }

    double equalityTolerance(int index) {
        if (!equality[index]) {
            return Double.NaN;
        }
        return relative && tolerances != null ? Tolerances.EQUALITY * tolerances.size(index) : absolute;
    }

    /**
     * NaN if any constraint has no finite value.
     *
     * @param quick whether to spare measuring the terms, which costs more than an evaluation, where the case is clear
     */
    double violation(double[] values, double[] constraints, boolean quick) {
        double sum = 0;
        boolean broken = false;
        boolean borderline = false;
        for (int i = 0; i < constraints.length; i++) {
            double value = constraints[i];
            if (!Double.isFinite(value)) {
                return Double.NaN;
            }
            double miss = Math.max(0, equality[i] ? Math.abs(value) - (relative ? 0 : absolute) : value);
            sum += miss;
            broken |= miss > (equality[i] ? CLEARLY_UNEQUAL : CLEARLY) * largestTerms[i];
            borderline |= miss > 0 || (strict[i] && value >= -CLEARLY * largestTerms[i]);
        }
        if (tolerances == null || (quick && ++unmeasured < MOST_UNMEASURED && (broken || !borderline))) {
            return sum;
        }
        unmeasured = 0;
        sum = tolerances.violation(values, constraints, misses);
        for (int i = 0; i < constraints.length; i++) {
            largestTerms[i] = Math.max(largestTerms[i], tolerances.size(i));
        }
        return sum;
    }

    /** Whether the point last judged in full meets an equality only within its tolerance. */
    boolean loose(Point point) {
        return tolerances != null && point.feasible() && tolerances.loose(point.constraints);
    }

    /** Whether the point last judged holds an inequality only by {@link Tolerances#excused}. */
    boolean excused() {
        return unmeasured == 0 && tolerances != null && tolerances.excused();
    }

    /** The same for a point that was judged earlier. */
    boolean excused(Point point, double[] values) {
        return point.feasible() && violation(values, point.constraints, false) == 0 && excused();
    }

    /** Completes a point whose objectives and constraints an evaluator has just filled. */
    void rank(Point point, double[] values, boolean quick) {
        double[] objectives = point.objectives;
        double violation = equality.length == 0 ? 0 : violation(values, point.constraints, quick);
        boolean valid = Double.isFinite(violation);
        for (int k = 0; k < objectives.length; k++) {
            objectives[k] *= signs[k];
            valid &= Double.isFinite(objectives[k]);
        }
        if (valid) {
            point.violation = Math.min(violation, Math.nextDown(Cost.INVALID));
            point.cost = Cost.of(objectives[0], violation);
        } else {
            Arrays.fill(objectives, Cost.INVALID);
            Arrays.fill(point.constraints, Cost.INVALID);
            point.violation = Cost.INVALID;
            point.cost = Cost.INVALID;
        }
    }
}
