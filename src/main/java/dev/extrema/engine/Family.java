package dev.extrema.engine;

import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;
import java.util.function.Function;

/**
 * What the engine offers for one kind of problem.
 *
 * @param auto picks the strongest algorithm from what a user could know
 * @param recorder scores a problem whose answer is unknown
 */
record Family(
        List<AlgorithmSpec> algorithms,
        List<BenchmarkSpec> benchmarks,
        Function<Shape, AlgorithmSpec> auto,
        Recorder.Factory recorder) {}
