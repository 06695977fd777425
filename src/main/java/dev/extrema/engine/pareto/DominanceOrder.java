package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;

/**
 * Puts points in the order of {@link Dominance#compare}, ties as they stood. It merges indices by one number a point,
 * since the library's sort of objects allocates at each call and was a sixth of NSGA-II's time.
 */
final class DominanceOrder {
    private final double[] keys;
    private int[] order;
    private int[] merged;

    DominanceOrder(int capacity) {
        keys = new double[capacity];
        order = new int[capacity];
        merged = new int[capacity];
    }

    /** The indices of the first {@code count} points, in an array that the next call reuses. */
    int[] of(Point[] points, int count) {
        for (int i = 0; i < count; i++) {
            keys[i] = points[i].feasible() ? points[i].objectives[0] : Double.POSITIVE_INFINITY;
            order[i] = i;
        }
        for (int width = 1; width < count; width *= 2) {
            for (int from = 0; from < count; from += 2 * width) {
                merge(points, from, Math.min(from + width, count), Math.min(from + 2 * width, count));
            }
            int[] done = merged;
            merged = order;
            order = done;
        }
        return order;
    }

    private void merge(Point[] points, int from, int middle, int to) {
        int left = from;
        int right = middle;
        int place = from;
        while (left < middle && right < to) {
            int a = order[left];
            int b = order[right];
            double gap = keys[b] - keys[a];
            // The sign bit picks a side without a branch, which would be mispredicted half of the time.
            int takeRight = Math.abs(gap) > 0
                    ? (int) (Double.doubleToRawLongBits(gap) >>> 63)
                    : Dominance.compare(points[b], points[a]) >>> 31;
            merged[place++] = a + (b - a) * takeRight;
            right += takeRight;
            left += 1 - takeRight;
        }
        while (left < middle) {
            merged[place++] = order[left++];
        }
        while (right < to) {
            merged[place++] = order[right++];
        }
    }
}
