package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;

/**
 * Whom {@link AdaptiveArchive} breeds from: the archive, or while that is too small to be varied, a reserve of the best
 * points so far, dominated or not. The reserve drops the point with the most dominators, and of those the oldest.
 */
final class ParentPool {
    private final Archive archive;
    private final Point[] reserve;
    private final int[] dominators;
    private final int capacity;
    private int size;

    ParentPool(Search search, Archive archive, int capacity) {
        this.archive = archive;
        this.capacity = capacity;
        reserve = Points.blank(search, capacity + 1);
        dominators = new int[capacity + 1];
    }

    /** Offers the point to the archive and the reserve, and returns whether the archive took it. */
    boolean offer(Point point) {
        boolean kept = archive.offer(point);
        if (kept || archive.size() < capacity) {
            addToReserve(point);
        }
        return kept;
    }

    Point draw(Rng random) {
        return archive.size() >= capacity ? archive.get(random.index(archive.size())) : reserve[random.index(size)];
    }

    /** The nearest to {@code point}, in scaled objectives, of a few other members drawn at random. */
    Point drawNear(Point point, int draws, Rng random) {
        Point nearest = draw(random);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < draws; i++) {
            Point other = i == 0 ? nearest : draw(random);
            double distance = archive.ranges().squaredDistance(point.objectives, other.objectives);
            if (distance > 0 && distance < least) {
                least = distance;
                nearest = other;
            }
        }
        return nearest;
    }

    /** A newer point counts as dominating an older one that it ties with, so that the reserve crosses plateaus. */
    private void addToReserve(Point point) {
        reserve[size].set(point);
        dominators[size] = 0;
        for (int i = 0; i < size; i++) {
            if (Dominance.covers(point, reserve[i])) {
                dominators[i]++;
            } else if (Dominance.covers(reserve[i], point)) {
                dominators[size]++;
            }
        }
        if (size < capacity) {
            size++;
            return;
        }
        // Whatever the dropped point dominates would have more dominators still, so no count needs mending.
        int worst = 0;
        for (int i = 1; i <= size; i++) {
            if (dominators[i] > dominators[worst]) {
                worst = i;
            }
        }
        Point dropped = reserve[worst];
        System.arraycopy(reserve, worst + 1, reserve, worst, size - worst);
        System.arraycopy(dominators, worst + 1, dominators, worst, size - worst);
        reserve[size] = dropped;
    }
}
