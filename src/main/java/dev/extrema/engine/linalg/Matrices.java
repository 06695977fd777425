package dev.extrema.engine.linalg;

import dev.extrema.engine.math.Rng;

/** Small dense linear algebra on arrays of rows. */
public final class Matrices {
    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** A copy with one entry changed. */
    public static double[] with(double[] vector, int j, double value) {
        double[] changed = vector.clone();
        changed[j] = value;
        return changed;
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            double difference = a[j] - b[j];
            sum += difference * difference;
        }
        return sum;
    }

    public static double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b));
    }

    /** {@code target += factor * step}. */
    public static void addScaled(double[] target, double factor, double[] step) {
        for (int j = 0; j < target.length; j++) {
            target[j] += factor * step[j];
        }
    }

    /** {@code product = matrix * vector}. */
    public static void multiply(double[][] matrix, double[] vector, double[] product) {
        for (int i = 0; i < matrix.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
    }

    /** Makes independent rows orthonormal, in order, by the modified Gram-Schmidt process. */
    public static void orthonormalize(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int k = 0; k < i; k++) {
                addScaled(row, -dot(row, rows[k]), rows[k]);
            }
            double scale = 1 / length(row);
            for (int j = 0; j < row.length; j++) {
                row[j] *= scale;
            }
        }
    }

    /** Fills the rows with a uniformly random orthonormal set. */
    public static double[][] randomOrthonormal(Rng random, double[][] rows) {
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                row[j] = random.gaussian();
            }
        }
        orthonormalize(rows);
        return rows;
    }
}
