package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;
import java.util.Arrays;

/** NSGA-II's crowding distance: the sides of the box between a point's neighbours. The extremes have infinity. */
public final class Crowding implements Pruner {
    private final double[] distances;
    private final double[] keys;
    private final int[] inPlace;
    private final IndexSort sort;

    /** @param capacity the length of the arrays of points that it is given */
    public Crowding(int capacity) {
        distances = new double[capacity];
        keys = new double[capacity];
        inPlace = new int[capacity];
        Arrays.setAll(inPlace, i -> i);
        sort = new IndexSort(capacity);
    }

    /** Measures the points from {@code from} to before {@code to}: one front, in order of the first objective. */
    public void measure(Point[] points, int from, int to) {
        Arrays.fill(distances, from, to, 0);
        int objectives = points[from].objectives.length;
        for (int k = 0; k < objectives; k++) {
            for (int i = from; i < to; i++) {
                keys[i] = 0.5 * points[i].objectives[k]; // halved, so that no difference overflows
            }
            // Along a front of two objectives, a point has the same neighbours in both.
            int[] order = k == 0 || objectives == 2 ? inPlace : sort.ascending(keys, from, to);
            double range = keys[order[to - 1]] - keys[order[from]];
            if (range == 0) {
                continue;
            }
            for (int i = from + 1; i < to - 1; i++) {
                distances[order[i]] += Math.abs((keys[order[i + 1]] - keys[order[i - 1]]) / range);
            }
            distances[order[from]] = Double.POSITIVE_INFINITY;
            distances[order[to - 1]] = Double.POSITIVE_INFINITY;
        }
    }

    /** As last measured for the point at this index. */
    public double distance(int index) {
        return distances[index];
    }

    /** The indices of a measured front from the most crowded to the least, at its own places of a reused array. */
    public int[] ascending(int from, int to) {
        return sort.ascending(distances, from, to);
    }

    @Override
    public int leastWorthy(Point[] members, int size) {
        measure(members, 0, size);
        int least = 0;
        for (int i = 1; i < size; i++) {
            if (distances[i] < distances[least]) {
                least = i;
            }
        }
        return least;
    }
}
