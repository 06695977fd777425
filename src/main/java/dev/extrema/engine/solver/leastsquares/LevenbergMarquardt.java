package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.solver.leastsquares.Misfit.Tangent;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One descent. J. J. Moré, The Levenberg-Marquardt algorithm: implementation and theory, 1978, with the trust region set
 * through its damping as in H. B. Nielsen, Damping parameter in Marquardt's method, 1999. Departures:
 *
 * <ul>
 *   <li>Each step is solved within the bounds.
 *   <li>Linear variables are not damped, and are solved anew at each trial: L. Kaufman's form of variable projection, 1975.
 *   <li>The region is also sized by each variable's own size, so that one with little effect is not thrown far away.
 *   <li>A robust loss is reweighted at each step, and its steps, which fall short, are doubled while that helps.
 *   <li>Rate constants are also tried with the step taken in their logarithms, where their valleys are straighter.
 * </ul>
 */
final class LevenbergMarquardt {
    private static final double FIRST_DAMPING = 1e-2;
    private static final double LEAST_DAMPING = 1e-30;

    /** Linear variables are not damped, so the decrease that rounding predicts for them never shrinks, and the retries need an end. */
    private static final double MOST_GROWTH = 1 << 16;

    /** Enough to report the point that was reached. */
    private static final int RESERVE = 3;

    private static final int SLOW_STEPS = 40;

    /** After so many steps, a descent on rate equations ends once it has done so much work; one to the last digit, thrice that. */
    private static final int SURE_STEPS = 30;

    private static final double MOST_WORK = 1e9;

    /** The logarithm of the largest factor of one step. */
    private static final double MOST_RATIO = 3;

    private final Passes passes;
    private final Misfit misfit;
    private final double[] lower;
    private final double[] upper;
    private final BitSet projected;
    private final BitSet byRatio;
    private final @Nullable ConstraintPenalty penalty;
    private final double[] scales;
    private final double[] sizes;

    /** With a penalty, which projection does not see, no variable is projected. */
    LevenbergMarquardt(Misfit misfit, Unknowns unknowns, @Nullable ConstraintPenalty penalty) {
        this.misfit = misfit;
        this.penalty = penalty;
        passes = misfit.passes;
        lower = unknowns.lower();
        upper = unknowns.upper();
        projected = penalty == null && misfit.loss == Loss.SQUARES ? unknowns.linear() : new BitSet();
        byRatio = unknowns.byRatio();
        scales = new double[lower.length];
        sizes = new double[lower.length];
    }

    /** Until the predicted decrease of a full step is less than this share of the loss. Null if the start has no value. */
    @Nullable
    Tangent descend(double[] start, int steps, double tolerance) {
        Arrays.fill(scales, 0);
        Arrays.fill(sizes, 0);
        double lastWork = passes.work + MOST_WORK * (tolerance > 0 ? 1 : 3);
        Tangent here = misfit.tangent(start, penalty);
        double damping = FIRST_DAMPING;
        for (int taken = 0; here != null && taken < steps && (taken < SURE_STEPS || passes.work < lastWork); taken++) {
            rescale(here, taken >= SLOW_STEPS);
            double enough = Math.max(tolerance * here.loss(), here.noise());
            Tangent next = null;
            for (double growth = 2; next == null; growth *= 2) {
                double[] step = step(here, damping);
                while (growth == 2 && here.squares().gain(step) <= enough && damping > LEAST_DAMPING) {
                    damping *= 1e-4;
                    step = step(here, damping);
                }
                double predicted = here.squares().gain(step);
                if (!(predicted > (growth == 2 ? enough : here.noise()))
                        || growth > MOST_GROWTH
                        || passes.remaining() <= RESERVE) {
                    return here;
                }
                next = attempt(here, step);
                double agreement = next == null ? 0 : 2 * (here.loss() - next.loss()) / predicted - 1;
                damping *= next == null ? growth : Math.max(0.2, 1 - agreement * agreement * agreement);
            }
            here = next;
        }
        return here;
    }

    /** Full steps while they shrink. The gradients still show the way where rounding hides the fall of the loss. */
    Tangent refine(Tangent from) {
        Tangent here = from;
        for (int taken = 0; taken < 50 && passes.remaining() > RESERVE; taken++) {
            double[] step = step(here, 0);
            Tangent next = misfit.tangent(moved(here, step, 1), penalty);
            if (next == null
                    || next.loss() > from.loss() + Math.min(from.noise(), from.loss())
                    || !(next.squares().gain(step(next, 0))
                            < 0.9 * here.squares().gain(step))) {
                break;
            }
            here = next;
        }
        return here;
    }

    /**
     * Both measures fade, so that a wild start is forgotten. In a slow descent the sizes grow again, or a variable whose steps
     * shrink with it might never get across 0.
     */
    private void rescale(Tangent here, boolean slow) {
        for (int j = 0; j < scales.length; j++) {
            sizes[j] = Math.max(sizes[j] * (slow ? 1.2 : 0.5), Math.abs(here.values()[j]));
            double bySize = sizes[j] > 0 ? Math.min(1e100, Math.sqrt(here.loss()) / sizes[j]) : 0;
            double byColumn = here.squares().length(j);
            scales[j] = Math.max(
                    Math.min(scales[j] / 2, 100 * byColumn), Math.max(byColumn, Math.min(bySize, 1e8 * byColumn)));
        }
    }

    private double[] step(Tangent here, double damping) {
        double[] weights = new double[scales.length];
        double[] least = new double[scales.length];
        double[] most = new double[scales.length];
        for (int j = 0; j < scales.length; j++) {
            weights[j] = projected.get(j) ? 0 : Math.sqrt(damping) * scales[j];
            least[j] = lower[j] - here.values()[j];
            most[j] = upper[j] - here.values()[j];
        }
        return here.squares().solve(weights, least, most);
    }

    private @Nullable Tangent attempt(Tangent here, double[] step) {
        double[] trial = moved(here, step, 1);
        double loss = lossAt(trial);
        if (!byRatio.isEmpty()) {
            double[] scaled = scaled(here, step);
            double lossScaled = lossAt(scaled);
            trial = lossScaled < loss ? scaled : trial;
            loss = Math.min(loss, lossScaled);
        }
        if (!(loss < here.loss())) {
            return null;
        }
        for (double length = 2; misfit.loss.robust() && passes.remaining() > RESERVE; length *= 2) {
            double[] further = moved(here, step, length);
            double lossFurther = lossAt(further);
            if (!(lossFurther < loss)) {
                break;
            }
            loss = lossFurther;
            trial = further;
        }
        Tangent next = misfit.tangent(trial, penalty);
        return next != null && next.loss() < here.loss() ? next : null;
    }

    /** Also sets the variables that are projected. */
    private double lossAt(double[] values) {
        return projected.isEmpty()
                ? misfit.at(values) + (penalty == null ? 0 : penalty.at(values))
                : misfit.project(values, lower, upper);
    }

    /** The same step to first order, but by factors. */
    private double[] scaled(Tangent here, double[] step) {
        double[] values = moved(here, step, 1);
        byRatio.stream().forEach(j -> {
            double value = here.values()[j];
            if (value != 0 && values[j] > lower[j] && values[j] < upper[j] && step[j] / value < MOST_RATIO) {
                values[j] = Math.max(
                        lower[j], Math.min(upper[j], value * StrictMath.exp(Math.max(-MOST_RATIO, step[j] / value))));
            }
        });
        return values;
    }

    /** A step that was cut at a bound ends exactly on it. */
    private double[] moved(Tangent here, double[] step, double length) {
        double[] values = here.values().clone();
        for (int j = 0; j < values.length; j++) {
            double move = length * step[j];
            values[j] = move <= lower[j] - values[j]
                    ? lower[j]
                    : move >= upper[j] - values[j] ? upper[j] : values[j] + move;
        }
        return values;
    }
}
