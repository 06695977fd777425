package dev.extrema.engine.spec;

import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Recorder;
import java.util.Map;

/**
 * A benchmark with its parameters set.
 *
 * @param budget the suite's own; 0 if it has none
 * @param hints by algorithm id, the defaults that the algorithm's paper uses on this benchmark
 */
public record Benchmark(
        Problem problem, Recorder.Factory recorder, long budget, Map<String, Map<String, Object>> hints) {
    public Benchmark(Problem problem, Recorder.Factory recorder, long budget) {
        this(problem, recorder, budget, Map.of());
    }
}
