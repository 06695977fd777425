package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.Matrices;

/** What the descent methods share: a current point, and a line search from it on a merit function. */
public abstract class Descent {
    /** How far the first step goes, in box widths. */
    static final double FIRST_STEP = 0.1;

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MOST_CUTS = 10;
    private static final int MOST_REFITS = 3;

    final SmoothProgram program;
    final int size;

    /** All rows after the objective, the first of which may be equalities. */
    final int inequalities;

    final int equalities;
    final double[] x;
    final double[] values;
    final double[][] gradients;
    final double[] direction;
    final double[] trial;
    final double[] trialValues;

    /** The last move of x. */
    final double[] moved;

    /** Whether the last descent is known to have ended on a smooth minimum, and not by stalling. */
    boolean onMinimum;

    Descent(SmoothProgram program, int size, int inequalities) {
        this.program = program;
        this.size = size;
        equalities = program.equalities();
        this.inequalities = inequalities;
        x = new double[size];
        values = new double[inequalities + 1];
        gradients = new double[inequalities + 1][size];
        direction = new double[size];
        trial = new double[size];
        trialValues = new double[inequalities + 1];
        moved = new double[size];
    }

    /** Descends from the point, which it overwrites, until nothing is gained or after so many iterations. */
    public final void minimize(double[] point, int iterations) {
        System.arraycopy(point, 0, x, 0, size);
        if (program.values(x, values)) {
            program.gradients(x, values, gradients);
            descend(iterations);
            System.arraycopy(x, 0, point, 0, size);
        }
    }

    abstract void descend(int iterations);

    abstract double merit(double[] at);

    /** The merit of x plus so many times the step, which is left in {@code trial}. */
    final double probe(double length, double[] step) {
        for (int j = 0; j < size; j++) {
            trial[j] = Math.max(program.lower(j), Math.min(program.upper(j), x[j] + length * step[j]));
        }
        return program.values(trial, trialValues) ? merit(trialValues) : Double.POSITIVE_INFINITY;
    }

    /** By how much row i is broken at this value. */
    final double miss(int i, double value) {
        return i < equalities ? Math.abs(value) : Math.max(0, value);
    }

    static boolean sufficient(double gain, double expected) {
        return gain > 0 && gain >= SUFFICIENT_DECREASE * expected;
    }

    /**
     * Moves along the direction, whose full step has just been probed.
     *
     * @param fall the rate at which the merit should fall
     * @param refit whether to seek the lowest point of the line, which costs little beside a gradient
     * @return what the merit gained; 0 if x stayed
     */
    final double searchLine(double probed, double fall, boolean refit) {
        double start = merit(values);
        double length = 1;
        for (int cuts = 0; !sufficient(start - probed, length * fall); cuts++) {
            if (cuts == MOST_CUTS || start - length * fall == start) {
                return 0;
            }
            double share = Double.isFinite(probed) ? vertex(start - probed, length * fall) : 0.3;
            length *= Math.max(refit ? 0.02 : 0.1, Math.min(0.5, share));
            probed = probe(length, direction);
        }
        acceptTrial(true);
        double reached = length;
        for (int refits = 0; refit && refits < MOST_REFITS; refits++) {
            double share = vertex(start - probed, reached * fall);
            if (share > 0.8 && share < 1.25) {
                break;
            }
            double further = probe(reached * (share - 1), direction);
            if (!(further < probed)) {
                break;
            }
            acceptTrial(false);
            probed = further;
            reached *= share;
        }
        return start - probed;
    }

    /** Where the parabola through a step's gain is lowest, as a share of that step; at most 10. */
    private static double vertex(double gain, double expected) {
        return gain < 0.95 * expected ? 0.5 * expected / (expected - gain) : 10;
    }

    /** @param first false if this continues the last move */
    final void acceptTrial(boolean first) {
        for (int j = 0; j < size; j++) {
            moved[j] = (first ? 0 : moved[j]) + (trial[j] - x[j]);
        }
        System.arraycopy(trial, 0, x, 0, size);
        System.arraycopy(trialValues, 0, values, 0, values.length);
    }

    /** The gradient of the objective plus the inequalities times their multipliers. */
    final void lagrangianGradient(double[] multipliers, double[] gradient) {
        System.arraycopy(gradients[0], 0, gradient, 0, size);
        for (int i = 0; i < inequalities; i++) {
            if (multipliers[i] != 0) {
                Matrices.addScaled(gradient, multipliers[i], gradients[i + 1]);
            }
        }
    }

    /** The length of the objective's gradient; 1 where it is flat, so that constraints can still be mended. */
    final double steepness() {
        double length = Matrices.length(gradients[0]);
        return length > 0 ? length : 1;
    }
}
