package dev.extrema.engine;

import dev.extrema.engine.algorithm.local.HookeJeeves;
import dev.extrema.engine.algorithm.local.NaiveDirectSearch;
import dev.extrema.engine.algorithm.local.OnePlusOneStrategy;
import dev.extrema.engine.algorithm.single.ParticleSwarm;
import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.spec.InvalidInput;
import java.util.List;

/** The algorithms and benchmarks for tracking a moving optimum. */
final class DynamicFamily {
    static final Family FAMILY = new Family(
            List.of(ParticleSwarm.SPEC, OnePlusOneStrategy.SPEC, HookeJeeves.SPEC, NaiveDirectSearch.SPEC),
            List.of(),
            shape -> {
                throw new InvalidInput("algorithm", "there is no algorithm for dynamic problems");
            },
            BestRecorder::new);

    private DynamicFamily() {}
}
