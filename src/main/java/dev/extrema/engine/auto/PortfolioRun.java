package dev.extrema.engine.auto;

import dev.extrema.engine.algorithm.single.CoordinateSearch;
import dev.extrema.engine.algorithm.single.CovarianceMatrixAdaptation;
import dev.extrema.engine.algorithm.single.IntegerSearch;
import dev.extrema.engine.algorithm.single.QuasiNewton;
import dev.extrema.engine.algorithm.single.RandomSearch;
import dev.extrema.engine.algorithm.single.SuccessHistoryDifferentialEvolution;
import dev.extrema.engine.algorithm.single.SuccessRateDifferentialEvolution;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.cmaes.AdaptiveGaussian;
import dev.extrema.engine.solver.cmaes.CmaDistribution;
import dev.extrema.engine.solver.cmaes.StrategyRestarts;
import dev.extrema.engine.solver.nlp.LocalDescent;
import dev.extrema.engine.solver.population.Convergence;
import dev.extrema.engine.solver.population.Members;
import dev.extrema.engine.solver.population.SeenPoints;
import dev.extrema.engine.solver.population.Workers;
import dev.extrema.engine.solver.separable.Ruggedness;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One run of the {@link Portfolio}: what it has learnt of the problem, and what each stage does with its evaluations. */
final class PortfolioRun {
    /** With fewer evaluations a variable, a large population of differential evolution does not converge. */
    private static final long AMPLE = 1500;

    /** In few variables, a smaller population of differential evolution settles in a local minimum. */
    private static final int FEWEST_TO_EVOLVE = 150;

    private static final double NEAR_STEP = 0.02;
    private static final double POLISHING_STEP = 1e-4;

    final long n;

    /** Whether methods that take one point at a time, and trust each result, may run. */
    final boolean stepwise;

    /** Whether there are constraints, integers or choices. */
    final boolean design;

    final boolean equalities;

    /** The evaluations of the present part of the schedule, and whether they suffice for large populations. */
    long whole;

    boolean ample;

    /** Whether the first descent came to an end within its share. If not, others will not either. */
    boolean descentsFinish;

    /** Whether a large population found nothing better. Then no trend leads to the best basin, and only more starts can. */
    boolean trendless;

    /** Whether there are local minima at a fine scale, which ever larger populations of CMA-ES average out. */
    boolean rugged;

    private final Search search;
    private final Shape shape;
    private final double[] start;
    private final LocalDescent descent;
    private final StrategyRestarts restarts;
    private long end;
    private IntegerSearch.@Nullable Walk walker;

    PortfolioRun(Search search) {
        this.search = search;
        shape = search.shape();
        n = search.dimension();
        start = new double[search.dimension()];
        descent = new LocalDescent(search);
        restarts = new StrategyRestarts(
                search,
                CovarianceMatrixAdaptation.SPEC.id(),
                CovarianceMatrixAdaptation.defaultSize(shape),
                CovarianceMatrixAdaptation.largestSize(shape));
        stepwise = shape.workers() == 1 && !shape.noisy();
        design = shape.constraints() > 0 || shape.discrete() > 0;
        equalities = shape.equalities() > 0;
    }

    static double memory(Shape shape) {
        return 2 * LocalDescent.memory(shape)
                + SeenPoints.BYTES
                + 2 * CovarianceMatrixAdaptation.memory(CovarianceMatrixAdaptation.defaultSize(shape), shape);
    }

    void beginPart(long evaluations) {
        whole = evaluations;
        end = search.evaluations() + evaluations;
        ample = !design && isAmple(evaluations);
        walker = null;
    }

    boolean isAmple(long evaluations) {
        return evaluations >= AMPLE * n && n <= CmaDistribution.MOST_FULL;
    }

    boolean fresh() {
        return search.evaluations() == 0;
    }

    boolean quickLook() {
        return stepwise && !design && left() > 50 * n;
    }

    boolean walks() {
        return stepwise && shape.discrete() > 0;
    }

    long left() {
        return end - search.evaluations();
    }

    long share(double ofLeft) {
        return (long) (ofLeft * left());
    }

    long share(double ofLeft, long mostAVariable) {
        return Math.min(share(ofLeft), mostAVariable * n);
    }

    /** A descent on finite differences takes some multiple of n (n + 10) evaluations. */
    long descents(double ofLeft, long multiple) {
        return share(ofLeft, multiple * (n + 10));
    }

    /** On rugged ground, CMA-ES gains on differential evolution as the variables grow in number. */
    long forEvolution() {
        long evaluations = share(0.85 - 0.035 * n);
        return isAmple(evaluations) ? evaluations : 0;
    }

    /** The user's start points come first in this. */
    void sample(long evaluations) {
        int count = population(evaluations);
        Members sample = new Members(count, start.length);
        phase(RandomSearch.SPEC, count, () -> sample.scatter(search, count));
        if (stepwise) {
            search.start(start); // takes any start points that the sample had no room for
        }
        if (stepwise && !design) {
            // The mean of the better half averages ripples out, and so often lies lower than any of them.
            sample.sort(count);
            int half = (count + 1) / 2;
            Arrays.fill(start, 0);
            for (int i = 0; i < half; i++) {
                Matrices.addScaled(start, 1.0 / half, sample.positions[i]);
            }
            search.evaluate(start);
        }
    }

    /** Enough for a quadratic with equal curvatures. */
    void twoSteps(long evaluations) {
        phase(QuasiNewton.SPEC, evaluations, () -> descent.approach(best(), 2));
    }

    void descendOnce(long evaluations) {
        long before = search.evaluations();
        descend(evaluations);
        descentsFinish = search.evaluations() - before < evaluations;
    }

    /** Without constraints, a descent that gained and then stalled is repeated: fresh curvatures can get past a kink. */
    void descend(long evaluations) {
        if (stepwise && shape.discrete() < n) {
            phase(QuasiNewton.SPEC, evaluations, () -> {
                double before;
                do {
                    before = search.best().cost;
                    descent.finish(best());
                } while (!design && !descent.endedOnMinimum() && improvedOn(before));
            });
        }
    }

    void multistart(long evaluations) {
        if (stepwise && shape.discrete() < n && evaluations > 20 * n) {
            phase(QuasiNewton.SPEC, evaluations, () -> {
                while (true) {
                    search.sample(start);
                    descent.approach(start, 30 + 10 * start.length);
                }
            });
            descend(evaluations / 2);
        }
    }

    /** Runs a stage of {@link Decomposition}, which needs a best point to go on from. */
    void byParts(long evaluations, Algorithm steps) {
        if (search.best().valid()) {
            phase(CoordinateSearch.SPEC, evaluations, () -> steps.run(search));
        }
    }

    void adaptWidely(long evaluations) {
        adapt(evaluations, CovarianceMatrixAdaptation.WIDE_STEP);
    }

    void adaptNear(long evaluations) {
        adapt(evaluations, NEAR_STEP);
    }

    void adaptFinely(long evaluations) {
        adapt(evaluations, POLISHING_STEP);
    }

    void adaptLarge(long evaluations) {
        double before = search.best().cost;
        phase(CovarianceMatrixAdaptation.SPEC, evaluations, restarts::runLarge);
        descend(share(0.05, 100));
        trendless = !improvedOn(before);
    }

    void probeRuggedness(long evaluations) {
        rugged = true; // where it cannot be measured
        if (stepwise && search.best().valid()) {
            phase(RandomSearch.SPEC, evaluations, () -> rugged = Ruggedness.nearBest(search));
        }
    }

    void adaptSmall(long evaluations) {
        phase(CovarianceMatrixAdaptation.SPEC, evaluations, restarts::repeatSmall);
    }

    void alternateRestarts(long evaluations) {
        phase(CovarianceMatrixAdaptation.SPEC, evaluations, restarts::alternate);
    }

    void evolve(long evaluations) {
        // A smaller population than the paper's, as it has only a part of the budget.
        int members = population(Math.max(FEWEST_TO_EVOLVE, 12 * n));
        phase(
                SuccessRateDifferentialEvolution.SPEC,
                evaluations,
                () -> new SuccessRateDifferentialEvolution(members).run(search));
    }

    void walk(long evaluations) {
        phase(IntegerSearch.SPEC, evaluations, () -> walker().from(best(), whole, false));
    }

    /** Populations of L-SHADE for ever longer epochs. A walk or a descent goes on from the best of each. */
    void evolveDesigns(long evaluations) {
        long stop = search.evaluations() + evaluations;
        for (long length = Math.max(300 * n, whole / 30);
                search.evaluations() < stop;
                length = Math.min(2 * length, whole)) {
            long epoch = left() < 3 * length ? Math.max(1, share(walks() ? 0.5 : 0.9)) : length;
            int size = population(Math.max(8, Math.min(18 * n, (long) Math.sqrt((double) epoch))));
            phase(SuccessHistoryDifferentialEvolution.SPEC, epoch + size, () -> {
                double[] found = new SuccessHistoryDifferentialEvolution.Epoch(search, size).run(epoch).x;
                System.arraycopy(found, 0, start, 0, start.length);
            });
            if (walks()) {
                phase(IntegerSearch.SPEC, Math.min(epoch, left()), () -> walker().from(start, epoch, true));
            } else if (stepwise) {
                phase(QuasiNewton.SPEC, epoch / 4, () -> descent.finish(start));
            }
        }
    }

    /** One for each round, as it remembers the points that it has seen. */
    private IntegerSearch.Walk walker() {
        if (walker == null) {
            walker = new IntegerSearch.Walk(search);
        }
        return walker;
    }

    private boolean improvedOn(double cost) {
        return !Convergence.level(search.best().cost, cost);
    }

    /** One run of CMA-ES from the best point. */
    private void adapt(long evaluations, double stepSize) {
        int size = CovarianceMatrixAdaptation.defaultSize(shape);
        phase(
                CovarianceMatrixAdaptation.SPEC,
                evaluations,
                () -> new AdaptiveGaussian(search, best(), stepSize, size).run());
    }

    /** A copy of the best position, or a random one while none is valid. */
    private double[] best() {
        if (search.best().valid()) {
            System.arraycopy(search.best().x, 0, start, 0, start.length);
        } else {
            search.sample(start);
        }
        return start;
    }

    /** The wanted size, within the memory declared and filling every worker. */
    private int population(long wanted) {
        return Workers.roundUp((int) Math.min(wanted, CovarianceMatrixAdaptation.largestSize(shape)), shape);
    }

    /** Whole batches only, so that no worker idles where one method hands over to the next. */
    private void phase(AlgorithmSpec method, long evaluations, Runnable steps) {
        if (evaluations > 0) {
            search.referee().phase(method.id(), evaluations + Math.floorMod(-evaluations, shape.workers()), steps);
        }
    }
}
