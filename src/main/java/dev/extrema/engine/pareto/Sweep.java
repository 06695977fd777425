package dev.extrema.engine.pareto;

import dev.extrema.engine.math.Ranks;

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
}
