package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.cmaes.CmaDistribution;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import org.jspecify.annotations.Nullable;

/** Follows one basin down, and gives the result to the archive. It stops early in a known or a hopeless basin. */
public final class BasinDescent {
    /** The largest generation of an evolution strategy. */
    static final int MOST_SAMPLES = 256;

    /** Generations come in so many sizes, each √2 times the last, so that their storage can be kept. */
    private static final int SIZES = 9;

    private static final int MOST_RESTARTS = 3;
    private static final int CALM_GENERATIONS = 3;
    private static final int FIRST_SHORTCUT = 4;
    private static final double LEAST_STEP = 4e-16;
    private static final double GRAINY_STEP = 1e-14;
    private static final double SIGHT = 6;
    private static final double SLIDING_PATIENCE = 30;

    private enum Ending {
        CONVERGED,
        POLISHED_BY_GRADIENTS,
        GIVEN_UP,
        KNOWN
    }

    private final UnitBox box;
    private final Search search;
    private final Basins basins;
    private final KnownOptima archive;
    private final SmoothSlide quasiNewton;
    private final int leastSamples;
    private final @Nullable CmaGenerations[] strategies = new CmaGenerations[SIZES];
    private final Bottom bottom;
    private final Bottom attempt;
    private final ToleranceCalibration calibration;

    public BasinDescent(UnitBox box, Basins basins, KnownOptima archive) {
        this.box = box;
        this.basins = basins;
        this.archive = archive;
        search = box.search;
        quasiNewton = new SmoothSlide(box);
        leastSamples = Math.max(
                CmaGenerations.defaultSize(box.dimension), search.shape().workers());
        bottom = new Bottom(box.newSite());
        calibration = new ToleranceCalibration(box);
        attempt = new Bottom(box.newSite());
    }

    /** Of the strategies of every size, and of a {@link Subpopulation}. */
    public static double memory(Shape shape) {
        int full = Math.min(shape.dimension(), CmaDistribution.MOST_FULL);
        return UnitBox.bytes(12.0 * MOST_SAMPLES, shape) + (SIZES + 2) * 16.0 * full * full;
    }

    /** Descends to the nearest optimum, by gradients if the basin is smooth. The radius is a guess at its size. */
    void slide(Site start, double radius) {
        begin(bottom, start);
        if (quasiNewton.descend(bottom, radius) && !basins.walkDiscretely(bottom)) {
            bottom.polished = true;
            finish();
        } else {
            evolve(bottom.site.at, radius, 1, SLIDING_PATIENCE);
        }
    }

    /**
     * Descends by an evolution strategy, which sees past ripples smaller than the radius.
     *
     * @param growth how many times the least size a generation has; larger ones see past more
     * @param patience see {@link Activity#tooWeakFor}
     */
    void sweep(double[] centre, double radius, double growth, double patience) {
        bottom.clear();
        bottom.site.point.cost = Double.POSITIVE_INFINITY;
        evolve(centre, radius, growth, patience);
    }

    private static void begin(Bottom fresh, Site start) {
        fresh.clear();
        fresh.site.set(start);
    }

    private CmaGenerations strategyOfSize(double growth) {
        int index = Math.min(SIZES - 1, (int) Math.round(2 * StrictMath.log(growth) / StrictMath.log(2)));
        CmaGenerations strategy = strategies[index];
        if (strategy == null) {
            strategy = new CmaGenerations(box, (int) Math.min(MOST_SAMPLES, leastSamples * Powers.pow(2, index / 2.0)));
            strategies[index] = strategy;
        }
        return strategy;
    }

    private void evolve(double[] centre, double radius, double growth, double patience) {
        double sigma = radius / Math.sqrt(box.dimension);
        CmaGenerations strategy = strategyOfSize(growth);
        for (int restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
            strategy.restart(restarts == 0 ? centre : bottom.site.at, sigma);
            Ending ending = run(strategy, patience);
            if (ending == Ending.KNOWN) {
                return;
            }
            if (ending == Ending.POLISHED_BY_GRADIENTS) {
                bottom.polished = true;
                break;
            }
            bottom.blur = strategy.step();
            // The strategy keeps no elite, so it may have wandered off from a better point that is still unpolished.
            double lead = strategy.lowest() - bottom.cost();
            if (lead > 10 * strategy.spread() + bottom.slack + 100 * box.scale.precision(bottom.cost())) {
                if (archive.shortfall(bottom.cost()) > lead) {
                    break;
                }
                sigma /= 8;
            } else if (ending == Ending.GIVEN_UP || !basins.walkDiscretely(bottom)) {
                bottom.polished = ending == Ending.CONVERGED;
                break;
            }
        }
        finish();
    }

    private Ending run(CmaGenerations strategy, double patience) {
        Activity activity = strategy.activity;
        boolean noisy = search.shape().noisy();
        int longestStall = (30 + 60 * box.dimension / strategy.size()) / (noisy ? 3 : 1);
        double grain = Double.POSITIVE_INFINITY;
        int calm = 0;
        bottom.slack = 0;
        for (int generation = 1; ; generation++) {
            strategy.draw();
            boolean sound = strategy.advance(site -> true);
            if (strategy.lowest() <= bottom.cost()) {
                bottom.site.set(strategy.leader());
            }
            if (strategy.step() >= GRAINY_STEP) {
                grain = Math.min(grain, activity.latest());
            }
            calm = activity.latest() <= box.scale.precision(strategy.lowest()) ? calm + 1 : 0;
            if (calm >= CALM_GENERATIONS || strategy.step() < LEAST_STEP) {
                // At a cusp the values still differ between neighbouring doubles.
                bottom.slack = strategy.step() < GRAINY_STEP && Cost.feasible(grain) ? grain : 0;
                return Ending.CONVERGED;
            }
            if (activity.stalled() > longestStall || !sound) {
                double floor = strategy.lowest() + strategy.spread() - bottom.cost();
                boolean converged = Cost.feasible(floor) && (noisy || floor <= box.scale.equality(bottom.cost()));
                bottom.slack = converged ? 3 * floor : 0;
                return converged ? Ending.CONVERGED : Ending.GIVEN_UP;
            }
            if (activity.tooWeakFor(archive.shortfall(strategy.lowest()), patience)) {
                return Ending.GIVEN_UP;
            }
            if (generation % 5 == 0 && archive.leadsToKnownOptimum(bottom.site, SIGHT * strategy.step())) {
                return Ending.KNOWN;
            }
            if (generation >= FIRST_SHORTCUT && Integer.bitCount(generation) == 1 && shortcut(strategy.step())) {
                return Ending.POLISHED_BY_GRADIENTS;
            }
        }
    }

    /** Tries gradients where the strategy is too slow: along a constraint, or when trials are costly. */
    private boolean shortcut(double radius) {
        if (search.shape().constraints() == 0 && !search.shape().costly()) {
            return false;
        }
        begin(attempt, bottom.site);
        if (!quasiNewton.descend(attempt, radius)
                || archive.shortfall(attempt.cost()) > 0
                || basins.walkDiscretely(attempt)) {
            return false;
        }
        bottom.site.set(attempt.site);
        bottom.flat = attempt.flat;
        return true;
    }

    /** The first optimum shows whether the tolerances suit the landscape; if they do not, it is polished again. */
    private void finish() {
        if (bottom.polished && bottom.site.point.feasible() && calibration.refinesAt(bottom.site)) {
            slide(bottom.site, calibration.radius());
        } else {
            archive.offer(bottom);
        }
    }
}
