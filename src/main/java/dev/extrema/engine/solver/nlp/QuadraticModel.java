package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.ActiveSetQp;
import dev.extrema.engine.linalg.Cholesky;
import dev.extrema.engine.linalg.Matrices;
import java.util.Arrays;

/** A BFGS estimate of curvature, and the step that minimises it within the box and the linearised constraints. */
final class QuadraticModel {
    /** Bounds the free step to so many box widths, whose rounding would otherwise swamp the constrained one. */
    private static final double LONGEST_STEP = 1e5;

    private static final double DAMPING = 0.2;
    private static final double MOST_SOFTENING = 0.3;

    private final int size;
    private final int inequalities;
    private final int equalities;
    private final double[][] hessian;
    private final Cholesky factor;
    private final ActiveSetQp projection;
    private final double[] lengths;
    private final double[] freeStep;
    private final double[] product;

    QuadraticModel(int size, int inequalities, int equalities) {
        this.size = size;
        this.equalities = equalities;
        this.inequalities = inequalities;
        hessian = new double[size][size];
        factor = new Cholesky(size);
        projection = new ActiveSetQp(size, inequalities + 2 * size, equalities, equalities > 0);
        lengths = new double[inequalities + size];
        freeStep = new double[size];
        product = new double[size];
    }

    void reset(double curvature) {
        for (int j = 0; j < size; j++) {
            Arrays.fill(hessian[j], 0);
            hessian[j][j] = curvature;
        }
    }

    /**
     * Lowers all curvatures if the last step met less than expected, which BFGS alone is slow to learn: M. Al-Baali,
     * "Global and superlinear convergence of a restricted class of self-scaling methods", 1998.
     */
    void soften(double[] step, double[] change) {
        Matrices.multiply(hessian, step, product);
        double share = Matrices.dot(step, change) / Matrices.dot(step, product);
        if (share > 0 && share < 1) {
            for (double[] row : hessian) {
                for (int j = 0; j < size; j++) {
                    row[j] *= Math.max(MOST_SOFTENING, share);
                }
            }
        }
    }

    /** Powell's damped update, which stays positive definite. It overwrites the change of gradient. */
    void learn(double[] step, double[] change) {
        Matrices.multiply(hessian, step, product);
        double expected = Matrices.dot(step, product);
        double seen = Matrices.dot(step, change);
        if (!(expected > 0)) {
            return;
        }
        if (seen <= 0 || (inequalities > 0 && seen < DAMPING * expected)) {
            double share = (1 - DAMPING) * expected / (expected - seen);
            for (int j = 0; j < size; j++) {
                change[j] = share * change[j] + (1 - share) * product[j];
            }
            seen = DAMPING * expected;
        }
        for (int j = 0; j < size; j++) {
            Matrices.addScaled(hessian[j], change[j] / seen, change);
            Matrices.addScaled(hessian[j], -product[j] / expected, product);
        }
    }

    /** Changes to coordinates in which the Hessian is the identity; false if it is no longer positive definite. */
    boolean centreOn(SmoothProgram program, double[] x, double[][] gradients) {
        if (!factor.factor(hessian, size, Matrices.length(gradients[0]) / LONGEST_STEP)) {
            return false;
        }
        Arrays.fill(freeStep, 0);
        Matrices.addScaled(freeStep, -1, gradients[0]);
        factor.solveLower(freeStep);
        for (int i = 0; i < inequalities; i++) {
            System.arraycopy(gradients[i + 1], 0, projection.normals[i], 0, size);
            transformFace(i);
        }
        for (int j = 0; j < size; j++) {
            int top = inequalities + j;
            Arrays.fill(projection.normals[top], 0);
            projection.normals[top][j] = 1;
            transformFace(top);
            Arrays.fill(projection.normals[top + size], 0);
            Matrices.addScaled(projection.normals[top + size], -1, projection.normals[top]);
            projection.offsets[top] = (program.upper(j) - x[j]) / lengths[top];
            projection.offsets[top + size] = (x[j] - program.lower(j)) / lengths[top];
        }
        return true;
    }

    private void transformFace(int face) {
        double[] normal = projection.normals[face];
        factor.solveLower(normal);
        double length = Matrices.length(normal);
        // A constraint with no gradient, such as one on integers alone, cannot be mended here and is left out.
        lengths[face] = length > 0 ? length : Double.POSITIVE_INFINITY;
        for (int j = 0; j < size; j++) {
            normal[j] /= lengths[face];
        }
    }

    /** Finds the best step along which inequality i rises by at most {@code room[i]}; returns false if none does. */
    boolean solve(double[] room, double[] step) {
        for (int i = 0; i < inequalities; i++) {
            projection.offsets[i] = room[i] / lengths[i];
        }
        System.arraycopy(freeStep, 0, step, 0, size);
        boolean found = projection.project(step);
        factor.solveUpper(step);
        return found && Double.isFinite(Matrices.dot(step, step));
    }

    /** The operations of the last solution. */
    double work() {
        return projection.work();
    }

    /** Of inequality i in the last solution. */
    double multiplier(int i) {
        return (i < equalities ? projection.multipliers[i] : Math.max(0, projection.multipliers[i])) / lengths[i];
    }
}
