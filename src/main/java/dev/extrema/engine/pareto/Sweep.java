package dev.extrema.engine.pareto;

import dev.extrema.engine.math.Ranks;
import java.util.Arrays;

/**
 * The exact volume that points dominate in three dimensions. A plane rises through them in order of z, and carries the
 * staircase that those below it form in x and y.
 */
final class Sweep {
    private final double[] xs;
    private final double[] ys;
    private final double[] zs;
    private final double[] stepXs;
    private final double[] stepYs;
    private final int[] order;
    private double limitX;
    private double limitY;
    private double limitZ;
    private int count;
    private int steps;

    Sweep(int capacity) {
        xs = new double[capacity];
        ys = new double[capacity];
        zs = new double[capacity];
        stepXs = new double[capacity];
        stepYs = new double[capacity];
        order = new int[capacity];
    }

    /** Forgets all points, and sets the reference point. */
    void begin(double x, double y, double z) {
        limitX = x;
        limitY = y;
        limitZ = z;
        count = 0;
    }

    void add(double x, double y, double z) {
        if (x < limitX && y < limitY && z < limitZ) {
            xs[count] = x;
            ys[count] = y;
            zs[count++] = z;
        }
    }

    double volume() {
        Ranks.sort(zs, count, order);
        steps = 0;
        double volume = 0;
        for (int i = 0; i < count; i++) {
            volume += addStep(xs[order[i]], ys[order[i]]) * (limitZ - zs[order[i]]);
        }
        return volume;
    }

    /** Returns the area gained. The search starts from the right, so points in order of x take constant time. */
    private double addStep(double x, double y) {
        int place = steps;
        while (place > 0 && stepXs[place - 1] > x) {
            place--;
        }
        double top = place > 0 ? stepYs[place - 1] : limitY;
        if (top <= y) {
            return 0;
        }
        double gained = 0;
        double left = x;
        int end = place;
        for (; end < steps && stepYs[end] >= y; end++) {
            gained += (stepXs[end] - left) * (top - y);
            left = stepXs[end];
            top = stepYs[end];
        }
        gained += ((end < steps ? stepXs[end] : limitX) - left) * (top - y);
        System.arraycopy(stepXs, end, stepXs, place + 1, steps - end);
        System.arraycopy(stepYs, end, stepYs, place + 1, steps - end);
        stepXs[place] = x;
        stepYs[place] = y;
        steps += place + 1 - end;
        return gained;
    }

    /**
     * The volume that one of these points dominates and no other does.
     *
     * @param corner is set to the far corner of the box that holds that volume
     */
    double exclusive(double[] own, double[][] points, int size, double reference, double[] corner) {
        Arrays.fill(corner, reference);
        for (int i = 0; i < size; i++) {
            double[] f = points[i];
            // A point that is worse in one objective only dominates everything beyond its value there.
            int worseIn = (f[0] > own[0] ? 1 : 0) | (f[1] > own[1] ? 2 : 0) | (f[2] > own[2] ? 4 : 0);
            if (Integer.bitCount(worseIn) == 1 && f[worseIn >> 1] < corner[worseIn >> 1]) {
                corner[worseIn >> 1] = f[worseIn >> 1];
            }
        }
        begin(corner[0], corner[1], corner[2]);
        for (int i = 0; i < size; i++) {
            double[] f = points[i];
            if (f != own && Dominance.covers(f, corner)) {
                add(Math.max(own[0], f[0]), Math.max(own[1], f[1]), Math.max(own[2], f[2]));
            }
        }
        return (corner[0] - own[0]) * (corner[1] - own[1]) * (corner[2] - own[2]) - volume();
    }
}
