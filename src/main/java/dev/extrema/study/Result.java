package dev.extrema.study;

import dev.extrema.result.SolutionView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user told of a trial. One that failed has no objectives. */
record Result(List<Double> objectives, Map<String, Double> constraints) {
    static final Result FAILED = new Result(List.of(), Map.of());

    /** Adding 0 turns -0.0 into 0.0, so that telling one after the other is no conflict. */
    static Result of(List<Double> objectives, List<String> names, List<Double> constraints) {
        Map<String, Double> byName = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), constraints.get(i) + 0.0);
        }
        return new Result(objectives.stream().map(value -> value + 0.0).toList(), byName);
    }

    boolean failed() {
        return objectives.isEmpty();
    }

    double violation() {
        return constraints.values().stream().reduce(0.0, (sum, value) -> sum + Math.max(0, value));
    }

    /** Null if it cannot be ranked. */
    @Nullable
    SolutionView at(Map<String, Object> variables) {
        double violation = violation();
        return failed() || Double.isInfinite(violation)
                ? null
                : new SolutionView(variables, objectives, constraints, violation == 0, violation, null, null);
    }
}
