package dev.extrema.engine.search;

import java.util.List;

/**
 * Everything that, with a seed, determines a run.
 *
 * @param workers how many evaluations can be under way at once
 * @param targetValue a feasible point this good, in the user's sign, ends the run; NaN for none
 * @param targetError a feasible point closer than this to the known optimum ends the run; NaN for none
 * @param startPoints the user's values, evaluated before anything else
 */
public record Plan(
        Problem problem,
        Algorithm algorithm,
        Recorder.Factory recorder,
        long budget,
        int workers,
        double targetValue,
        double targetError,
        List<double[]> startPoints) {

    public Plan {
        if (budget < 1) {
            throw new IllegalArgumentException("the budget must be at least 1, not " + budget);
        }
    }

    public Plan(Problem problem, Algorithm algorithm, Recorder.Factory recorder, long budget) {
        this(problem, algorithm, recorder, budget, 1, Double.NaN, Double.NaN, List.of());
    }

    public Plan withTargetValue(double value) {
        return new Plan(problem, algorithm, recorder, budget, workers, value, targetError, startPoints);
    }

    public Plan withTargetError(double error) {
        return new Plan(problem, algorithm, recorder, budget, workers, targetValue, error, startPoints);
    }

    /** In formulas, the first point also says how large each variable without a start of its own may be. */
    public Plan withStartPoints(List<double[]> points) {
        Problem sized = points.isEmpty() || problem.graph() == null
                ? problem
                : problem.toBuilder().sizedLike(points.get(0)).build();
        return new Plan(sized, algorithm, recorder, budget, workers, targetValue, targetError, points);
    }

    public Plan withWorkers(int count) {
        return new Plan(problem, algorithm, recorder, budget, count, targetValue, targetError, startPoints);
    }

    public Plan withProblem(Problem other) {
        return new Plan(other, algorithm, recorder, budget, workers, targetValue, targetError, startPoints);
    }

    public Shape shape() {
        return problem.shape(budget, workers);
    }

    /** Runs to the end on this thread. */
    public RunResult run(long seed) {
        return new Run(this, seed).execute();
    }

    boolean reachesTarget(Point point) {
        double sign = problem.objectives().get(0).sign();
        double value = point.objectives[0];
        return point.feasible()
                && (problem.feasibilityOnly()
                        || value <= sign * targetValue
                        || value - sign * problem.truth().optimum() <= targetError);
    }
}
