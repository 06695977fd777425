package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;
import java.util.Arrays;

/**
 * Drops the member of least worth, where worth depends on a member's neighbours alone and is therefore computed again
 * only when one of them comes or goes. Objectives are scaled to the archive's own range.
 */
abstract class NeighbourhoodPruner implements Pruner {
    /** The scaling is renewed, and every worth with it, once an end of a range has moved by this share of it. */
    private static final double DRIFT = 0.02;

    /** What is remembered of a member. */
    static final class Entry {
        final double[] scaled;
        /** The far corner of the box that holds all that this member alone dominates. */
        final double[] corner;
        /** The squared distance to the nearest member. */
        double gap;

        private double worth;
        private boolean stale;

        private Entry(int objectives) {
            scaled = new double[objectives];
            corner = new double[objectives];
        }
    }

    private final Entry[] entries;
    private Ranges scale;
    private Ranges current;
    private boolean scaleIsSet;
    private int count;

    NeighbourhoodPruner(int objectives, int capacity) {
        entries = new Entry[capacity];
        Arrays.setAll(entries, i -> new Entry(objectives));
        scale = new Ranges(objectives);
        current = new Ranges(objectives);
    }

    /** Computes the worth of one among the first {@code size} entries, and notes in it what {@link #affects} needs. */
    abstract double worth(Entry entry, Entry[] entries, int size);

    /** Whether a point at {@code other}, which is not among the entries, can bear on the worth of the one at index. */
    abstract boolean affects(double[] other, Entry[] entries, int index, int size);

    @Override
    public final void entered(int index, Point point) {
        Entry entry = entries[count];
        if (scaleIsSet) {
            scale.scale(point.objectives, entry.scaled);
            disturbNeighbours(entry);
        }
        entry.stale = true;
        System.arraycopy(entries, index, entries, index + 1, count - index);
        entries[index] = entry;
        count++;
    }

    @Override
    public final void left(int index) {
        Entry entry = entries[index];
        count--;
        System.arraycopy(entries, index + 1, entries, index, count - index);
        entries[count] = entry;
        if (scaleIsSet) {
            disturbNeighbours(entry);
        }
    }

    private void disturbNeighbours(Entry changed) {
        for (int i = 0; i < count; i++) {
            entries[i].stale = entries[i].stale || affects(changed.scaled, entries, i, count);
        }
    }

    @Override
    public final int leastWorthy(Point[] members, int size) {
        followRanges(members, size);
        int least = 0;
        for (int i = 0; i < size; i++) {
            Entry entry = entries[i];
            if (entry.stale) {
                entry.worth = worth(entry, entries, size);
                entry.stale = false;
            }
            if (entry.worth < entries[least].worth) {
                least = i;
            }
        }
        return least;
    }

    private void followRanges(Point[] members, int size) {
        current.clear();
        for (int i = 0; i < size; i++) {
            current.include(members[i].objectives);
        }
        if (scaleIsSet && !drifted()) {
            return;
        }
        Ranges old = scale;
        scale = current;
        current = old;
        scaleIsSet = true;
        for (int i = 0; i < size; i++) {
            scale.scale(members[i].objectives, entries[i].scaled);
            entries[i].stale = true;
        }
    }

    private boolean drifted() {
        for (int k = 0; k < scale.objectives(); k++) {
            double moved = Math.max(Math.abs(current.low(k) - scale.low(k)), Math.abs(current.high(k) - scale.high(k)));
            if (moved > DRIFT * Math.min(scale.span(k), current.span(k))) {
                return true;
            }
        }
        return false;
    }
}
