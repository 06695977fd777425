package dev.extrema.engine.pareto;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Point;
import java.util.Arrays;

/**
 * NSGA-II's crowding distance: the sides of the box between a point's neighbours. The extremes have infinity. A repeat of
 * the point before it has 0, and is nobody's neighbour.
 */
public final class Crowding implements Pruner {
    private final double[] distances;
    private final double[] keys;
    private final long[] candidates;
    private final long[] greater;
    private final int[] inPlace;
    private final int[] sorted;
    private final int[] distinct;

    /** @param capacity the most points that a front has */
    public Crowding(int capacity) {
        distances = new double[capacity];
        keys = new double[capacity];
        candidates = new long[capacity];
        greater = new long[capacity];
        inPlace = new int[capacity];
        Arrays.setAll(inPlace, i -> i);
        sorted = new int[capacity];
        distinct = new int[capacity];
    }

    /** Measures the points from {@code from} to before {@code to}: one front, in order of the first objective. */
    public void measure(Point[] points, int from, int to) {
        Arrays.fill(distances, 0, to - from, 0);
        int count = 0;
        for (int i = from; i < to; i++) {
            if (i == from || !Arrays.equals(points[i].objectives, points[i - 1].objectives)) {
                distinct[count++] = i - from;
            }
        }
        int objectives = points[from].objectives.length;
        for (int k = 0; k < objectives; k++) {
            for (int i = 0; i < count; i++) {
                keys[i] = 0.5 * points[from + distinct[i]].objectives[k]; // halved, so that no difference overflows
            }
            // Along a front of two objectives, a point has the same neighbours in both.
            int[] order = inPlace;
            if (k > 0 && objectives > 2) {
                Ranks.sort(keys, count, sorted);
                order = sorted;
            }
            double range = keys[order[count - 1]] - keys[order[0]];
            if (range == 0 && count > 1) {
                continue;
            }
            for (int i = 1; i < count - 1; i++) {
                distances[distinct[order[i]]] += Math.abs((keys[order[i + 1]] - keys[order[i - 1]]) / range);
            }
            distances[distinct[order[0]]] = Double.POSITIVE_INFINITY;
            distances[distinct[order[count - 1]]] = Double.POSITIVE_INFINITY;
        }
    }

    /** Of the point at this place in the front last measured. */
    public double distance(int place) {
        return distances[place];
    }

    /** The greatest distance that {@code wanted} of the {@code count} points last measured reach. */
    public double reachedBy(int wanted, int count) {
        for (int i = 0; i < count; i++) {
            candidates[i] = Double.doubleToRawLongBits(distances[i]); // none is negative, so these keep their order
        }
        // Hoare's selection, with sign bits for the branches that would be mispredicted half of the time.
        while (true) {
            long pivot = candidates[count / 2];
            int above = 0;
            int below = 0;
            for (int i = 0; i < count; i++) {
                long candidate = candidates[i];
                greater[above] = candidate;
                above += (int) ((pivot - candidate) >>> 63);
                candidates[below] = candidate;
                below += (int) ((candidate - pivot) >>> 63);
            }
            if (wanted <= above) {
                System.arraycopy(greater, 0, candidates, 0, above);
                count = above;
            } else if (wanted > count - below) {
                wanted -= count - below;
                count = below;
            } else {
                return Double.longBitsToDouble(pivot);
            }
        }
    }

    @Override
    public int leastWorthy(Point[] members, int size) {
        measure(members, 0, size);
        return Ranks.lowest(distances, size);
    }
}
