package dev.extrema.engine.pareto;

/**
 * For four or more objectives, where exact hypervolume costs too much and nearly all points are non-dominated. A
 * member's worth is its distance to the nearest region that another dominates, so one that lags behind the front is
 * dropped like one that is crowded: M. Li, S. Yang and X. Liu, "Shift-based density estimation for Pareto-based
 * algorithms in many-objective optimization", IEEE Transactions on Evolutionary Computation 18(3), 2014.
 */
final class ShiftedDistancePruner extends NeighbourhoodPruner {
    ShiftedDistancePruner(int objectives, int capacity) {
        super(objectives, capacity);
    }

    @Override
    double worth(Entry entry, Entry[] entries, int size) {
        entry.gap = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double lead = squaredLead(entry.scaled, entries[i].scaled);
            if (lead < entry.gap && entries[i] != entry) {
                entry.gap = lead;
            }
        }
        return entry.gap;
    }

    @Override
    boolean affects(double[] other, Entry[] entries, int index, int size) {
        return squaredLead(entries[index].scaled, other) <= entries[index].gap;
    }

    /** Counts only the objectives in which {@code own} is the better. */
    private static double squaredLead(double[] own, double[] other) {
        double sum = 0;
        for (int k = 0; k < own.length; k++) {
            double difference = other[k] - own[k];
            double lead = 0.5 * (difference + Math.abs(difference));
            sum += lead * lead;
        }
        return sum;
    }
}
