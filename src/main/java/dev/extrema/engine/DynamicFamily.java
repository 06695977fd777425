package dev.extrema.engine;

import dev.extrema.engine.algorithm.dynamic.MultiQuantumSwarm;
import dev.extrema.engine.algorithm.dynamic.ScoutTracker;
import dev.extrema.engine.algorithm.dynamic.SwarmWithLocalSearch;
import dev.extrema.engine.benchmark.dynamic.MovingPeaksSuite;
import dev.extrema.engine.metric.TrackingRecorder;
import java.util.List;

/** The algorithms and benchmarks for tracking a moving optimum. */
final class DynamicFamily {
    /** Above this, the scout tracker's steps and its square frames cost too much. */
    private static final int MOST_VARIABLES_FOR_SCOUTS = 200;

    static final Family FAMILY = new Family(
            List.of(
                    SwarmWithLocalSearch.NDS,
                    SwarmWithLocalSearch.HOOKE_JEEVES,
                    MultiQuantumSwarm.SPEC,
                    ScoutTracker.SPEC),
            MovingPeaksSuite.ALL,
            shape -> shape.dimension() <= MOST_VARIABLES_FOR_SCOUTS ? ScoutTracker.SPEC : SwarmWithLocalSearch.NDS,
            TrackingRecorder::new);

    private DynamicFamily() {}
}
