package dev.extrema.engine.pareto;

/** A stable merge sort of indices by their keys, which boxes and allocates nothing. */
final class IndexSort {
    private static final int INSERTION_UP_TO = 12;

    private final int[] order;
    private final int[] spare;

    IndexSort(int capacity) {
        order = new int[capacity];
        spare = new int[capacity];
    }

    /** The indices from {@code from} to before {@code to} by rising key, at those places of an array that is reused. */
    int[] ascending(double[] keys, int from, int to) {
        if (to - from <= INSERTION_UP_TO) {
            for (int i = from; i < to; i++) {
                int place = i;
                for (; place > from && keys[order[place - 1]] > keys[i]; place--) {
                    order[place] = order[place - 1];
                }
                order[place] = i;
            }
            return order;
        }
        int middle = (from + to) >>> 1;
        ascending(keys, from, middle);
        ascending(keys, middle, to);
        System.arraycopy(order, from, spare, from, middle - from);
        for (int left = from, right = middle, place = from; left < middle; place++) {
            order[place] = right < to && keys[order[right]] < keys[spare[left]] ? order[right++] : spare[left++];
        }
        return order;
    }
}
