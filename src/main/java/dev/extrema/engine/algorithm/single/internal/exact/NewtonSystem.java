package dev.extrema.engine.algorithm.single.internal.exact;

import java.util.Arrays;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Rng;
/**
 * Solves (H + B + J'WJ) step = downhill, where H is a program's exact Hessian and B and W are diagonal, by conjugate
 * gradients. The preconditioner is the same system with H as a diagonal: C. Keller, N. I. M. Gould and A. J. Wathen,
 * "Constraint preconditioning for indefinite linear systems", SIAM Journal on Matrix Analysis and Applications 21, 2000.
 */
final class NewtonSystem {
    private static final int PROBES = 2;
    private static final int MOST_STEPS = 400;

    /** The share of the squared residual that may be left. */
    private static final double ROUGHLY = 1e-4;

    /** B, which the caller fills. */
    final double[] ofBounds;

    /** W, which the caller fills. */
    final double[] ofRows;

    final ConstraintSlopes slopes;

    private final ExactProgram program;
    private final Rng random = new Rng(0);
    private final double[] diagonal;
    private final double[] residual;
    private final double[] guess;
    private final double[] direction;
    private final double[] image;
    private double curvature;

    NewtonSystem(ExactProgram program, int size) {
        this.program = program;
        slopes = new ConstraintSlopes(size, program.rows());
        ofBounds = new double[size];
        ofRows = new double[program.rows()];
        diagonal = new double[size];
        residual = new double[size];
        guess = new double[size];
        direction = new double[size];
        image = new double[size];
    }

    /** The mean length of H's rows, when last solved. */
    double curvature() {
        return curvature;
    }

    /** Where the system is not convex, the step goes some way along the first direction that shows it. */
    void solve(double[] downhill, double[] step) {
        prepare();
        System.arraycopy(downhill, 0, residual, 0, step.length);
        Arrays.fill(step, 0);
        slopes.solve(residual, direction);
        double square = Matrices.dot(residual, direction);
        double enough = ROUGHLY * square;
        for (int k = 0; k < MOST_STEPS && square > enough; k++) {
            multiply();
            double bend = Matrices.dot(direction, image);
            if (!(bend > 0)) {
                Matrices.addScaled(step, Math.min(10, square / Math.max(-bend, Double.MIN_NORMAL)), direction);
                return;
            }
            Matrices.addScaled(step, square / bend, direction);
            Matrices.addScaled(residual, -square / bend, image);
            slopes.solve(residual, guess);
            double kept = Matrices.dot(residual, guess) / square;
            square *= kept;
            Arrays.setAll(direction, j -> guess[j] + kept * direction[j]);
        }
    }

    /** Products with random signs measure the lengths of H's rows, exactly where it is diagonal. */
    private void prepare() {
        Arrays.fill(diagonal, 0);
        for (int probe = 0; probe < PROBES; probe++) {
            Arrays.setAll(direction, j -> random.gaussian() < 0 ? -1 - 0.3 * random.uniform() : 1 + 0.3 * random.uniform());
            program.bend(direction, image);
            Arrays.setAll(diagonal, j -> diagonal[j] + Math.abs(image[j] / direction[j]) / PROBES);
        }
        curvature = Arrays.stream(diagonal).average().orElse(0);
        Arrays.setAll(diagonal, j -> diagonal[j] + ofBounds[j]);
        slopes.factorise(diagonal, ofRows);
    }

    private void multiply() {
        program.bend(direction, image);
        Arrays.setAll(image, j -> image[j] + ofBounds[j] * direction[j]);
        for (int row = 0; row < ofRows.length; row++) {
            slopes.addTo(image, row, ofRows[row] * slopes.dot(row, direction));
        }
    }
}
