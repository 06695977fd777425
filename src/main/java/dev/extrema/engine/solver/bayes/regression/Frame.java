package dev.extrema.engine.solver.bayes.regression;

import dev.extrema.engine.linalg.Cholesky;
import dev.extrema.engine.linalg.Matrices;
import java.util.Arrays;

/** Linear coordinates for offsets in the unit box: at first the box's own, or else those of a valley. */
final class Frame {
    /** Keeps a valley's breadth above about a three-hundredth of its length. */
    private static final double LEAST_VARIANCE = 1e-5;

    private final double[][] scatter;
    private final Cholesky factor;
    private final double[] offset;
    private boolean turned;

    Frame(int dimension) {
        scatter = new double[dimension][dimension];
        factor = new Cholesky(dimension);
        offset = new double[dimension];
    }

    /** Takes the coordinates in which the first of these points, seen from the centre, spread evenly. */
    void follow(double[] centre, double[][] points, int[] indices, int count) {
        int n = offset.length;
        for (double[] row : scatter) {
            Arrays.fill(row, 0);
        }
        double trace = 0;
        for (int i = 0; i < count; i++) {
            System.arraycopy(points[indices[i]], 0, offset, 0, n);
            Matrices.addScaled(offset, -1, centre);
            trace += Matrices.dot(offset, offset);
            for (int j = 0; j < n; j++) {
                Matrices.addScaled(scatter[j], offset[j], offset);
            }
        }
        for (double[] row : scatter) {
            for (int j = 0; j < n; j++) {
                row[j] /= trace;
            }
        }
        turned = factor.factor(scatter, n, LEAST_VARIANCE);
    }

    void offsetIn(double[] offset) {
        if (turned) {
            factor.solveLower(offset);
        }
    }

    void offsetOut(double[] inFrame) {
        if (turned) {
            factor.multiply(inFrame, offset);
            System.arraycopy(offset, 0, inFrame, 0, offset.length);
        }
    }

    void gradientOut(double[] gradient) {
        if (turned) {
            factor.solveUpper(gradient);
        }
    }
}
