package dev.extrema.engine.search;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The results of a costly problem by the user's values, so that nobody is asked for the same point twice. */
final class Memory {
    private final Map<DoubleBuffer, Point> results = new HashMap<>();

    @Nullable
    Point recall(double[] values) {
        return results.get(key(values));
    }

    void remember(double[] values, Point point) {
        results.put(key(values), point.copy());
    }

    int size() {
        return results.size();
    }

    /** Those that are neither remembered nor earlier in the list. */
    List<double[]> fresh(List<double[]> batch) {
        Set<DoubleBuffer> seen = new HashSet<>();
        return batch.stream()
                .filter(values -> recall(values) == null && seen.add(key(values)))
                .toList();
    }

    private static DoubleBuffer key(double[] values) {
        double[] copy = new double[values.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = values[i] + 0.0; // -0.0 is the same point as 0.0
        }
        return DoubleBuffer.wrap(copy);
    }
}
