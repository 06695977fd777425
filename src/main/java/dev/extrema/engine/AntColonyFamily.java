package dev.extrema.engine;

import dev.extrema.engine.algorithm.single.EvolutionStrategy;
import dev.extrema.engine.algorithm.single.EvolutionaryProgramming;
import dev.extrema.engine.algorithm.single.GeneticAlgorithm;
import dev.extrema.engine.algorithm.single.GradientAntColony;
import dev.extrema.engine.benchmark.gcaco.GcacoSuite;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;

/** The ant colony paper's method, its baselines and its benchmarks. */
final class AntColonyFamily {
    static final List<AlgorithmSpec> ALGORITHMS = List.of(
            GradientAntColony.SPEC, GeneticAlgorithm.SPEC, EvolutionStrategy.SPEC, EvolutionaryProgramming.SPEC);
    static final List<BenchmarkSpec> BENCHMARKS = GcacoSuite.ALL;

    private AntColonyFamily() {}
}
