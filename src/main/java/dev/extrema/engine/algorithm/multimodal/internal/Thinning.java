package dev.extrema.engine.algorithm.multimodal.internal;

import dev.extrema.engine.search.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Reduces a crowd of points to one for each niche, by dropping the worse of the closest pair again and again. */
public final class Thinning {
    private static final double TOLERANCE_SHARE = 0.01;

    private record Pair(int worse, int better, double distance) {}

    private Thinning() {}

    /** Thins until at most {@code most} sites remain and no two are closer than {@code apart}. Best first. */
    public static List<Site> thin(double[] aspect, Collection<Site> sites, int most, double apart) {
        List<Site> ranked = sites.stream().sorted(Site.BEST_FIRST).toList();
        double[][] places = new double[ranked.size()][aspect.length];
        for (int rank = 0; rank < places.length; rank++) {
            double[] at = ranked.get(rank).at;
            Arrays.setAll(places[rank], j -> aspect[j] * at[j]);
        }
        NearestBetter tree = new NearestBetter(places, 1);
        PriorityQueue<Pair> pairs =
                new PriorityQueue<>(Comparator.comparingDouble(Pair::distance).thenComparingInt(pair -> -pair.worse()));
        for (int rank = 1; rank < ranked.size(); rank++) {
            pairs.add(closestPair(tree, rank));
        }
        // A pair whose better site has gone understates its distance, so it surfaces in time to be renewed.
        while (!pairs.isEmpty() && (pairs.size() >= most || pairs.element().distance() < apart)) {
            Pair closest = pairs.remove();
            if (tree.removed(closest.better())) {
                pairs.add(closestPair(tree, closest.worse()));
            } else {
                tree.remove(closest.worse());
            }
        }
        return IntStream.range(0, ranked.size())
                .filter(rank -> !tree.removed(rank))
                .mapToObj(ranked::get)
                .toList();
    }

    /** The answer of a population method, from its candidates and the run's best point. */
    public static List<Point> answer(UnitBox box, Collection<Site> candidates, int most, double apart) {
        Site best = box.best();
        double worstWanted = box.search.shape().allOptima() ? Double.POSITIVE_INFINITY : best.cost() + tolerance(box);
        List<Site> wanted = new ArrayList<>(candidates);
        wanted.add(best);
        wanted.removeIf(site -> !site.point.feasible() || site.cost() > worstWanted);
        return thin(box.aspect, wanted, most, apart).stream()
                .map(site -> site.point)
                .toList();
    }

    /** How far from the best a global optimum may be. It is loose, since a population never converges fully. */
    public static double tolerance(UnitBox box) {
        return box.scale.toleranceOr(box.scale.share(TOLERANCE_SHARE, box.search.best().cost));
    }

    private static Pair closestPair(NearestBetter tree, int rank) {
        tree.find(rank);
        return new Pair(rank, tree.neighbour(0), tree.distance(0));
    }
}
