package dev.extrema.engine.math;

import java.util.stream.DoubleStream;

/** Order statistics. Sorting and {@link #lowest} neither box nor allocate. */
public final class Ranks {
    private static final int SHORT_RUN = 12;

    private Ranks() {}

    /** The index of the lowest of the first {@code count} keys; the first of several. */
    public static int lowest(double[] keys, int count) {
        int lowest = 0;
        for (int i = 1; i < count; i++) {
            lowest = keys[i] < keys[lowest] ? i : lowest;
        }
        return lowest;
    }

    /** The median size of the values that are finite and not 0; 1 if there are none. */
    public static double typicalSize(DoubleStream values) {
        double[] sizes = values.map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }

    /** Fills the front of {@code order} with 0 to {@code count - 1}, lowest key first; ties keep their order. */
    public static void sort(double[] keys, int count, int[] order) {
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        sort(keys, order, 0, count - 1);
    }

    private static void sort(double[] keys, int[] order, int first, int last) {
        while (last - first > SHORT_RUN) {
            int pivot = order[(first + last) >>> 1];
            int low = first;
            int high = last;
            while (low <= high) {
                while (before(keys, order[low], pivot)) {
                    low++;
                }
                while (before(keys, pivot, order[high])) {
                    high--;
                }
                if (low <= high) {
                    int moved = order[low];
                    order[low++] = order[high];
                    order[high--] = moved;
                }
            }
            // Recursing into the shorter side keeps the stack shallow.
            if (high - first < last - low) {
                sort(keys, order, first, high);
                first = low;
            } else {
                sort(keys, order, low, last);
                last = high;
            }
        }
        for (int i = first + 1; i <= last; i++) {
            int moved = order[i];
            int place = i;
            for (; place > first && before(keys, moved, order[place - 1]); place--) {
                order[place] = order[place - 1];
            }
            order[place] = moved;
        }
    }

    private static boolean before(double[] keys, int a, int b) {
        return keys[a] < keys[b] || (keys[a] == keys[b] && a < b);
    }
}
