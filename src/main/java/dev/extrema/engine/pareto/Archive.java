package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;
import java.util.Arrays;
import java.util.List;

/**
 * A bounded set of points of which none covers another, in order of the first objective. Until a feasible point is
 * offered it holds only the least violating one. It keeps copies, in points made once.
 */
public final class Archive {
    private final Point[] members;
    private final Pruner pruner;
    private final Ranges ranges;
    private int size;
    private boolean rangesAreStale;

    /** @param model any point of the problem's shape */
    public Archive(int capacity, Point model, Pruner pruner) {
        members = new Point[capacity + 1];
        Arrays.setAll(members, i -> model.copy());
        this.pruner = pruner;
        ranges = new Ranges(model.objectives.length);
    }

    /** Returns whether the point is now a member. */
    public boolean offer(Point point) {
        int place = placeOf(point);
        // Only an earlier member can cover the point, and only a later one can be dominated by it.
        int earliest = point.objectives.length == 2 ? Math.max(0, place - 1) : 0;
        for (int i = place - 1; i >= earliest; i--) {
            if (Dominance.covers(members[i], point)) {
                return false;
            }
        }
        if (!point.feasible() && size > 0 && Dominance.covers(members[0], point)) {
            return false;
        }
        for (int i = size - 1; i >= place; i--) {
            if (point.dominates(members[i])) {
                remove(i);
            }
        }
        insert(place, point);
        if (size < members.length) {
            return true;
        }
        int dropped = pruner.leastWorthy(members, size);
        remove(dropped);
        return dropped != place;
    }

    private int placeOf(Point point) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Dominance.compare(members[middle], point) <= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void insert(int index, Point point) {
        Point spare = members[size];
        spare.set(point);
        System.arraycopy(members, index, members, index + 1, size - index);
        members[index] = spare;
        size++;
        rangesAreStale = true;
        pruner.entered(index, spare);
    }

    private void remove(int index) {
        Point removed = members[index];
        size--;
        System.arraycopy(members, index + 1, members, index, size - index);
        members[size] = removed;
        pruner.left(index);
    }

    public void clear() {
        while (size > 0) {
            remove(size - 1);
        }
    }

    public int size() {
        return size;
    }

    /** Read only, and valid until the next offer. */
    public Point get(int index) {
        return members[index];
    }

    /** Read only, and valid until the next offer. */
    public List<Point> members() {
        return Arrays.asList(members).subList(0, size);
    }

    /** Of the members. Read only, and valid until the next offer. */
    public Ranges ranges() {
        if (rangesAreStale) {
            ranges.clear();
            if (ranges.objectives() == 2) {
                ranges.include(members[0].objectives);
                ranges.include(members[size - 1].objectives);
            } else {
                for (int i = 0; i < size; i++) {
                    ranges.include(members[i].objectives);
                }
            }
            rangesAreStale = false;
        }
        return ranges;
    }

    /** The member nearest to a point in the space of objectives, with distances scaled by {@code scale}. */
    public Point nearest(Point point, Ranges scale) {
        Point nearest = members[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double distance = scale.squaredDistance(members[i].objectives, point.objectives);
            if (distance < least) {
                least = distance;
                nearest = members[i];
            }
        }
        return nearest;
    }

    /** Makes {@code crowding} hold the distances of the members, by their indices. */
    public void measure(Crowding crowding) {
        crowding.measure(members, 0, size);
    }
}
