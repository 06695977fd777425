package dev.extrema.engine.pareto;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import java.util.Arrays;

/**
 * Finds the point of a front that adds least to its hypervolume. The objectives are scaled to the front's range, and the
 * reference point lies one range beyond. Beyond three objectives a contribution is estimated along fixed rays from its
 * point: K. Shang, H. Ishibuchi and X. Ni, IEEE Transactions on Evolutionary Computation 24(1), 2020.
 */
public final class Contributions {
    private static final double REFERENCE = 2;
    private static final int RAYS = 32;

    private final Ranges ranges;
    private final double[][] scaled;
    private final double[] corner;
    private final Sweep sweep;

    /** By ray and objective, the reciprocal of a unit vector's coordinate. */
    private final double[][] slowness;

    public Contributions(int objectives, int capacity) {
        ranges = new Ranges(objectives);
        scaled = new double[capacity][objectives];
        corner = new double[objectives];
        sweep = new Sweep(capacity);
        slowness = new double[RAYS][objectives];
        Rng fixed = new Rng(objectives);
        for (double[] ray : slowness) {
            Arrays.setAll(ray, k -> Math.abs(fixed.gaussian()) + Double.MIN_NORMAL);
            double length = Matrices.length(ray);
            Arrays.setAll(ray, k -> length / ray[k]);
        }
    }

    /** @param points from {@code from} up to {@code to}, a front in order of the first objective */
    public int least(Point[] points, int from, int to) {
        int count = to - from;
        ranges.clear();
        for (int i = from; i < to; i++) {
            ranges.include(points[i].objectives);
        }
        for (int i = 0; i < count; i++) {
            ranges.scale(points[from + i].objectives, scaled[i]);
        }
        int least = 0;
        double leastVolume = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count && leastVolume > 0; i++) {
            double volume = switch (corner.length) {
                case 2 -> area(i, count);
                case 3 -> sweep.exclusive(scaled[i], scaled, count, REFERENCE, corner);
                default -> estimate(i, count, leastVolume);
            };
            if (volume < leastVolume) {
                least = i;
                leastVolume = volume;
            }
        }
        return from + least;
    }

    private double area(int i, int count) {
        return ((i + 1 < count ? scaled[i + 1][0] : REFERENCE) - scaled[i][0])
                * ((i > 0 ? scaled[i - 1][1] : REFERENCE) - scaled[i][1]);
    }

    /** Up to a common factor. It stops once the sum has passed {@code enough}. */
    private double estimate(int i, int count, double enough) {
        double[] own = scaled[i];
        double sum = 0;
        for (int r = 0; r < RAYS && sum < enough; r++) {
            double[] ray = slowness[r];
            double length = Double.POSITIVE_INFINITY;
            for (int k = 0; k < own.length; k++) {
                length = Math.min(length, (REFERENCE - own[k]) * ray[k]);
            }
            for (int other = 0; other < count; other++) {
                double reach = 0;
                for (int k = 0; k < own.length && reach < length; k++) {
                    double along = (scaled[other][k] - own[k]) * ray[k];
                    reach = along > reach ? along : reach;
                }
                length = other != i && reach < length ? reach : length;
            }
            sum += Powers.pow(length, own.length);
        }
        return sum;
    }
}
