package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.multiobjective.AdaptiveArchive;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.engine.solver.bayes.sampler.SamplerRun;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.Map;

/** The {@link Sampler} in the catalogue. A study calls it with its stored trials, and a job through a {@link SamplerRun}. */
public final class HistorySampler implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    Sampler.ID,
                    "Sampler for costly studies",
                    Kind.SINGLE,
                    "S. Ament, S. Daulton, D. Eriksson, M. Balandat and E. Bakshy, Unexpected improvements to expected"
                            + " improvement for Bayesian optimization, NeurIPS 2023",
                    "Proposes each trial from models of whatever has been told, and never waits for a"
                            + " generation. For up to 2,000 costly trials, with one objective or several.",
                    List.of(),
                    settings -> new HistorySampler())
            .withMemory((settings, shape) ->
                    fits(shape) ? SamplerRun.memory(shape, shape.budget()) : Surrogate.memory(shape));

    private static boolean fits(Shape shape) {
        return shape.budget() <= Sampler.LARGEST_BUDGET;
    }

    @Override
    public void run(Search search) {
        if (fits(search.shape())) {
            new SamplerRun(search).run();
            return;
        }
        // Each proposal reads all earlier trials, so a job with the default budget would take hours.
        AlgorithmSpec instead = search.shape().objectives() > 1 ? AdaptiveArchive.SPEC : Surrogate.SPEC;
        search.referee()
                .warn(
                        Warning.Type.METHOD,
                        "The sampler is for up to %d evaluations, so %s ran in its place. Lower the budget to use it."
                                .formatted(Sampler.LARGEST_BUDGET, instead.id()));
        instead.create(Map.of(), search.shape()).run(search);
    }
}
