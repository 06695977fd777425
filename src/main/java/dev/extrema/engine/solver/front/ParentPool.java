package dev.extrema.engine.solver.front;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.pareto.Pruner;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/**
 * Whom {@code AdaptiveArchive} breeds from: the archive, or while that is too small to be varied, a reserve of the best
 * points so far, dominated or not. The reserve drops the point with the most dominators, and of those the oldest.
 */
public final class ParentPool {
    private static final int DRAWS_FOR_A_NEIGHBOUR = 10;
    private static final int DRAWS_FOR_A_LONER = 5;

    public final Archive archive;
    private final Rng random;
    private final Point[] reserve;
    private final int[] dominators;
    private final int capacity;
    private int size;

    /** @param capacity of the reserve */
    public ParentPool(Search search, int archiveSize, int capacity) {
        this.capacity = capacity;
        random = search.random();
        reserve = Points.blank(search, capacity + 1);
        dominators = new int[capacity + 1];
        archive = new Archive(
                archiveSize, reserve[0], Pruner.byHypervolume(search.shape().objectives(), archiveSize));
    }

    /** Offers the point to the archive and the reserve, and returns whether the archive took it. */
    public boolean offer(Point point) {
        boolean kept = archive.offer(point);
        if (kept || archive.size() < capacity) {
            addToReserve(point);
        }
        return kept;
    }

    /** Becomes a copy of a pool of the same sizes. */
    void set(ParentPool other) {
        archive.clear();
        for (int i = 0; i < other.archive.size(); i++) {
            archive.offer(other.archive.get(i));
        }
        size = other.size;
        for (int i = 0; i < size; i++) {
            reserve[i].set(other.reserve[i]);
            dominators[i] = other.dominators[i];
        }
    }

    Point draw() {
        return archive.size() >= capacity ? archive.get(random.index(archive.size())) : reserve[random.index(size)];
    }

    /** The nearest to {@code point}, in scaled objectives, of a few other members drawn at random. */
    Point drawNear(Point point) {
        Point nearest = draw();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < DRAWS_FOR_A_NEIGHBOUR; i++) {
            Point other = i == 0 ? nearest : draw();
            double distance = archive.ranges().squaredDistance(point.objectives, other.objectives);
            if (distance > 0 && distance < least) {
                least = distance;
                nearest = other;
            }
        }
        return nearest;
    }

    /** Of a few members of the archive, an end or else the one with the most room between those on either side. */
    Point drawLoner() {
        if (archive.size() < 3) {
            return draw();
        }
        int loner = 0;
        double widest = 0;
        for (int draws = 0; draws < DRAWS_FOR_A_LONER; draws++) {
            int i = random.index(archive.size());
            if (i == 0 || i == archive.size() - 1) {
                return archive.get(i);
            }
            double room =
                    archive.ranges().squaredDistance(archive.get(i - 1).objectives, archive.get(i + 1).objectives);
            if (room > widest) {
                widest = room;
                loner = i;
            }
        }
        return archive.get(loner);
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
