package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;

/** Chooses whom an overfull {@link Archive} drops. One that remembers anything serves a single archive. */
public interface Pruner {
    /** @param members the first {@code size} are a feasible front, in order of the first objective */
    int leastWorthy(Point[] members, int size);

    /** A point has been inserted at this index. */
    default void entered(int index, Point point) {}

    /** The member at this index has been removed. */
    default void left(int index) {}

    /** The rule that keeps the most hypervolume at a bearable cost, for an archive of this capacity. */
    static Pruner byHypervolume(int objectives, int capacity) {
        return switch (objectives) {
            case 2 -> new AreaPruner();
            case 3 -> new VolumePruner(capacity + 1);
            default -> new ShiftedDistancePruner(objectives, capacity + 1);
        };
    }
}
