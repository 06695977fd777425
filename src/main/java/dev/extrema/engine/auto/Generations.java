package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.single.CovarianceMatrixAdaptation;
import dev.extrema.engine.algorithm.single.QuasiNewton;
import dev.extrema.engine.algorithm.single.SuccessHistoryDifferentialEvolution;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.cmaes.AdaptiveGaussian;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * The schedule for a study whose trials cost less than a request does, so that the time goes by the number of batches.
 * Differential evolution finds the basin, CMA-ES goes down it, and a quasi-Newton descent, whose differences are a batch
 * too, finds the last digits. Whatever is left goes to another round.
 */
public final class Generations implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "generations",
                    "Methods that work in generations",
                    Kind.SINGLE,
                    "Extrema's own schedule; see docs/studies.md",
                    "L-SHADE, CMA-ES and a descent, in a few hundred batches whatever the budget. For a study of a"
                            + " function that takes microseconds.",
                    List.of(),
                    settings -> new Generations())
            .withMemory((settings, shape) ->
                    LocalDescent.memory(shape) + 2 * CovarianceMatrixAdaptation.memory(size(shape), shape));

    private static final int BATCHES = 400;
    private static final int SMALLEST_BATCH = 8;
    private static final int LARGEST_BATCH = 500;

    /** With fewer evaluations a variable, differential evolution does not get as far as a basin. */
    private static final int FEWEST_TO_EVOLVE = 500;

    private static final int SMALLEST_POPULATION = 20;

    // Of what is left when each begins.
    private static final double EVOLUTION_SHARE = 0.55;
    private static final double ADAPTATION_SHARE = 0.8;
    private static final double ADAPTATION_SHARE_ALONE = 0.35;

    // In widths of the box.
    private static final double NEAR_STEP = 0.01;
    private static final double FINE_STEP = 1e-6;

    /** How many trials to hand out at once. */
    public static int size(Shape shape) {
        return (int) Math.max(
                shape.workers(), Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, shape.budget() / BATCHES)));
    }

    @Override
    public void run(Search search) {
        int size = size(search.shape());
        if (search.remaining() >= (long) FEWEST_TO_EVOLVE * search.dimension()) {
            evolve(search, share(search, EVOLUTION_SHARE), Math.max(SMALLEST_POPULATION, size));
            adapt(search, share(search, ADAPTATION_SHARE), NEAR_STEP, size);
        } else {
            adapt(search, share(search, ADAPTATION_SHARE_ALONE), CovarianceMatrixAdaptation.WIDE_STEP, size);
        }
        if (!search.shape().noisy() && search.shape().discrete() < search.dimension()) {
            search.referee()
                    .phase(
                            QuasiNewton.SPEC.id(),
                            search.remaining(),
                            () -> new LocalDescent(search).finish(best(search)));
        }
        adapt(search, search.remaining(), FINE_STEP, size); // gets past the kinks at which a descent stops
    }

    private static void evolve(Search search, long evaluations, int size) {
        search.referee()
                .phase(
                        SuccessHistoryDifferentialEvolution.SPEC.id(),
                        evaluations + size,
                        () -> new SuccessHistoryDifferentialEvolution.Epoch(search, size).run(evaluations));
    }

    private static void adapt(Search search, long evaluations, double stepSize, int size) {
        search.referee()
                .phase(
                        CovarianceMatrixAdaptation.SPEC.id(),
                        evaluations,
                        () -> new AdaptiveGaussian(search, best(search), stepSize, size).run());
    }

    /** A copy of the best position, or a random one while none is valid. */
    private static double[] best(Search search) {
        double[] x = search.best().x.clone();
        if (!search.best().valid()) {
            search.sample(x);
        }
        return x;
    }

    private static long share(Search search, double ofRemaining) {
        return (long) (ofRemaining * search.remaining());
    }
}
