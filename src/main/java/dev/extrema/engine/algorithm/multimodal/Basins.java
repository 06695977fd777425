package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;

/** Experiments on the shape of the landscape: whether two points share a basin, and whether an optimum is isolated. */
final class Basins {
    /** Uneven, so that they cannot all land on optima of a periodic landscape, and dense near the worse end. */
    private static final double[] THOROUGH = {0.38, 0.13, 0.71, 0.025, 0.003};

    private static final double MOST_REPAIR = 0.25;
    private static final double SHELL_RADIUS = 0.02;
    private static final int MOST_SHELL_GENERATIONS = 300;

    private final Landscape landscape;
    private final Site[] probes;

    Basins(Landscape landscape) {
        this.landscape = landscape;
        probes = landscape.newSites(
                Math.min(THOROUGH.length, landscape.search.shape().workers()));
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
        double ceiling = end + slack + landscape.scale.share(ValueScale.EQUALITY, end);
        double mostRepair = MOST_REPAIR * worse.distance(better);
        for (int done = 0; done < points; done += probes.length) {
            int count = Math.min(probes.length, points - done);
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

    /**
     * Whether the optimum lies on a plateau or a curve of optima. Any such set crosses a small sphere around it, while
     * another isolated optimum has no reason to lie exactly on that sphere.
     */
    boolean flatAround(Site optimum) {
        int dimension = landscape.dimension;
        if (landscape.search.shape().discrete() == dimension) {
            return false;
        }
        double level = optimum.cost() + landscape.scale.share(100 * ValueScale.PRECISION, optimum.cost());
        MatrixAdaptation strategy = new MatrixAdaptation(
                landscape, optimum.at, SHELL_RADIUS / Math.sqrt(dimension), MatrixAdaptation.defaultSize(dimension));
        Activity activity = new Activity(dimension, MatrixAdaptation.defaultSize(dimension));
        for (int generation = 0; generation < MOST_SHELL_GENERATIONS; generation++) {
            for (Site site : strategy.draw()) {
                moveOntoShell(site, optimum);
            }
            strategy.advance(site -> site.distance(optimum) > 0.9 * SHELL_RADIUS);
            if (strategy.lowest() <= level) {
                return true;
            }
            activity.follow(strategy);
            if (activity.tooWeakFor(strategy.lowest() - level, 10)) {
                return false;
            }
        }
        return false;
    }

    private void moveOntoShell(Site site, Site centre) {
        for (int j = 0; j < site.at.length; j++) {
            site.at[j] = landscape.discrete(j) ? centre.at[j] : site.at[j];
        }
        double stretch = SHELL_RADIUS / Math.max(Double.MIN_NORMAL, Matrices.distance(site.at, centre.at));
        for (int j = 0; j < site.at.length; j++) {
            site.at[j] = centre.at[j] + stretch * (site.at[j] - centre.at[j]);
        }
    }
}
