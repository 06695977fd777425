package dev.extrema.engine.auto;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.engine.solver.bayes.sampler.SamplerRun;
import dev.extrema.engine.solver.population.Workers;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * The {@link Sampler} for as many trials as models are worth their time, and the {@link Portfolio} for any more, so
 * that a long study's late trials come no slower than its early ones.
 */
public final class Surrogate implements Algorithm {
    private static final int MOST_TRIALS = 600;

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "surrogate",
                    "Sampler, then portfolio",
                    Kind.SINGLE,
                    "D. R. Jones, M. Schonlau and W. J. Welch, Efficient global optimization of expensive black-box"
                            + " functions, Journal of Global Optimization 13, 1998",
                    "The sampler for up to 600 evaluations; with a larger budget, portfolio takes over after 100, or 400 in a study. For"
                            + " costly objectives of up to 40 variables.",
                    List.of(),
                    settings -> new Surrogate())
            .withMemory((settings, shape) -> memory(shape));

    private static final int TRIALS_OF_A_LONG_STUDY = 400;

    /** In a job, a proposal takes as long as thousands of evaluations do. */
    private static final int TRIALS_OF_A_LONG_JOB = 100;

    private static final int MOST_VARIABLES = 40;
    private static final int MOST_CONSTRAINTS = 100;

    /** A run proposes a whole batch at once, and a study's request would wait seconds for a larger one. */
    private static final int MOST_WORKERS = 32;

    /** A formula is so quick that, with more evaluations than this, models cost more time than they save. */
    static final int SMALL_BUDGET = 500;

    /** Whether this is a better choice than the portfolio alone. */
    public static boolean suits(Shape shape) {
        return canModel(shape) && (shape.costly() || shape.budget() <= SMALL_BUDGET);
    }

    static double memory(Shape shape) {
        return Portfolio.memory(shape) + (canModel(shape) ? SamplerRun.memory(shape, MOST_TRIALS) : 0);
    }

    private static boolean canModel(Shape shape) {
        return shape.dimension() <= MOST_VARIABLES
                && shape.constraints() <= MOST_CONSTRAINTS
                && shape.workers() <= MOST_WORKERS;
    }

    @Override
    public void run(Search search) {
        if (canModel(search.shape())) {
            long trials = search.remaining() <= MOST_TRIALS
                    ? search.remaining()
                    : Workers.roundUp(
                            search.shape().costly() ? TRIALS_OF_A_LONG_STUDY : TRIALS_OF_A_LONG_JOB, search.shape());
            search.referee().phase(Sampler.ID, trials, () -> new SamplerRun(search).run());
        }
        new Portfolio(search).run();
    }
}
