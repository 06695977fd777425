package dev.extrema.engine;

import dev.extrema.engine.algorithm.multimodal.HillValleySearch;
import dev.extrema.engine.algorithm.multimodal.KMeansGravitationalSearch;
import dev.extrema.engine.algorithm.multimodal.RepellingSubpopulations;
import dev.extrema.engine.algorithm.multimodal.RingSwarm;
import dev.extrema.engine.benchmark.niching.Cec2013NichingSuite;
import dev.extrema.engine.benchmark.niching.KgsaSuite;
import dev.extrema.engine.metric.OptimaRecorder;
import java.util.List;
import java.util.stream.Stream;

/** The algorithms and benchmarks for finding every optimum. */
final class MultimodalFamily {
    static final Family FAMILY = new Family(
            List.of(
                    KMeansGravitationalSearch.SPEC,
                    RingSwarm.SPEC,
                    HillValleySearch.SPEC,
                    RepellingSubpopulations.SPEC),
            Stream.of(KgsaSuite.ALL, Cec2013NichingSuite.ALL)
                    .flatMap(List::stream)
                    .toList(),
            shape -> HillValleySearch.SPEC,
            OptimaRecorder::new);

    private MultimodalFamily() {}
}
