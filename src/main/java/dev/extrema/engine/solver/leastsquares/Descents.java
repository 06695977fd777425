package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Residuals;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.solver.leastsquares.Misfit.Tangent;
import org.jspecify.annotations.Nullable;

/** From a start to the nearest point that is allowed: within the bounds, then the constraints, then on whole values. */
final class Descents {
    /** How far a descent goes: so many steps, or until a full one promises less than this share of the loss. */
    enum Depth {
        GLANCE(15, 1e-3),
        ROUGH(60, 1e-8),
        LONG(600, 1e-8),
        /** To the last digit. */
        FINE(1000, 0);

        private final int steps;
        private final double tolerance;

        Depth(int steps, double tolerance) {
            this.steps = steps;
            this.tolerance = tolerance;
        }
    }

    record Landing(double[] values, double score, double noise, boolean feasible) {
        static final Landing NONE = new Landing(new double[0], Double.POSITIVE_INFINITY, 0, false);

        boolean found() {
            return values.length > 0;
        }

        /** By more than a rough descent or rounding could account for. */
        boolean beats(Landing other) {
            if (!found() || !other.found()) {
                return found();
            }
            double margin =
                    SAME * score + Math.min(10 * Math.max(noise, other.noise), 1e4 * Math.min(noise, other.noise));
            return feasible == other.feasible ? score + margin < other.score : feasible;
        }
    }

    private static final double SAME = 1e-6;
    private static final int TIGHTENINGS = 20;

    final Misfit misfit;
    final Unknowns unknowns;

    private final @Nullable ConstraintPenalty penalty;

    /** @param limits a graph whose constraints are on the unknowns */
    Descents(Passes passes, Residuals residuals, Unknowns unknowns, @Nullable Graph limits) {
        this.unknowns = unknowns;
        misfit = new Misfit(passes, residuals, unknowns);
        penalty = limits == null || limits.constraints() == 0 ? null : new ConstraintPenalty(limits, unknowns.size());
    }

    /** Whether there is only one valley. */
    boolean convex() {
        return penalty == null && unknowns.searched().isEmpty();
    }

    /** Sets the linear variables, and gives the score. */
    double project(double[] values) {
        return misfit.project(values, unknowns.lower(), unknowns.upper());
    }

    /** From a start whose linear variables are set first, if that leaves it a value. */
    Landing fromProjected(double[] start, Depth depth) {
        double[] projected = start.clone();
        return from(unknowns.linear().isEmpty() || !Double.isFinite(project(projected)) ? start : projected, depth);
    }

    Landing from(double[] start, Depth depth) {
        return from(start, unknowns, depth);
    }

    /** @param free the unknowns, of which some may be held where the start has them */
    Landing from(double[] start, Unknowns free, Depth depth) {
        Landing landing = within(start, free, depth);
        Unknowns left = free;
        for (int j = 0; j < free.size() && landing.found(); j++) {
            Axis axis = free.axes()[j];
            if (axis.discrete() && free.lower()[j] < free.upper()[j]) {
                double value = landing.values[j];
                double near = axis.nearest(value);
                double far = axis.nearest(near + Math.copySign(axis.step(), value - near));
                Landing rounded = pinned(landing, j, near, left, depth);
                Landing other = far == near ? rounded : pinned(landing, j, far, left, depth);
                landing = other.beats(rounded) ? other : rounded;
                left = left.holding(j, landing.found() ? landing.values[j] : near);
            }
        }
        return landing;
    }

    private Landing pinned(Landing from, int j, double value, Unknowns free, Depth depth) {
        return within(Matrices.with(from.values, j, value), free.holding(j, value), depth);
    }

    private Landing within(double[] given, Unknowns bounds, Depth depth) {
        double[] start = bounds.clamped(given);
        LevenbergMarquardt free = new LevenbergMarquardt(misfit, bounds, null);
        Tangent end = free.descend(start, depth.steps, depth.tolerance);
        if (end == null) {
            return Landing.NONE;
        }
        end = depth == Depth.FINE ? free.refine(end) : end;
        if (penalty == null || penalty.holds(end.values())) {
            double score = misfit.loss.robust() ? misfit.score(end.values()) : end.loss();
            return new Landing(end.values(), score, end.noise(), true);
        }
        penalty.begin(end);
        LevenbergMarquardt held = new LevenbergMarquardt(misfit, bounds, penalty);
        // A start that obeys the constraints may lie in a better valley than the point to which they pull the free end.
        double[] values = penalty.holds(start) ? start : end.values();
        for (int round = 0; round == 0 || (round < TIGHTENINGS && penalty.tighten(values)); round++) {
            Tangent next = held.descend(values, depth.steps, depth.tolerance);
            values = next == null ? values : held.refine(next).values();
        }
        return new Landing(values, misfit.score(values), end.noise(), penalty.holds(values));
    }
}
