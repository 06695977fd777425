package dev.extrema.engine.algorithm.multimodal;

import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the descents found: the optima that are the answer, and the dead ends, where a descent fell short. */
final class Archive {
    static final int MOST_DEAD_ENDS = 400;

    private static final int MOST_FLAT = 20;
    private static final double FLAT_SPACING = 0.1;
    private static final double SAME_PLACE = 1e-7;
    private static final int LEAST_BUDGET_TO_TEST_FLATNESS = 300;
    private static final Comparator<Bottom> BEST_FIRST = Comparator.comparingDouble(Bottom::cost);

    private final Landscape landscape;
    private final Search search;
    private final Basins basins;
    private final int capacity;
    private final double toleranceShare;
    private final List<Bottom> optima = new ArrayList<>();
    private final List<Bottom> deadEnds = new ArrayList<>();
    private long discoveries;
    private long lastDiscovery;

    Archive(Landscape landscape, Basins basins, int capacity) {
        this.landscape = landscape;
        this.basins = basins;
        this.capacity = capacity;
        search = landscape.search;
        // A point that uses an equality's tolerance can beat those that meet it exactly, by about this much.
        toleranceShare = IntStream.range(0, search.shape().constraints())
                .mapToDouble(i -> Math.min(1e-2, 10 * search.equalityTolerance(i)))
                .filter(share -> share > ValueScale.EQUALITY)
                .max()
                .orElse(ValueScale.EQUALITY);
    }

    /** Read only. */
    List<Bottom> optima() {
        return optima;
    }

    /** Read only. */
    List<Bottom> deadEnds() {
        return deadEnds;
    }

    Stream<Bottom> all() {
        return Stream.concat(optima.stream(), deadEnds.stream());
    }

    /** How many times a new optimum was admitted. */
    long discoveries() {
        return discoveries;
    }

    /** By how much a cost misses what the answer may hold; negative if it does not. */
    double shortfall(double cost) {
        return search.shape().allOptima() && Cost.feasible(cost) ? Double.NEGATIVE_INFINITY : behindBest(cost);
    }

    private double behindBest(double cost) {
        return cost - search.best().cost - landscape.scale.tolerance(toleranceShare);
    }

    private boolean wanted(Bottom bottom) {
        return shortfall(bottom.cost()) <= bottom.slack;
    }

    /** The optima still wanted, and the run's best point if none of them is as good. */
    List<Point> answer() {
        Stream<Point> found = optima.stream().filter(this::wanted).map(optimum -> optimum.site.point);
        return (holdsBest() ? found : Stream.concat(found, Stream.of(search.best()))).toList();
    }

    private boolean holdsBest() {
        return optima.stream().anyMatch(optimum -> behindBest(optimum.cost()) <= optimum.slack);
    }

    /** Tests whether the site is in the basin of the nearest optimum, and no better than it. */
    boolean leadsToKnownOptimum(Site site) {
        Bottom nearest = nearest(optima, site);
        return nearest != null
                && nearest.cost() <= site.cost() + nearest.slack
                && basins.surelyShared(site, nearest.site, nearest.slack);
    }

    void offer(Bottom bottom) {
        if (!bottom.site.point.valid()) {
            return;
        }
        List<Bottom> outdone =
                optima.stream().filter(optimum -> !wanted(optimum)).toList();
        optima.removeAll(outdone);
        outdone.forEach(this::addDeadEnd);
        boolean finished = bottom.polished || (bottom.cost() <= search.best().cost && !holdsBest());
        if (finished && wanted(bottom) && bottom.site.point.feasible()) {
            admit(bottom);
        } else {
            addDeadEnd(bottom);
        }
    }

    private void admit(Bottom bottom) {
        Bottom twin = nearest(optima, bottom.site);
        if (twin != null && sameOptimum(bottom, twin)) {
            if (bottom.cost() < twin.cost()) {
                twin.site.set(bottom.site);
            }
            return;
        }
        // It is listed before the costly test, in case the run ends there.
        optima.add(bottom);
        bottom.flat |= search.budget() >= LEAST_BUDGET_TO_TEST_FLATNESS * (long) landscape.dimension
                && !search.shape().noisy()
                && basins.flatAround(bottom.site);
        if (bottom.flat && !representsFlatRegion(bottom)) {
            optima.remove(bottom);
            return;
        }
        measureIsolation(bottom);
        if (optima.size() > capacity) {
            optima.sort(BEST_FIRST);
            search.warn("There are more than %d optima, so only the best %d found are listed; raise maxOptima for more."
                    .formatted(capacity, capacity));
            if (optima.remove(capacity).equals(bottom)) {
                return;
            }
        }
        discoveries++;
        lastDiscovery = search.evaluations();
    }

    private boolean sameOptimum(Bottom a, Bottom b) {
        boolean firstIsWorse = a.cost() > b.cost();
        return a.site.distance(b.site) < SAME_PLACE
                || basins.surelyShared(
                        firstIsWorse ? a.site : b.site, firstIsWorse ? b.site : a.site, a.slack + b.slack);
    }

    /** A flat region gets a few points, well apart; a shelf that leads down to a better optimum gets none. */
    private boolean representsFlatRegion(Bottom bottom) {
        List<Bottom> others =
                optima.stream().filter(other -> !other.equals(bottom)).toList();
        List<Bottom> flat = others.stream().filter(other -> other.flat).toList();
        return flat.size() < MOST_FLAT
                && flat.stream()
                        .noneMatch(other -> other.site.distance(bottom.site) < FLAT_SPACING
                                && other.cost() <= bottom.cost() + landscape.scale.tolerance(toleranceShare))
                && (behindBest(bottom.cost()) <= 0 || !basins.surelyShared(bottom.site, landscape.best(), 0));
    }

    private void addDeadEnd(Bottom bottom) {
        Bottom twin = nearest(deadEnds, bottom.site);
        if (twin != null && twin.site.distance(bottom.site) < SAME_PLACE + 3 * Math.min(twin.blur, bottom.blur)) {
            if (twin.cost() <= bottom.cost()) {
                return;
            }
            bottom.effort = twin.effort;
            deadEnds.remove(twin);
        }
        measureIsolation(bottom);
        deadEnds.add(bottom);
        if (deadEnds.size() > MOST_DEAD_ENDS) {
            deadEnds.remove(deadEnds.stream().max(BEST_FIRST).orElseThrow());
        }
    }

    private void measureIsolation(Bottom bottom) {
        bottom.isolation = Math.sqrt(landscape.dimension) / 2;
        all().filter(other -> !other.equals(bottom)).forEach(other -> {
            Bottom worse = other.cost() <= bottom.cost() ? bottom : other;
            worse.isolation = Math.min(worse.isolation, other.site.distance(bottom.site));
        });
    }

    static @Nullable Bottom nearest(List<Bottom> bottoms, Site site) {
        Bottom nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Bottom bottom : bottoms) {
            double squared = Matrices.squaredDistance(bottom.site.at, site.at);
            if (squared < least) {
                least = squared;
                nearest = bottom;
            }
        }
        return nearest;
    }

    /** Says what the user should know of the answer as it stands. */
    void warn() {
        if (optima.stream().anyMatch(optimum -> optimum.flat && wanted(optimum))) {
            search.warn("Some optima are not isolated: they lie on a plateau, or on a line or ring of equally good"
                    + " points. The answer holds only a few points of such a region.");
        }
        if (search.best().feasible() && !holdsBest()) {
            search.warn("The run ended before its best point was polished, so that point may not be an optimum; raise"
                    + " the budget.");
        } else if (lastDiscovery > 0.75 * search.evaluations()) {
            search.warn("Optima were still being found in the last quarter of the run; a larger budget may find more.");
        }
    }
}
