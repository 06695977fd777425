package dev.extrema.engine.pareto;

import java.util.Arrays;

/** For three objectives: a member's worth is the volume that it alone dominates, times its squared gap to the next. */
final class VolumePruner extends NeighbourhoodPruner {
    private static final double REFERENCE = 1.1;

    private final Sweep sweep;

    VolumePruner(int capacity) {
        super(3, capacity);
        sweep = new Sweep(capacity);
    }

    @Override
    double worth(Entry entry, Entry[] entries, int size) {
        double[] own = entry.scaled;
        double[] corner = entry.corner;
        Arrays.fill(corner, REFERENCE);
        entry.gap = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            if (entries[i] == entry) {
                continue;
            }
            double[] other = entries[i].scaled;
            double distance = squaredDistance(own, other);
            if (distance < entry.gap) {
                entry.gap = distance;
            }
            // A member that is worse in one objective only dominates everything beyond its value there.
            int worseIn = (other[0] > own[0] ? 1 : 0) | (other[1] > own[1] ? 2 : 0) | (other[2] > own[2] ? 4 : 0);
            if (Integer.bitCount(worseIn) == 1 && other[worseIn >> 1] < corner[worseIn >> 1]) {
                corner[worseIn >> 1] = other[worseIn >> 1];
            }
        }
        sweep.begin(corner[0], corner[1], corner[2]);
        for (int i = 0; i < size; i++) {
            double[] other = entries[i].scaled;
            if (entries[i] != entry && Dominance.covers(other, corner)) {
                sweep.add(Math.max(own[0], other[0]), Math.max(own[1], other[1]), Math.max(own[2], other[2]));
            }
        }
        double box = (corner[0] - own[0]) * (corner[1] - own[1]) * (corner[2] - own[2]);
        return (box - sweep.volume()) * entry.gap;
    }

    @Override
    boolean affects(double[] other, Entry entry) {
        return Dominance.covers(other, entry.corner) || squaredDistance(entry.scaled, other) <= entry.gap;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return x * x + y * y + z * z;
    }
}
