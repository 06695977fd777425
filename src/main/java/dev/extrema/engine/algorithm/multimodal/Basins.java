package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;

/** Small experiments on the shape of the landscape around a point, or between two. */
final class Basins {
    /** Uneven, so that they cannot all land on optima of a periodic landscape, and dense near the worse end. */
    private static final double[] THOROUGH = {0.38, 0.13, 0.71, 0.025, 0.003};

    private static final double MOST_REPAIR = 0.25;
    private static final int MOST_SHELL_GENERATIONS = 300;

    private final Landscape landscape;
    private final Site[] probes;
    private final int probesAtOnce;

    Basins(Landscape landscape) {
        this.landscape = landscape;
        probes = landscape.newSites(THOROUGH.length);
        probesAtOnce = Math.min(probes.length, landscape.search.shape().workers());
    }

    /** The hill-valley test with evenly spaced points: whether none between the two is worse than the worse end. */
    boolean shared(Site worse, Site better, int points) {
        return noHill(worse, better, points, false, 0);
    }

    /** The same test for a point that may be an optimum itself, whose value is uncertain by {@code slack}. */
    boolean surelyShared(Site worse, Site better, double slack) {
        return noHill(worse, better, THOROUGH.length, true, slack);
    }

    private boolean noHill(Site worse, Site better, int points, boolean thorough, double slack) {
        double end = Math.max(worse.cost(), better.cost());
        double ceiling = end + slack + landscape.scale.equality(end);
        double mostRepair = MOST_REPAIR * worse.distance(better);
        for (int done = 0; done < points; done += probesAtOnce) {
            int count = Math.min(probesAtOnce, points - done);
            for (int i = 0; i < count; i++) {
                double share = thorough ? THOROUGH[done + i] : (done + i + 1.0) / (points + 1);
                for (int j = 0; j < landscape.dimension; j++) {
                    probes[i].at[j] = worse.at[j] + share * (better.at[j] - worse.at[j]);
                }
                // A long repair means an infeasible gap, which parts basins as a hill does.
                if (landscape.settleAndMeasure(probes[i]) > mostRepair * mostRepair) {
                    return false;
                }
            }
            landscape.evaluate(probes, count);
            for (int i = 0; i < count; i++) {
                if (probes[i].cost() > ceiling) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The larger rise in cost at this distance from an optimum, on either side along a random line. */
    double rise(Site optimum, double distance) {
        for (int j = 0; j < landscape.dimension; j++) {
            double offset = (landscape.search.random().coin() ? distance : -distance) / Math.sqrt(landscape.dimension);
            probes[0].at[j] = optimum.at[j] + offset;
            probes[1].at[j] = optimum.at[j] - offset;
        }
        landscape.place(probes[0]);
        landscape.place(probes[1]);
        landscape.evaluate(probes, 2);
        return Math.max(probes[0].cost(), probes[1].cost()) - optimum.cost();
    }

    /** Moves the bottom along the discrete variables while a single step helps, and returns whether one did. */
    boolean walkDiscretely(Bottom bottom) {
        double first = bottom.cost();
        double before;
        do {
            before = bottom.cost();
            bottom.flat = false;
            for (int j = 0; j < landscape.dimension; j++) {
                if (landscape.discrete(j)) {
                    tryNeighbours(bottom, j);
                }
            }
        } while (bottom.cost() < before);
        return bottom.cost() < first;
    }

    private void tryNeighbours(Bottom bottom, int j) {
        int count = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            count += landscape.placeBeside(probes[count], bottom.site, j, sign) ? 1 : 0;
        }
        landscape.evaluate(probes, count);
        for (int i = 0; i < count; i++) {
            bottom.flat |= probes[i].cost() == bottom.cost();
            if (probes[i].cost() < bottom.cost() - bottom.slack) {
                bottom.site.set(probes[i]);
            }
        }
    }

    /**
     * Whether the optimum lies on a plateau or a curve of optima. Any such set crosses a small sphere around it, while
     * another isolated optimum has no reason to lie exactly on that sphere.
     */
    boolean flatAround(Site optimum, double radius) {
        int dimension = landscape.dimension;
        if (landscape.search.shape().discrete() == dimension) {
            return false;
        }
        double level = optimum.cost() + 100 * landscape.scale.precision(optimum.cost());
        int samples = MatrixAdaptation.defaultSize(dimension);
        MatrixAdaptation strategy = new MatrixAdaptation(landscape, optimum.at, radius / Math.sqrt(dimension), samples);
        Activity activity = new Activity(dimension, samples);
        for (int generation = 0; generation < MOST_SHELL_GENERATIONS; generation++) {
            for (Site site : strategy.draw()) {
                moveOntoShell(site, optimum, radius);
            }
            strategy.advance(site -> site.distance(optimum) > 0.9 * radius);
            if (strategy.lowest() <= level) {
                return true;
            }
            activity.follow(strategy);
            if (activity.tooWeakFor(strategy.lowest() - level, 10) || activity.stalled() > 10 + dimension) {
                return false;
            }
        }
        return false;
    }

    private void moveOntoShell(Site site, Site centre, double radius) {
        for (int j = 0; j < site.at.length; j++) {
            site.at[j] = landscape.discrete(j) ? centre.at[j] : site.at[j];
        }
        double stretch = radius / Math.max(Double.MIN_NORMAL, Matrices.distance(site.at, centre.at));
        for (int j = 0; j < site.at.length; j++) {
            site.at[j] = centre.at[j] + stretch * (site.at[j] - centre.at[j]);
        }
    }
}
