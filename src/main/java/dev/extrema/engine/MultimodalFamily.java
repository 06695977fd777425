package dev.extrema.engine;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.spec.InvalidInput;
import java.util.List;

/** The algorithms and benchmarks for finding every optimum. */
final class MultimodalFamily {
    static final Family FAMILY = new Family(
            List.of(),
            List.of(),
            shape -> {
                throw new InvalidInput("algorithm", "there is no algorithm for multimodal problems");
            },
            BestRecorder::new);

    private MultimodalFamily() {}
}
