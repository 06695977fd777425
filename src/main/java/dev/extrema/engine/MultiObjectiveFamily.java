package dev.extrema.engine;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.spec.InvalidInput;
import java.util.List;

/** The algorithms and benchmarks for finding trade-offs. */
final class MultiObjectiveFamily {
    static final Family FAMILY = new Family(
            List.of(),
            List.of(),
            shape -> {
                throw new InvalidInput("algorithm", "there is no algorithm for multi-objective problems");
            },
            BestRecorder::new);

    private MultiObjectiveFamily() {}
}
