package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;
import java.util.Arrays;

/**
 * Puts points in the order of {@link Dominance#compare}, ties as they stood. It sorts indices by one number a point,
 * since the library's sort of objects allocates at each call: by buckets where the points are spread out, as along a
 * front, and otherwise by merging.
 */
final class DominanceOrder {
    /** Sorting within the buckets may take this many steps a point; beyond that, merging is quicker. */
    private static final int MOST_STEPS = 8;

    private final double[] keys;
    private final int[] bucketEnds;
    private int[] order;
    private int[] merged;

    DominanceOrder(int capacity) {
        keys = new double[capacity];
        bucketEnds = new int[2 * capacity + 1];
        order = new int[capacity];
        merged = new int[capacity];
    }

    /** The indices of the first {@code count} points, in an array that the next call reuses. */
    int[] of(Point[] points, int count) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double key = points[i].feasible() ? points[i].objectives[0] : Double.POSITIVE_INFINITY;
            keys[i] = key;
            least = key < least ? key : least;
            greatest = key > greatest ? key : greatest;
            order[i] = i;
        }
        double bucketsAUnit = 2 * count / (greatest - least);
        if (bucketsAUnit > 0 && bucketsAUnit < Double.POSITIVE_INFINITY && deal(count, least, bucketsAUnit)) {
            sortNeighbours(points, count);
            return order;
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

    /** Orders the indices by bucket, unless the buckets are too crowded. */
    private boolean deal(int count, double least, double bucketsAUnit) {
        int[] buckets = merged;
        Arrays.fill(bucketEnds, 0, 2 * count + 1, 0);
        long steps = 0;
        for (int i = 0; i < count; i++) {
            buckets[i] = (int) ((keys[i] - least) * bucketsAUnit);
            steps += bucketEnds[buckets[i]]++;
        }
        if (steps > (long) MOST_STEPS * count) {
            return false;
        }
        for (int bucket = 0, end = 0; bucket <= 2 * count; bucket++) {
            end += bucketEnds[bucket];
            bucketEnds[bucket] = end;
        }
        for (int i = count - 1; i >= 0; i--) {
            order[--bucketEnds[buckets[i]]] = i;
        }
        return true;
    }

    private void sortNeighbours(Point[] points, int count) {
        for (int i = 1; i < count; i++) {
            int moved = order[i];
            int place = i;
            for (; place > 0 && before(points, moved, order[place - 1]); place--) {
                order[place] = order[place - 1];
            }
            order[place] = moved;
        }
    }

    private boolean before(Point[] points, int a, int b) {
        return keys[a] <= keys[b] && (keys[a] < keys[b] || Dominance.compare(points[a], points[b]) < 0);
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
