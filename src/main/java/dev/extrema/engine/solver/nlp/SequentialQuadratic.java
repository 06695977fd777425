package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.Matrices;
import java.util.Arrays;

/**
 * Sequential quadratic programming: M. J. D. Powell, "A fast algorithm for nonlinearly constrained optimization
 * calculations", Numerical Analysis, Dundee 1977. Without constraints it is BFGS within a box.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>It aims a hair inside each constraint, so that it ends on a feasible point and not just beside one.
 *   <li>A full step that curved constraints spoil gets a second-order correction.
 *   <li>If the linearised constraints contradict each other, a step need only mend a share of each violation.
 *   <li>On finite differences without constraints, the curvature scales itself ({@link QuadraticModel#soften}), and
 *       line searches that keep falling short are blamed on the gradients, which are then measured more finely.
 * </ul>
 */
public final class SequentialQuadratic extends Descent {
    /** In box widths; the second is for the last few steps. */
    private static final double MARGIN = 1e-9;

    private static final double FINE_MARGIN = 1e-12;
    private static final double[] SHARES_TO_MEND = {1, 0.5, 0.2, 0.05, 0.005, 0};
    private static final double PENALTY_OVER_MULTIPLIER = 1.5;
    private static final double NEGLIGIBLE = 1e-13;

    /** A line search is cut short if it moves less than both of these: in box widths, and as a share of its step. */
    private static final double SHORT_MOVE = 1e-5;

    private static final double SHORT_SHARE = 0.02;
    private static final int MOST_MISLED = 2;

    private final QuadraticModel model;
    private final boolean differenced;
    private final double[] margins;
    private final double[] room;
    private final double[] multipliers;
    private final double[] penalties;
    private final double[] corrected;
    private final double[] gradientBefore;
    private final double[] gradientChange;

    public SequentialQuadratic(SmoothProgram program, int size, int inequalities) {
        this(program, size, inequalities, false);
    }

    /** @param differenced whether the program has no constraints, and its gradients are finite differences */
    SequentialQuadratic(SmoothProgram program, int size, int inequalities, boolean differenced) {
        super(program, size, inequalities);
        this.differenced = differenced;
        model = new QuadraticModel(size, inequalities, equalities);
        margins = new double[inequalities];
        room = new double[inequalities];
        multipliers = new double[inequalities];
        penalties = new double[inequalities];
        corrected = new double[size];
        gradientBefore = new double[size];
        gradientChange = new double[size];
    }

    @Override
    void descend(int iterations) {
        Arrays.fill(penalties, 0);
        onMinimum = false;
        model.reset(steepness() / FIRST_STEP);
        double margin = MARGIN;
        int sinceReset = 0;
        int misledFor = 0;
        boolean sharpened = false;
        for (int iteration = 0; iteration < iterations; iteration++) {
            boolean found = findDirection(margin);
            if (differenced && found && sharpened && noPredictedDecrease()) {
                onMinimum = true;
                return;
            }
            double gain = found ? step() : 0;
            boolean misled = differenced && iteration > size && (gain == 0 || cutShort());
            misledFor = misled ? misledFor + 1 : 0;
            if (misled && (gain == 0 || misledFor == MOST_MISLED)) {
                if (!program.sharpen()) {
                    return;
                }
                program.gradients(x, values, gradients);
                misledFor = 0;
                sharpened = true;
            } else if (gain > NEGLIGIBLE * Math.abs(merit(values)) && Matrices.length(moved) > NEGLIGIBLE) {
                learnCurvature();
                sinceReset++;
            } else if (sinceReset > 1 && (!found || Matrices.length(direction) > 1e-3)) {
                // Failing on a long step is the fault of the curvature, not of the gradients.
                model.reset(steepness() / FIRST_STEP);
                Arrays.fill(penalties, 0);
                sinceReset = 0;
            } else if (program.sharpen()) {
                program.gradients(x, values, gradients);
                sharpened = true;
            } else if (inequalities > 0 && margin > FINE_MARGIN) {
                margin = FINE_MARGIN;
            } else {
                return;
            }
        }
    }

    /** Whether the model's whole step would gain no more than rounding hides. */
    private boolean noPredictedDecrease() {
        return -Matrices.dot(gradients[0], direction) <= 10 * NEGLIGIBLE * Math.abs(values[0]);
    }

    private boolean cutShort() {
        return Matrices.length(moved) < Math.min(SHORT_MOVE, SHORT_SHARE * Matrices.length(direction));
    }

    private boolean findDirection(double margin) {
        if (!model.centreOn(program, x, gradients)) {
            return false;
        }
        for (int i = 0; i < inequalities; i++) {
            margins[i] = i < equalities ? 0 : margin * Matrices.length(gradients[i + 1]);
        }
        if (solve(1)) {
            return true;
        }
        Arrays.fill(margins, 0);
        for (double share : SHARES_TO_MEND) {
            if (solve(share)) {
                return true;
            }
        }
        return false;
    }

    private boolean solve(double shareToMend) {
        for (int i = 0; i < inequalities; i++) {
            double excess = values[i + 1] + margins[i];
            room[i] = miss(i, excess) > 0 ? -shareToMend * excess : -excess;
        }
        return solveInto(direction);
    }

    private boolean solveInto(double[] step) {
        boolean found = model.solve(room, step);
        program.worked(model.work());
        return found;
    }

    private double step() {
        double fall = -Matrices.dot(gradients[0], direction);
        for (int i = 0; i < inequalities; i++) {
            multipliers[i] = model.multiplier(i);
            double needed = PENALTY_OVER_MULTIPLIER * Math.abs(multipliers[i]);
            penalties[i] = Math.max(needed, (penalties[i] + needed) / 2);
            double excess = values[i + 1] + margins[i];
            double left = excess + Matrices.dot(gradients[i + 1], direction);
            fall += penalties[i] * (miss(i, excess) - miss(i, left));
        }
        if (!(fall > 0)) {
            return 0;
        }
        double start = merit(values);
        double probed = probe(1, direction);
        if (inequalities > 0 && !sufficient(start - probed, fall) && Double.isFinite(probed) && correct()) {
            double gain = start - probe(1, corrected);
            if (sufficient(gain, fall)) {
                acceptTrial(true);
                return gain;
            }
        }
        return searchLine(probed, fall, inequalities == 0);
    }

    /** Solves again, allowing for how far each constraint was from its tangent at the point just probed. */
    private boolean correct() {
        boolean violated = false;
        for (int i = 0; i < inequalities; i++) {
            violated |= miss(i, trialValues[i + 1]) > 0;
            room[i] = Matrices.dot(gradients[i + 1], direction) - trialValues[i + 1] - margins[i];
        }
        return violated && solveInto(corrected);
    }

    private void learnCurvature() {
        lagrangianGradient(multipliers, gradientBefore);
        program.gradients(x, values, gradients);
        lagrangianGradient(multipliers, gradientChange);
        Matrices.addScaled(gradientChange, -1, gradientBefore);
        if (differenced) {
            model.soften(moved, gradientChange);
        }
        model.learn(moved, gradientChange);
    }

    @Override
    double merit(double[] at) {
        double merit = at[0];
        for (int i = 0; i < inequalities; i++) {
            merit += penalties[i] * miss(i, at[i + 1] + margins[i]);
        }
        return merit;
    }
}
