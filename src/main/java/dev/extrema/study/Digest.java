package dev.extrema.study;

import dev.extrema.engine.search.RunResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the algorithm last made of a study's results, stored so that reading the study needs no algorithm. */
record Digest(List<String> methods, List<String> warnings, Map<String, Double> metrics, Map<String, Object> details) {
    static final Digest EMPTY = new Digest(List.of(), List.of(), Map.of(), Map.of());

    static Digest of(RunResult result) {
        Map<String, Double> metrics = new LinkedHashMap<>(result.findings().metrics());
        metrics.values().removeIf(value -> !Double.isFinite(value));
        return new Digest(
                result.methods(), result.warnings(), metrics, result.findings().details());
    }
}
