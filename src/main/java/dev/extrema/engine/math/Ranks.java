package dev.extrema.engine.math;

/** Orders indices by their keys, without boxing or allocation. */
public final class Ranks {
    private static final int SHORT_RUN = 12;

    private Ranks() {}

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
