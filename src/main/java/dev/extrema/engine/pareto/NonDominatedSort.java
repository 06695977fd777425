package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;

/**
 * Splits points into fronts by binary search: X. Zhang, Y. Tian, R. Cheng and Y. Jin, "An efficient approach to
 * nondominated sorting for evolutionary multiobjective optimization", IEEE Transactions on Evolutionary Computation
 * 19(2), 2015. It takes O(n log n) time for two objectives.
 */
public final class NonDominatedSort {
    private static final int NONE = -1;

    private final DominanceOrder order;
    private final Point[] sorted;
    private final int[] lastOfFront;
    private final double[] lastSeconds;
    private final int[] previousInFront;
    private final int[] ends;

    public NonDominatedSort(int capacity) {
        order = new DominanceOrder(capacity);
        sorted = new Point[capacity];
        lastOfFront = new int[capacity];
        previousInFront = new int[capacity];
        lastSeconds = new double[capacity];
        ends = new int[capacity];
    }

    /** Reorders the first {@code count} points front by front, and each front by the first objective. */
    public void sort(Point[] points, int count) {
        int[] indices = order.of(points, count);
        for (int i = 0; i < count; i++) {
            sorted[i] = points[indices[i]];
        }
        int fronts = 0;
        for (int i = 0; i < count; i++) {
            Point point = sorted[i];
            boolean flat = point.objectives.length == 2 && point.feasible();
            int front = flat ? placeInPlane(point, fronts) : firstFrontFor(point, fronts);
            if (front == fronts) {
                lastOfFront[fronts] = NONE;
                ends[fronts++] = 0;
            }
            previousInFront[i] = lastOfFront[front];
            lastOfFront[front] = i;
            ends[front]++;
        }
        for (int front = 0; front < fronts; front++) {
            ends[front] += front == 0 ? 0 : ends[front - 1];
            int place = ends[front];
            for (int i = lastOfFront[front]; i != NONE; i = previousInFront[i]) {
                points[--place] = sorted[i];
            }
        }
    }

    /** The index after the last point of this front, which counts from 0. */
    public int end(int front) {
        return ends[front];
    }

    /** With two objectives, the fronts' last points rise in the second, so that alone settles all but ties. */
    private int placeInPlane(Point point, int fronts) {
        double second = point.objectives[1] + 0.0; // never -0.0
        lastSeconds[fronts] = Double.POSITIVE_INFINITY;
        int front = 0;
        for (int open = fronts + 1; open > 1; open -= open / 2) {
            // The sign bit picks a side without a branch, which would be mispredicted half of the time.
            front += (open / 2) & (int) (Double.doubleToRawLongBits(lastSeconds[front + open / 2 - 1] - second) >> 63);
        }
        while (front < fronts && lastSeconds[front] == second && dominates(front, point)) {
            front++;
        }
        lastSeconds[front] = second;
        return front;
    }

    private int firstFrontFor(Point point, int fronts) {
        int low = 0;
        int high = fronts;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (dominates(middle, point)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean dominates(int front, Point point) {
        if (point.objectives.length == 2 || !point.feasible()) {
            return sorted[lastOfFront[front]].dominates(point);
        }
        for (int i = lastOfFront[front]; i != NONE; i = previousInFront[i]) {
            if (sorted[i].dominates(point)) {
                return true;
            }
        }
        return false;
    }
}
