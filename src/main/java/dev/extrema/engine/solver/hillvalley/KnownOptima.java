package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import dev.extrema.engine.spec.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What the descents found: the optima that are the answer, and the dead ends, where a descent fell short. */
public final class KnownOptima {
    public static final Parameter<Integer> MAX_OPTIMA =
            Parameter.integer("maxOptima", 1000, 1, 10_000, "The most optima that the answer holds; the best stay.");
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

    /** Of the optima and the dead ends together. */
    int count() {
        return optima.size() + deadEnds.size();
    }

    Bottom get(int index) {
        return index < optima.size() ? optima.get(index) : deadEnds.get(index - optima.size());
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
        return (holdsBest() ? found : Stream.concat(found, Stream.of(search.best())))
                .sorted(Comparator.comparingDouble(point -> point.cost))
                .limit(capacity) // the run may have ended while one too many was being tested
                .toList();
    }

    private boolean holdsBest() {
        for (int i = 0; i < optima.size(); i++) {
            if (behindBest(optima.get(i).cost()) <= optima.get(i).slack) {
                return true;
            }
        }
        return false;
    }

    /** Tests whether the site is in the basin of the nearest optimum, if that is within sight and no worse. */
    boolean leadsToKnownOptimum(Site site, double sight) {
        Bottom nearest = Bottom.nearest(optima, site);
        return nearest != null
                && nearest.site.distance(site) <= sight
                && nearest.cost() <= site.cost() + nearest.slack
                && basins.surelyShared(site, nearest.site, nearest.slack);
    }

    /** Keeps a copy, if the bottom is news. */
    void offer(Bottom bottom) {
        if (!bottom.site.point.valid()) {
            return;
        }
        for (int i = optima.size() - 1; i >= 0; i--) {
            if (!wanted(optima.get(i))) {
                addDeadEnd(optima.remove(i));
            }
        }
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
        double shell = SHELL * box.scale.grain();
        list(bottom.copy(), twin == null ? shell : Math.min(shell, 0.3 * twin.site.distance(bottom.site)));
    }

    /** @param radius at which to test whether it is isolated */
    private void list(Bottom bottom, double radius) {
        // It is listed before the costly test, in case the run ends there.
        optima.add(bottom);
        bottom.flat |= worthTestingFlatness() && basins.flatAround(bottom.site, radius);
        if (bottom.flat && !representsFlatRegion(bottom)) {
            optima.remove(bottom);
            return;
        }
        measureIsolation(bottom);
        if (optima.size() > capacity) {
            optima.sort(BEST_FIRST);
            search.referee()
                    .warn(
                            Warning.Type.UNFINISHED,
                            "There are more than %d optima, so only the best %d found are listed; raise maxOptima for more."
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

    /** On a small budget, the test for a plateau runs only once many optima have been found. */
    private boolean worthTestingFlatness() {
        return !search.shape().noisy()
                && (search.budget() >= AMPLE_BUDGET_A_VARIABLE * (long) box.dimension
                        || optima.size() % SUSPICIOUS_COUNT == 0);
    }

    private boolean sameOptimum(Bottom a, Bottom b) {
        boolean firstIsWorse = a.cost() > b.cost();
        return a.site.distance(b.site) < SAME_PLACE * box.scale.grain()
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
                        .noneMatch(other -> other.site.distance(bottom.site) < FLAT_SPACING * box.scale.grain()
                                && other.cost() <= bottom.cost() + tolerance())
                && (behindBest(bottom.cost()) <= 0 || !basins.surelyShared(bottom.site, box.best(), 0));
    }

    private void addDeadEnd(Bottom bottom) {
        Bottom rival = Bottom.nearest(deadEnds, bottom.site);
        double effort = bottom.effort;
        if (rival != null
                && rival.site.distance(bottom.site)
                        < SAME_DEAD_END * Math.max(rival.isolation, 0.01 * box.scale.grain())) {
            // Real progress earns a fresh start.
            effort = behindBest(bottom.cost()) < 0.8 * behindBest(rival.cost()) ? 0 : rival.effort;
        } else {
            rival = deadEnds.size() < MOST_DEAD_ENDS ? null : Collections.max(deadEnds, BEST_FIRST);
        }
        if (rival == null || bottom.cost() < rival.cost()) {
            deadEnds.remove(rival);
            Bottom kept = bottom.copy();
            kept.effort = effort;
            measureIsolation(kept);
            deadEnds.add(kept);
        }
    }

    private void measureIsolation(Bottom bottom) {
        bottom.isolation = Math.sqrt(box.dimension) / 2;
        for (int i = 0; i < count(); i++) {
            Bottom other = get(i);
            if (!other.equals(bottom)) {
                Bottom worse = other.cost() <= bottom.cost() ? bottom : other;
                worse.isolation = Math.min(worse.isolation, other.site.distance(bottom.site));
            }
        }
    }

    /** Says what the user should know of the answer as it stands. */
    public void warn() {
        if (optima.stream().anyMatch(optimum -> optimum.flat && wanted(optimum))) {
            search.referee()
                    .warn(
                            Warning.Type.NOT_UNIQUE,
                            "Some optima are not isolated: they lie on a plateau, or on a line or ring of equally good"
                                    + " points. The answer holds only a few points of such a region.");
        }
        if (search.best().feasible() && !holdsBest()) {
            search.referee()
                    .warn(
                            Warning.Type.UNFINISHED,
                            "The run ended before its best point was polished, so that point may not be an optimum; raise"
                                    + " the budget.");
        } else if (lastDiscovery > 0.75 * search.evaluations()) {
            search.referee()
                    .warn(
                            Warning.Type.UNFINISHED,
                            "Optima were still being found in the last quarter of the run; a larger budget may find more.");
        }
    }
}
