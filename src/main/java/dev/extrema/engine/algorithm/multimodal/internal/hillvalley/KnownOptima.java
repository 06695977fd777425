package dev.extrema.engine.algorithm.multimodal.internal.hillvalley;

import dev.extrema.engine.algorithm.multimodal.internal.Site;
import dev.extrema.engine.algorithm.multimodal.internal.UnitBox;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What the descents found: the optima that are the answer, and the dead ends, where a descent fell short. */
public final class KnownOptima {
    public static final int MOST_DEAD_ENDS = 400;

    private static final int MOST_FLAT = 20;
    private static final double FLAT_SPACING = 0.1;
    private static final double SAME_PLACE = 1e-7;
    private static final double SAME_DEAD_END = 0.004;
    private static final double SHELL = 0.02;
    private static final int AMPLE_BUDGET_A_VARIABLE = 300;
    private static final int SUSPICIOUS_COUNT = 5;
    private static final Comparator<Bottom> BEST_FIRST = Comparator.comparingDouble(Bottom::cost);

    private final UnitBox box;
    private final Search search;
    private final Basins basins;
    private final int capacity;
    private final List<Bottom> optima = new ArrayList<>();
    private final List<Bottom> deadEnds = new ArrayList<>();
    private long discoveries;
    private long lastDiscovery;

    public KnownOptima(UnitBox box, Basins basins, int capacity) {
        this.box = box;
        this.basins = basins;
        this.capacity = capacity;
        search = box.search;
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

    /** How many times a new isolated optimum was admitted. */
    long discoveries() {
        return discoveries;
    }

    /** By how much a cost misses what the answer may hold; negative if it does not. */
    double shortfall(double cost) {
        return search.shape().allOptima() && Cost.feasible(cost) ? Double.NEGATIVE_INFINITY : behindBest(cost);
    }

    private double behindBest(double cost) {
        return cost - search.best().cost - tolerance();
    }

    private double tolerance() {
        return box.scale.toleranceOr(box.scale.equality(search.best().cost));
    }

    /** An unpolished point stands in only while nothing is better. */
    private boolean wanted(Bottom bottom) {
        return (bottom.polished ? shortfall(bottom.cost()) : behindBest(bottom.cost())) <= bottom.slack;
    }

    /** The optima still wanted, and the run's best point if none of them is as good. */
    public List<Point> answer() {
        Stream<Point> found = optima.stream().filter(this::wanted).map(optimum -> optimum.site.point);
        return (holdsBest() ? found : Stream.concat(found, Stream.of(search.best()))).toList();
    }

    private boolean holdsBest() {
        return optima.stream().anyMatch(optimum -> behindBest(optimum.cost()) <= optimum.slack);
    }

    /** Tests whether the site is in the basin of the nearest optimum, if that is within sight and no worse. */
    boolean leadsToKnownOptimum(Site site, double sight) {
        Bottom nearest = Bottom.nearest(optima, site);
        return nearest != null
                && nearest.site.distance(site) <= sight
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
        Bottom twin = Bottom.nearest(optima, bottom.site);
        if (twin != null && sameOptimum(bottom, twin)) {
            if (bottom.cost() < twin.cost()) {
                twin.site.set(bottom.site);
                twin.polished = bottom.polished;
                twin.slack = Math.max(twin.slack, bottom.slack);
            }
            return;
        }
        // It is listed before the costly test, in case the run ends there.
        optima.add(bottom);
        double radius = twin == null ? SHELL : Math.min(SHELL, 0.3 * twin.site.distance(bottom.site));
        bottom.flat |= worthTestingFlatness() && basins.flatAround(bottom.site, radius);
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
        if (!bottom.flat) {
            discoveries++;
            lastDiscovery = search.evaluations();
        }
    }

    /** On a small budget the test must wait until the number of optima raises a suspicion. */
    private boolean worthTestingFlatness() {
        return !search.shape().noisy()
                && (search.budget() >= AMPLE_BUDGET_A_VARIABLE * (long) box.dimension
                        || optima.size() % SUSPICIOUS_COUNT == 0);
    }

    private boolean sameOptimum(Bottom a, Bottom b) {
        boolean firstIsWorse = a.cost() > b.cost();
        return a.site.distance(b.site) < SAME_PLACE
                || basins.surelyShared(
                        firstIsWorse ? a.site : b.site, firstIsWorse ? b.site : a.site, a.slack + b.slack);
    }

    /** A flat region gets a few points, well apart; a shelf that leads down to a better optimum gets none. */
    private boolean representsFlatRegion(Bottom bottom) {
        List<Bottom> flat = optima.stream()
                .filter(other -> other.flat && !other.equals(bottom))
                .toList();
        return flat.size() < MOST_FLAT
                && flat.stream()
                        .noneMatch(other -> other.site.distance(bottom.site) < FLAT_SPACING
                                && other.cost() <= bottom.cost() + tolerance())
                && (behindBest(bottom.cost()) <= 0 || !basins.surelyShared(bottom.site, box.best(), 0));
    }

    private void addDeadEnd(Bottom bottom) {
        Bottom twin = Bottom.nearest(deadEnds, bottom.site);
        if (twin != null && twin.site.distance(bottom.site) < SAME_DEAD_END * Math.max(twin.isolation, 0.01)) {
            if (twin.cost() <= bottom.cost()) {
                return;
            }
            // Real progress earns a fresh start.
            bottom.effort = behindBest(bottom.cost()) < 0.8 * behindBest(twin.cost()) ? 0 : twin.effort;
            deadEnds.remove(twin);
        }
        measureIsolation(bottom);
        deadEnds.add(bottom);
        if (deadEnds.size() > MOST_DEAD_ENDS) {
            deadEnds.remove(deadEnds.stream().max(BEST_FIRST).orElseThrow());
        }
    }

    private void measureIsolation(Bottom bottom) {
        bottom.isolation = Math.sqrt(box.dimension) / 2;
        all().filter(other -> !other.equals(bottom)).forEach(other -> {
            Bottom worse = other.cost() <= bottom.cost() ? bottom : other;
            worse.isolation = Math.min(worse.isolation, other.site.distance(bottom.site));
        });
    }

    /** Says what the user should know of the answer as it stands. */
    public void warn() {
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
