package dev.extrema.engine.pareto;

/** For three objectives: a member's worth is the volume that it alone dominates, times its squared gap to the next. */
final class VolumePruner extends NeighbourhoodPruner {
    private static final double REFERENCE = 1.1;

    private final Sweep sweep;
    private final double[][] points;

    VolumePruner(int capacity) {
        super(3, capacity);
        sweep = new Sweep(capacity);
        points = new double[capacity][];
    }

    @Override
    double worth(Entry entry, Entry[] entries, int size) {
        entry.gap = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            points[i] = entries[i].scaled;
            double distance = squaredDistance(entry.scaled, points[i]);
            if (distance < entry.gap && entries[i] != entry) {
                entry.gap = distance;
            }
        }
        return sweep.exclusive(entry.scaled, points, size, REFERENCE, entry.corner) * entry.gap;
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
