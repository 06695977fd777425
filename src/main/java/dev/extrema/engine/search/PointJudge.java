package dev.extrema.engine.search;

import java.util.Arrays;

/** Turns an evaluator's raw output into what algorithms compare: minimised objectives, a violation and a cost. */
final class PointJudge {
    private final double[] signs;
    private final double[] equalityTolerances;

    PointJudge(Problem problem) {
        signs = problem.objectives().stream().mapToDouble(Objective::sign).toArray();
        equalityTolerances = problem.constraints().stream()
                .mapToDouble(constraint -> constraint.equality() ? problem.equalityTolerance() : Double.NaN)
                .toArray();
    }

    double equalityTolerance(int index) {
        return equalityTolerances[index];
    }

    /** NaN if any constraint has no finite value. */
    double violation(double[] constraints) {
        double sum = 0;
        for (int i = 0; i < constraints.length; i++) {
            double value = constraints[i];
            if (!Double.isFinite(value)) {
                return Double.NaN;
            }
            double tolerance = equalityTolerances[i];
            sum += Math.max(0, Double.isNaN(tolerance) ? value : Math.abs(value) - tolerance);
        }
        return sum;
    }

    /** Completes a point whose objectives and constraints an evaluator has just filled. */
    void rank(Point point) {
        double[] objectives = point.objectives;
        double violation = violation(point.constraints);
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
