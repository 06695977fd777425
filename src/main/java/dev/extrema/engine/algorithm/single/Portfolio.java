package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.algorithm.single.smooth.LocalDescent;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;

/**
 * Runs methods of different strengths in turn. Those that finish quickly where they suit, and fail quickly where they
 * do not, go first, from the best point so far. Global searches then share the rest in rounds, each ending in a polish.
 */
public final class Portfolio {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "portfolio",
                    "Portfolio of local and global methods",
                    Kind.SINGLE,
                    "F. Peng, K. Tang, G. Chen and X. Yao, Population-based algorithm portfolios for numerical"
                            + " optimization, IEEE Transactions on Evolutionary Computation 14(5), 2010",
                    "Quick local methods, then global ones, chosen by the variables, constraints, budget and workers."
                            + " For a problem whose nature is unknown.",
                    List.of(),
                    settings -> search -> new Portfolio(search).run())
            .withMemory((settings, shape) -> memory(shape));

    /** Evaluations a variable in the first round. Rounds double, so that a run stopped early has tried everything. */
    private static final long FIRST_ROUND = 50_000;

    /** With fewer evaluations a variable, a large population of differential evolution does not converge. */
    private static final long AMPLE = 1500;

    private final Search search;
    private final Shape shape;
    private final int n;
    private final double[] start;

    /** Whether methods that take one point at a time, and trust each result, may run. */
    private final boolean stepwise;

    private final LocalDescent descent;

    Portfolio(Search search) {
        this.search = search;
        shape = search.shape();
        n = search.dimension();
        start = new double[n];
        stepwise = shape.workers() == 1 && !shape.noisy();
        descent = new LocalDescent(search);
    }

    static double memory(Shape shape) {
        return 2 * LocalDescent.memory(shape)
                + 2 * CovarianceMatrixAdaptation.memory(CovarianceMatrixAdaptation.defaultSize(shape), shape);
    }

    void run() {
        open();
        long length = FIRST_ROUND * n;
        while (search.remaining() > 0) {
            long round = search.remaining() / 2 < length ? search.remaining() : length;
            long polish = Math.min(round / 25, 100L * n * n + 2000);
            if (shape.constraints() > 0 || shape.discrete() > 0) {
                exploreDesigns(round - polish);
            } else {
                exploreLandscape(round - polish);
            }
            polish(polish);
            length = Math.min(2 * length, Long.MAX_VALUE / 4);
        }
    }

    private void open() {
        if (search.evaluations() == 0) {
            int count = Workers.roundUp(
                    (int) Math.min(
                            Math.min(10 + 2L * n, CovarianceMatrixAdaptation.largestSize(shape)),
                            1 + search.remaining() / 20),
                    shape);
            phase(RandomSearch.SPEC, count, unused -> new Members(count, n).scatter(search, count));
        }
        if (!stepwise) {
            return;
        }
        search.start(start); // takes whichever start points the sample had no room for
        if (search.remaining() > 10L * n) {
            descendFromBest(Math.min(share(0.8), 30L * n * (n + 10)));
        }
        phase(
                CoordinateSearch.SPEC,
                Math.min(share(search.remaining() < 200L * n ? 0.6 : 0.3), 500L * n),
                unused -> new CoordinateSearch.Sweeps(search, best(), search.best().cost).run());
        descendFromBest(share(0.2));
    }

    /** For real variables without constraints. */
    private void exploreLandscape(long evaluations) {
        long end = search.evaluations() + evaluations;
        int size = CovarianceMatrixAdaptation.defaultSize(shape);
        boolean ample = evaluations >= AMPLE * n && n <= AdaptiveGaussian.MOST_FULL;
        adapt(ample ? evaluations / 2 : evaluations, CovarianceMatrixAdaptation.WIDE_STEP, size);
        restartDescents((end - search.evaluations()) / (ample ? 30 : 10));
        long left = end - search.evaluations();
        long strategy = ample ? (long) (left * Math.min(0.5, 0.1 + 0.01 * n)) : left;
        int large = (int) Math.min(CovarianceMatrixAdaptation.largestSize(shape), strategy / (200 + 20L * n));
        phase(
                CovarianceMatrixAdaptation.SPEC,
                strategy,
                new CovarianceMatrixAdaptation(
                        Workers.roundUp(Math.max(size, large), shape), CovarianceMatrixAdaptation.WIDE_STEP));
        phase(
                SuccessRateDifferentialEvolution.SPEC,
                end - search.evaluations(),
                new SuccessRateDifferentialEvolution(
                        Workers.roundUp(Math.max(40, SuccessRateDifferentialEvolution.defaultSize(shape)), shape)));
    }

    /** For constraints, integers and choices. */
    private void exploreDesigns(long evaluations) {
        long end = search.evaluations() + evaluations;
        IntegerSearch.Walk walk = new IntegerSearch.Walk(search);
        boolean walks = stepwise && shape.discrete() > 0;
        if (walks) {
            phase(IntegerSearch.SPEC, evaluations / 8, unused -> walk.from(best(), evaluations, false));
        }
        restartDescents(evaluations / (shape.equalities() > 0 ? 4 : 8));
        adapt(evaluations / 8, CovarianceMatrixAdaptation.WIDE_STEP, CovarianceMatrixAdaptation.defaultSize(shape));
        for (long length = Math.max(300L * n, evaluations / 30); search.evaluations() < end; length *= 2) {
            long left = end - search.evaluations();
            long epoch = left < 3 * length ? left : length;
            int size = Workers.roundUp(
                    (int) Math.max(
                            8,
                            Math.min(Math.min(18 * n, CovarianceMatrixAdaptation.largestSize(shape)), Math.sqrt((double)
                                    epoch))),
                    shape);
            phase(SuccessHistoryDifferentialEvolution.SPEC, epoch, unused -> {
                Point found = new SuccessHistoryDifferentialEvolution.Epoch(search, size).run(epoch * 9 / 10);
                System.arraycopy(found.x, 0, start, 0, n);
            });
            if (walks) {
                phase(
                        IntegerSearch.SPEC,
                        Math.min(epoch, end - search.evaluations()),
                        unused -> walk.from(start, epoch, true));
            } else if (stepwise) {
                phase(QuasiNewton.SPEC, epoch / 4, unused -> descent.finish(start));
            }
        }
    }

    private void polish(long evaluations) {
        descendFromBest(evaluations / 2);
        adapt(evaluations, 1e-4, CovarianceMatrixAdaptation.defaultSize(shape));
    }

    private void descendFromBest(long evaluations) {
        if (stepwise && shape.discrete() < n) {
            phase(QuasiNewton.SPEC, evaluations, unused -> descent.finish(best()));
        }
    }

    private void restartDescents(long evaluations) {
        if (stepwise && shape.discrete() < n && evaluations > 20L * n) {
            phase(QuasiNewton.SPEC, evaluations, unused -> {
                while (true) {
                    search.sample(start);
                    descent.approach(start, 30 + 10 * n);
                }
            });
            descendFromBest(evaluations / 2);
        }
    }

    /** One run of CMA-ES from the best point. */
    private void adapt(long evaluations, double stepSize, int size) {
        phase(
                CovarianceMatrixAdaptation.SPEC,
                evaluations,
                unused -> new AdaptiveGaussian(search, best(), stepSize, size).run());
    }

    /** A copy of the best position, or a random one while none is valid. */
    private double[] best() {
        if (search.best().valid()) {
            System.arraycopy(search.best().x, 0, start, 0, n);
        } else {
            search.sample(start);
        }
        return start;
    }

    private long share(double ofRemaining) {
        return (long) (ofRemaining * search.remaining());
    }

    private void phase(AlgorithmSpec method, long evaluations, Algorithm algorithm) {
        if (evaluations > 0) {
            search.phase(method.id(), evaluations, algorithm);
        }
    }
}
