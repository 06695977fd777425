package dev.extrema.engine.linalg;

import java.util.Arrays;

/**
 * The point of a polyhedron nearest to a given one, by the dual active-set method of D. Goldfarb and A. Idnani, "A
 * numerically stable dual method for solving strictly convex quadratic programs", Mathematical Programming 27, 1983.
 */
public final class ActiveSetQp {
    private static final double ROUNDING = 1e-15;
    private static final double ADDED_UP = 1e4;
    private static final double DEPENDENT = 1e-22;

    /** An equality this close to the span of the others is left to them. */
    private static final double IMPLIED = 1e-18;

    /** From this many variables on, four running sums are faster than one. */
    private static final int LONG = 48;

    /** The faces are {@code normals[i] . y <= offsets[i]}, with normals of length 1 or 0. */
    public final double[][] normals;

    public final double[] offsets;
    public final double[] multipliers;

    private final int[] active;
    private final double[][] basis;

    /** Row k holds the normal of active face k in terms of the basis. */
    private final double[][] triangle;

    private final double[] shift;
    private final int equalities;
    private final boolean forgiving;
    private final boolean[] excused;
    private int count;
    private long products;

    /**
     * @param equalities how many of the first faces must be touched
     * @param forgiving whether a face may be missed by what rounding adds up to, as it is where more faces meet than there is room for
     */
    public ActiveSetQp(int dimension, int faces, int equalities, boolean forgiving) {
        this.forgiving = forgiving;
        excused = new boolean[faces];
        this.equalities = equalities;
        normals = new double[faces][dimension];
        offsets = new double[faces];
        multipliers = new double[faces];
        active = new int[dimension + 1];
        basis = new double[dimension + 1][dimension];
        triangle = new double[dimension + 1][dimension + 1];
        shift = new double[dimension];
    }

    /** Moves y to the nearest point; returns false if there is none. */
    public boolean project(double[] y) {
        Arrays.fill(multipliers, 0);
        count = 0;
        products = 0;
        Arrays.fill(excused, false);
        double tolerance = ROUNDING * Matrices.length(y);
        for (int face = 0; face < equalities; face++) {
            split(normals[face], basis[count], triangle[count]);
            if (Matrices.dot(basis[count], basis[count]) > IMPLIED && count < y.length) {
                var unused = activate(face, y);
            }
        }
        for (int pass = 0; pass < 10 * (y.length + 5); pass++) {
            int worst = -1;
            double largest = tolerance;
            for (int i = equalities; i < offsets.length; i++) {
                double excess = multipliers[i] > 0 || excused[i] ? 0 : excess(i, y) - ROUNDING * Math.abs(offsets[i]);
                if (excess > largest) {
                    largest = excess;
                    worst = i;
                }
            }
            if (worst < 0) {
                return true;
            }
            if (forgiving && largest < ADDED_UP * Math.max(tolerance, ROUNDING * Math.abs(offsets[worst]))) {
                excused[worst] = true;
            } else if (!activate(worst, y)) {
                return false;
            }
        }
        return false;
    }

    /** About how many operations the last projection took. Faces that come and go can make that far more than usual. */
    public double work() {
        return 2.0 * products * shift.length;
    }

    private double dot(double[] a, double[] b) {
        products++;
        if (a.length < LONG) {
            return Matrices.dot(a, b);
        }
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j + 3 < a.length; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < a.length; j++) {
            first += a[j] * b[j];
        }
        return (first + second) + (third + fourth);
    }

    private double excess(int face, double[] y) {
        return dot(normals[face], y) - offsets[face];
    }

    /** Moves y onto the face, letting go of each active face whose multiplier falls to 0 on the way. */
    private boolean activate(int face, double[] y) {
        while (true) {
            double[] direction = basis[count];
            split(normals[face], direction, triangle[count]);
            double square = Matrices.dot(direction, direction);
            boolean independent = square > DEPENDENT && count < y.length;
            double step = independent ? excess(face, y) / square : Double.POSITIVE_INFINITY;
            int leaving = -1;
            for (int k = 0; k < count; k++) {
                if (active[k] >= equalities && shift[k] > 0 && multipliers[active[k]] < step * shift[k]) {
                    step = multipliers[active[k]] / shift[k];
                    leaving = k;
                }
            }
            if (!Double.isFinite(step)) {
                return false;
            }
            if (independent) {
                Matrices.addScaled(y, -step, direction);
            }
            for (int k = 0; k < count; k++) {
                multipliers[active[k]] -= step * shift[k];
            }
            multipliers[face] += step;
            if (leaving < 0) {
                double length = Math.sqrt(square);
                for (int j = 0; j < y.length; j++) {
                    direction[j] /= length;
                }
                triangle[count][count] = length;
                active[count++] = face;
                return true;
            }
            release(leaving);
        }
    }

    /** Splits a normal into a part across the active faces' normals and a combination, {@code shift}, of them. */
    private void split(double[] normal, double[] across, double[] along) {
        System.arraycopy(normal, 0, across, 0, across.length);
        Arrays.fill(along, 0);
        for (int pass = 0; pass < 2; pass++) { // the second removes the first's rounding
            for (int k = 0; k < count; k++) {
                double part = dot(across, basis[k]);
                along[k] += part;
                Matrices.addScaled(across, -part, basis[k]);
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            double rest = along[k];
            for (int i = k + 1; i < count; i++) {
                rest -= triangle[i][k] * shift[i];
            }
            shift[k] = rest / triangle[k][k];
        }
    }

    /** Removes an active face, and makes the triangle one again by plane rotations. */
    private void release(int leaving) {
        multipliers[active[leaving]] = 0;
        count--;
        for (int k = leaving; k < count; k++) {
            active[k] = active[k + 1];
            System.arraycopy(triangle[k + 1], 0, triangle[k], 0, k + 2);
        }
        for (int k = leaving; k < count; k++) {
            double length = Math.sqrt(triangle[k][k] * triangle[k][k] + triangle[k][k + 1] * triangle[k][k + 1]);
            double cos = triangle[k][k] / length;
            double sin = triangle[k][k + 1] / length;
            for (int i = k; i < count; i++) {
                double first = triangle[i][k];
                triangle[i][k] = cos * first + sin * triangle[i][k + 1];
                triangle[i][k + 1] = cos * triangle[i][k + 1] - sin * first;
            }
            double[] upper = basis[k];
            double[] lower = basis[k + 1];
            for (int j = 0; j < upper.length; j++) {
                double first = upper[j];
                upper[j] = cos * first + sin * lower[j];
                lower[j] = cos * lower[j] - sin * first;
            }
        }
    }
}
