package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.Matrices;
import java.util.Arrays;

/**
 * L-BFGS, for more variables than a dense matrix suits: D. C. Liu and J. Nocedal, "On the limited memory BFGS method
 * for large scale optimization", Mathematical Programming 45, 1989. Steps are projected onto the box, and constraints
 * enter through an augmented Lagrangian that aims a hair inside each.
 */
public final class LimitedMemory extends Descent {
    public static final int PAIRS = 20;

    private static final int ITERATIONS_AN_UPDATE = 12;
    private static final double MARGIN = 1e-8;
    private static final double NEGLIGIBLE = 1e-13;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] curvatures = new double[PAIRS];
    private final double[] parts = new double[PAIRS];
    private final double[] gradient;
    private final double[] multipliers;
    private final double[] pulls;
    private final double[] weights;
    private final double[] margins;
    private final double[] earlierExcess;
    private int pairs;

    public LimitedMemory(SmoothProgram program, int size, int inequalities) {
        super(program, size, inequalities);
        steps = new double[PAIRS][size];
        changes = new double[PAIRS][size];
        gradient = new double[size];
        multipliers = new double[inequalities];
        pulls = new double[inequalities];
        weights = new double[inequalities];
        margins = new double[inequalities];
        earlierExcess = new double[inequalities];
    }

    @Override
    void descend(int iterations) {
        for (int i = 0; i < inequalities; i++) {
            double length = Matrices.length(gradients[i + 1]);
            weights[i] = length > 0 ? steepness() / (FIRST_STEP * length * length) : 0;
            margins[i] = MARGIN * length;
        }
        Arrays.fill(multipliers, 0);
        Arrays.fill(earlierExcess, Double.POSITIVE_INFINITY);
        pairs = 0;
        int failures = 0;
        for (int iteration = 1; iteration <= iterations && failures < (inequalities > 0 ? 6 : 3); iteration++) {
            meritGradient(gradient);
            findDirection();
            double fall = -Matrices.dot(gradient, direction);
            double gain = fall > 0 ? searchLine(probe(1, direction), fall, true) : 0;
            if (gain > NEGLIGIBLE * Math.abs(merit(values)) && Matrices.length(moved) > NEGLIGIBLE) {
                learnCurvature();
                failures = 0;
            } else if (program.sharpen()) {
                program.gradients(x, values, gradients);
            } else {
                pairs = 0;
                failures++;
            }
            if (failures > 0 || iteration % ITERATIONS_AN_UPDATE == 0) {
                updateMultipliers();
            }
        }
    }

    private void findDirection() {
        for (int j = 0; j < size; j++) {
            direction[j] = held(j) ? 0 : -gradient[j];
        }
        int oldest = Math.max(0, pairs - PAIRS);
        for (int k = pairs - 1; k >= oldest; k--) {
            int slot = k % PAIRS;
            parts[slot] = Matrices.dot(steps[slot], direction) / curvatures[slot];
            Matrices.addScaled(direction, -parts[slot], changes[slot]);
        }
        int last = Math.floorMod(pairs - 1, PAIRS);
        double scale = pairs == 0
                ? FIRST_STEP / Matrices.length(direction)
                : curvatures[last] / Matrices.dot(changes[last], changes[last]);
        for (int j = 0; j < size; j++) {
            direction[j] *= scale;
        }
        for (int k = oldest; k < pairs; k++) {
            int slot = k % PAIRS;
            double part = Matrices.dot(changes[slot], direction) / curvatures[slot];
            Matrices.addScaled(direction, parts[slot] - part, steps[slot]);
        }
        for (int j = 0; j < size; j++) {
            direction[j] = held(j) ? 0 : direction[j];
        }
    }

    /** Whether coordinate j presses against its bound. */
    private boolean held(int j) {
        return gradient[j] > 0 ? x[j] <= program.lower(j) : x[j] >= program.upper(j);
    }

    private void learnCurvature() {
        program.gradients(x, values, gradients);
        double[] change = direction;
        meritGradient(change);
        for (int j = 0; j < size; j++) {
            change[j] = moved[j] == 0 ? 0 : change[j] - gradient[j];
        }
        double curvature = Matrices.dot(moved, change);
        if (curvature > 0) {
            int slot = pairs++ % PAIRS;
            curvatures[slot] = curvature;
            System.arraycopy(moved, 0, steps[slot], 0, size);
            System.arraycopy(change, 0, changes[slot], 0, size);
        }
    }

    private void updateMultipliers() {
        for (int i = 0; i < inequalities; i++) {
            multipliers[i] = pull(i, values);
            if (values[i + 1] > 0 && values[i + 1] > earlierExcess[i] / 4) {
                weights[i] *= 3;
            }
            earlierExcess[i] = Math.abs(values[i + 1]);
        }
    }

    private double pull(int i, double[] at) {
        return Math.max(0, multipliers[i] + weights[i] * (at[i + 1] + margins[i]));
    }

    private void meritGradient(double[] target) {
        for (int i = 0; i < inequalities; i++) {
            pulls[i] = pull(i, values);
        }
        lagrangianGradient(pulls, target);
    }

    @Override
    double merit(double[] at) {
        double merit = at[0];
        for (int i = 0; i < inequalities; i++) {
            double pull = pull(i, at);
            merit += pull > 0 ? pull * pull / (2 * weights[i]) : 0;
        }
        return merit;
    }
}
