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
    boolean affects(double[] other, Entry[] entries, int index, int size) {
        Entry entry = entries[index];
        if (squaredDistance(entry.scaled, other) <= entry.gap) {
            return true;
        }
        // On a front that is only a curve the boxes are large, but the next member along it shields nearly all.
        int between = other[0] < entry.scaled[0] ? index - 1 : index + 1;
        return Dominance.covers(other, entry.corner)
                && !(between >= 0 && between < size && coversOverlap(entries[between].scaled, entry.scaled, other));
    }

    /** Whether a point dominates all that both a and b do. */
    private static boolean coversOverlap(double[] point, double[] a, double[] b) {
        for (int k = 0; k < point.length; k++) {
            if (point[k] > a[k] && point[k] > b[k]) {
                return false;
            }
        }
        return true;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return x * x + y * y + z * z;
    }
}
