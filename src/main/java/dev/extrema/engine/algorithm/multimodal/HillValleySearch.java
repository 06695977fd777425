package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * After HillVallEA: S. C. Maree, T. Alderliesten, D. Thierens and P. A. N. Bosman, "Real-valued evolutionary
 * multi-modal optimization driven by hill-valley clustering", GECCO 2018. Each round samples the box, finds the samples
 * that a hill parts from all their better neighbours, and descends from those. It needs no peak count and no radius.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Samples are Latin hypercubes of bounded size, and neighbours come from a k-d tree.
 *   <li>A {@link Descent} is quasi-Newton or MA-ES from a cluster's best point, in place of AMaLGaM on the cluster.
 *   <li>Descents that fell short are remembered, and {@link Hopping} goes on from them between rounds.
 *   <li>Tolerances follow the objective's scale ({@link ValueScale}), and distances the variables' widths.
 *   <li>Local optima, constraints, discrete variables and flat optima are provided for.
 * </ul>
 */
public final class HillValleySearch implements Algorithm {
    static final int MOST_GENERATION = 256;

    private static final Parameter<Integer> MAX_OPTIMA =
            Parameter.integer("maxOptima", 1000, 1, 10_000, "The most optima that the answer holds; the best stay.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "hill-valley-ea",
                    "Hill-valley evolutionary algorithm",
                    Kind.MULTIMODAL,
                    "S. C. Maree, T. Alderliesten, D. Thierens and P. A. N. Bosman, Real-valued evolutionary multi-modal"
                            + " optimization driven by hill-valley clustering, GECCO 2018",
                    "Gives one polished point for each optimum without being told how many there are. Extends the"
                            + " published method with other local searches and with restarts from what it has found.",
                    List.of(MAX_OPTIMA, ValueScale.TOLERANCE),
                    settings -> new HillValleySearch(settings.get(MAX_OPTIMA), settings.get(ValueScale.TOLERANCE)))
            .withMemory((settings, shape) -> memory(settings.get(MAX_OPTIMA), shape));

    private static final int FIRST_SAMPLE = 64;
    private static final int LARGEST_SAMPLE = 16_384;
    private static final int MOST_SAMPLED_COORDINATES = 1 << 19;
    private static final double SELECTED_SHARE = 0.35;
    private static final int MOST_NEIGHBOURS = 8;
    private static final int MOST_TEST_POINTS = 5;
    private static final double PATIENCE = 30;
    private static final double HOPPING_RATIO = 1;
    private static final double FIRST_RADIUS = 0.25;

    private final int maxOptima;
    private final double tolerance;

    private HillValleySearch(int maxOptima, double tolerance) {
        this.maxOptima = maxOptima;
        this.tolerance = tolerance;
    }

    @Override
    public void run(Search search) {
        Landscape landscape = new Landscape(search, tolerance);
        Basins basins = new Basins(landscape);
        Archive archive = new Archive(landscape, basins, maxOptima);
        Descent descent = new Descent(landscape, archive);
        Hopping hopping = new Hopping(landscape, archive, descent);
        search.answerWith(archive::answer);
        int size = (int) Math.min(FIRST_SAMPLE, 4 + search.budget() / 8);
        Site[] sample = {};
        try {
            while (true) {
                long start = search.evaluations();
                size = Math.min(size, largestSample(search.shape()));
                sample = sample.length < size ? landscape.newSites(size) : sample;
                int count = (int) Math.min(size, Math.max(8, search.remaining() / 4));
                landscape.stratify(sample, count);
                for (int i = 0; i < count; i++) {
                    landscape.settle(sample[i]);
                }
                landscape.evaluate(sample, count);
                descendFromNewBasins(landscape, select(search, sample, count), basins, archive, descent);
                hopping.spend((long) (HOPPING_RATIO * (search.evaluations() - start)));
                size *= 2;
            }
        } finally {
            archive.warn();
        }
    }

    private static List<Site> select(Search search, Site[] sample, int count) {
        Arrays.sort(sample, 0, count, Site.BEST_FIRST);
        int selected = search.shape().allOptima() ? count : (int) Math.ceil(SELECTED_SHARE * count);
        return Arrays.stream(sample, 0, selected)
                .filter(site -> site.point.valid())
                .toList();
    }

    private static void descendFromNewBasins(
            Landscape landscape, List<Site> selected, Basins basins, Archive archive, Descent descent) {
        List<Site> ranked =
                new ArrayList<>(archive.all().map(bottom -> bottom.site.copy()).toList());
        Set<Site> explored = Collections.newSetFromMap(new IdentityHashMap<>());
        explored.addAll(ranked);
        ranked.addAll(selected);
        ranked.sort(Site.BEST_FIRST);
        double spacing = StrictMath.pow(ranked.size(), -1.0 / landscape.dimension);
        NearestBetter neighbours = new NearestBetter(ranked, Math.min(MOST_NEIGHBOURS, landscape.dimension + 1));
        int[] basinOf = new int[ranked.size()];
        int[] lastTestedBy = new int[ranked.size()];
        boolean allOptima = landscape.search.shape().allOptima();
        for (int i = 0; i < ranked.size(); i++) {
            landscape.search.checkStop();
            Site site = ranked.get(i);
            basinOf[i] = i;
            if (explored.contains(site)) {
                continue;
            }
            int found = neighbours.find(i);
            for (int k = 0; k < found && basinOf[i] == i; k++) {
                int other = neighbours.neighbour(k);
                if (lastTestedBy[basinOf[other]] != i) {
                    lastTestedBy[basinOf[other]] = i;
                    int points = (int) Math.min(MOST_TEST_POINTS, 1 + neighbours.distance(k) / spacing);
                    boolean trusted = !allOptima && points == 1 && 2 * i > ranked.size();
                    basinOf[i] = trusted || basins.shared(site, ranked.get(other), points) ? basinOf[other] : i;
                }
            }
            if (basinOf[i] == i && !archive.leadsToKnownOptimum(site)) {
                descent.slide(
                        site,
                        FIRST_RADIUS
                                * (found > 0
                                        ? Math.min(neighbours.distance(0), spacing * Math.sqrt(landscape.dimension))
                                        : spacing),
                        PATIENCE);
            }
        }
    }

    private static int largestSample(Shape shape) {
        int affordable = MOST_SAMPLED_COORDINATES / (shape.dimension() + shape.constraints());
        return Math.max(8, Math.min(LARGEST_SAMPLE, affordable));
    }

    private static double memory(int maxOptima, Shape shape) {
        double sites = 1.5 * largestSample(shape) + 2.0 * (maxOptima + Archive.MOST_DEAD_ENDS) + 6.0 * MOST_GENERATION;
        return Landscape.bytes(Math.min(sites, 2.0 * shape.budget() + 6.0 * MOST_GENERATION), shape);
    }
}
