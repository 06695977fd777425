package dev.extrema.engine.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The results of a costly problem by the user's values, so that nobody is asked for the same point twice. */
final class Memory {
    private final Map<List<Double>, Point> results = new HashMap<>();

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
        Set<List<Double>> seen = new HashSet<>();
        return batch.stream()
                .filter(values -> recall(values) == null && seen.add(key(values)))
                .toList();
    }

    private static List<Double> key(double[] values) {
        // Adding 0.0 makes -0.0 the same point as 0.0.
        return Arrays.stream(values).mapToObj(value -> value + 0.0).toList();
    }
}
