package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;

/** Follows one basin down, and gives the result to the archive. It stops early in a known or a hopeless basin. */
final class Descent {
    private static final int MOST_RESTARTS = 3;
    private static final int CALM_GENERATIONS = 3;
    private static final double LEAST_STEP = 4e-16;

    private enum Ending {
        CONVERGED,
        GIVEN_UP,
        KNOWN
    }

    private final Landscape landscape;
    private final Search search;
    private final Archive archive;
    private final QuasiNewton quasiNewton;
    private final Site[] neighbours;
    final int leastSize;

    Descent(Landscape landscape, Archive archive) {
        this.landscape = landscape;
        this.archive = archive;
        search = landscape.search;
        quasiNewton = new QuasiNewton(landscape);
        neighbours = landscape.newSites(2);
        leastSize = Math.max(
                MatrixAdaptation.defaultSize(landscape.dimension),
                Math.min(search.shape().workers(), HillValleySearch.MOST_GENERATION));
    }

    /** Descends to the nearest optimum, by gradients if the basin is smooth. The radius is a guess at its size. */
    void slide(Site start, double radius, double patience) {
        Bottom bottom = new Bottom(start.copy());
        if (quasiNewton.descend(bottom.site, radius) && !stepToBetterNeighbour(bottom)) {
            bottom.polished = true;
            archive.offer(bottom);
        } else {
            evolve(bottom, bottom.site.at, radius, leastSize, patience);
        }
    }

    /** Descends by an evolution strategy, which sees past ripples smaller than the radius. */
    void sweep(double[] centre, double radius, int size, double patience) {
        evolve(new Bottom(landscape.newSite()), centre, radius, size, patience);
    }

    /** @param patience see {@link Activity#tooWeakFor} */
    private void evolve(Bottom bottom, double[] centre, double radius, int size, double patience) {
        double sigma = radius / Math.sqrt(landscape.dimension);
        MatrixAdaptation strategy = new MatrixAdaptation(landscape, centre, sigma, size);
        for (int restarts = 0; ; restarts++) {
            Ending ending = run(strategy, size, bottom, patience);
            if (ending == Ending.KNOWN) {
                return;
            }
            // The strategy keeps no elite, so it may have wandered off from a better point that is still unpolished.
            boolean strayed = strategy.lowest() - bottom.cost()
                    > 10 * strategy.spread() + landscape.scale.share(100 * ValueScale.PRECISION, bottom.cost());
            bottom.blur = strategy.step();
            bottom.polished = ending == Ending.CONVERGED && !strayed && !stepToBetterNeighbour(bottom);
            boolean worthMore = strayed
                    ? archive.shortfall(bottom.cost()) <= strategy.lowest() - bottom.cost()
                    : ending == Ending.CONVERGED;
            if (bottom.polished || !worthMore || restarts == MOST_RESTARTS) {
                archive.offer(bottom);
                return;
            }
            sigma /= strayed ? 8 : 1;
            strategy = new MatrixAdaptation(landscape, bottom.site.at, sigma, size);
        }
    }

    private Ending run(MatrixAdaptation strategy, int size, Bottom bottom, double patience) {
        Activity activity = new Activity(landscape.dimension, size);
        int longestStall = 30 + 60 * landscape.dimension / size;
        double lowestMedian = Double.POSITIVE_INFINITY;
        int stall = 0;
        int calm = 0;
        for (int generation = 1; ; generation++) {
            strategy.draw();
            strategy.advance(site -> true);
            activity.follow(strategy);
            if (strategy.lowest() <= bottom.cost()) {
                bottom.site.set(strategy.leader());
            }
            double median = strategy.lowest() + strategy.spread();
            stall = median < lowestMedian ? 0 : stall + 1;
            lowestMedian = Math.min(lowestMedian, median);
            calm = activity.latest() <= landscape.scale.share(ValueScale.PRECISION, strategy.lowest()) ? calm + 1 : 0;
            boolean unresolvable = strategy.step() < LEAST_STEP
                    || (stall > longestStall && search.shape().noisy());
            if (calm >= CALM_GENERATIONS || unresolvable) {
                bottom.slack = bottom.site.point.feasible() && Cost.feasible(median)
                        ? 3 * Math.max(activity.latest(), median - bottom.cost()) * (unresolvable ? 1 : 0)
                        : 0;
                return Ending.CONVERGED;
            }
            if (stall > longestStall || activity.tooWeakFor(archive.shortfall(strategy.lowest()), patience)) {
                return Ending.GIVEN_UP;
            }
            if (generation % 5 == 0 && archive.leadsToKnownOptimum(bottom.site)) {
                return Ending.KNOWN;
            }
        }
    }

    /** Walks along the discrete variables while a single step helps, and returns whether one did. */
    private boolean stepToBetterNeighbour(Bottom bottom) {
        Site site = bottom.site;
        double first = site.cost();
        double before;
        do {
            before = site.cost();
            bottom.flat = false;
            for (int j = 0; j < landscape.dimension; j++) {
                if (landscape.discrete(j)) {
                    tryNeighbours(bottom, j);
                }
            }
        } while (site.cost() < before);
        return site.cost() < first;
    }

    private void tryNeighbours(Bottom bottom, int j) {
        int count = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            count += landscape.placeBeside(neighbours[count], bottom.site, j, sign) ? 1 : 0;
        }
        landscape.evaluate(neighbours, count);
        for (int i = 0; i < count; i++) {
            bottom.flat |= neighbours[i].cost() == bottom.cost();
            if (neighbours[i].cost() < bottom.cost() - bottom.slack) {
                bottom.site.set(neighbours[i]);
            }
        }
    }
}
