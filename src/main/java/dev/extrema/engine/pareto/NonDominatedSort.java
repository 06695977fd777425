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
    private final int[] previousInFront;
    private final int[] ends;

    public NonDominatedSort(int capacity) {
        order = new DominanceOrder(capacity);
        sorted = new Point[capacity];
        lastOfFront = new int[capacity];
        previousInFront = new int[capacity];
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
            int front = firstFrontFor(sorted[i], fronts);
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
