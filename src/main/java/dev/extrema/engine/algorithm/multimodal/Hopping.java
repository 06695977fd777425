package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import java.util.Comparator;
import java.util.List;

/** Looks for optima by starting from what is known, where sampling the whole box would hardly find them. */
final class Hopping {
    private static final int NEIGHBOURS = 8;
    private static final double GAP_EXPONENT = 0.25;
    private static final double LEAST_RADIUS = 0.01;
    private static final double MOST_RADIUS = 0.5;
    private static final double MOST_GROWTH = 16;
    private static final double PATIENCE = 10;
    private static final double FIRST_EFFORT = 500;
    private static final double RECOMBINING_SHARE = 0.2;

    private final Landscape landscape;
    private final Search search;
    private final Rng random;
    private final Archive archive;
    private final Descent descent;
    private final Site[] trials;

    Hopping(Landscape landscape, Archive archive, Descent descent) {
        this.landscape = landscape;
        this.archive = archive;
        this.descent = descent;
        search = landscape.search;
        random = search.random();
        trials = landscape.newSites(Math.max(16, descent.leastSize));
    }

    void spend(long evaluations) {
        long end = search.evaluations() + (long) (RECOMBINING_SHARE * evaluations);
        for (int idle = 0;
                search.evaluations() < end
                        && idle < 20 + 2 * archive.optima().size()
                        && archive.optima().size() > 1; ) {
            long before = archive.discoveries();
            recombine(archive.optima().get(random.index(archive.optima().size())), archive.optima());
            if (archive.discoveries() > before) {
                idle = 0;
                end = Math.max(end, search.evaluations() + (long) (RECOMBINING_SHARE * evaluations));
            } else {
                idle++;
            }
        }
        end = search.evaluations() + evaluations;
        while (search.evaluations() < end && !archive.deadEnds().isEmpty()) {
            Bottom from = archive.deadEnds().stream()
                    .max(Comparator.comparingDouble(this::promise))
                    .orElseThrow();
            long before = search.evaluations();
            escape(from);
            if (search.evaluations() == before) {
                return;
            }
            from.effort += (double) (search.evaluations() - before);
        }
    }

    private double promise(Bottom deadEnd) {
        double gap = deadEnd.cost() - search.best().cost + landscape.scale.share(1e-3, deadEnd.cost());
        return deadEnd.isolation
                / (FIRST_EFFORT * landscape.dimension + deadEnd.effort)
                / StrictMath.pow(gap, GAP_EXPONENT);
    }

    private void escape(Bottom from) {
        double radius = from.isolation * logUniform(LEAST_RADIUS, MOST_RADIUS);
        int size = (int) Math.min(HillValleySearch.MOST_GENERATION, descent.leastSize * logUniform(1, MOST_GROWTH));
        double patience = random.chance(0.15) ? 1e6 : PATIENCE;
        descent.sweep(from.site.at, radius, size, patience);
    }

    private void recombine(Bottom base, List<Bottom> pool) {
        List<Bottom> near = pool.stream()
                .filter(other -> !other.equals(base))
                .sorted(Comparator.comparingDouble(other -> other.site.distance(base.site)))
                .limit(NEIGHBOURS)
                .toList();
        int count = 0;
        for (int attempt = 0; attempt < trials.length; attempt++) {
            Site trial = trials[count];
            double[] a = near.get(random.index(near.size())).site.at;
            double[] b = (random.coin() ? base : near.get(random.index(near.size()))).site.at;
            double[] mate = pool.get(random.index(pool.size())).site.at;
            boolean cross = random.coin();
            for (int j = 0; j < landscape.dimension; j++) {
                trial.at[j] = cross ? (random.coin() ? mate[j] : base.site.at[j]) : base.site.at[j] + b[j] - a[j];
            }
            landscape.settle(trial);
            Bottom nearest = Archive.nearest(pool, trial);
            count += nearest != null && nearest.site.distance(trial) > 1e-4 ? 1 : 0;
        }
        landscape.evaluate(trials, count);
        double radius = near.get(0).site.distance(base.site) / 20;
        for (int i = 0; i < count; i++) {
            double gap = trials[i].cost() - base.cost();
            if (gap <= landscape.scale.share(0.02, base.cost()) && !archive.leadsToKnownOptimum(trials[i])) {
                descent.slide(trials[i], radius, 100);
            }
        }
    }

    private double logUniform(double from, double to) {
        return from * StrictMath.pow(to / from, random.uniform());
    }
}
