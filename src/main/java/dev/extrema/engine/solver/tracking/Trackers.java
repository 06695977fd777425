package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trackers, one a peak: which of them deserves the next step, and how far the peaks move at a change. */
public final class Trackers {
    public static final int MOST = 100;
    private static final int FEWEST_KEPT = 5;

    /** A tracker is kept for every so many evaluations that an environment lasts. */
    private static final double EVALUATIONS_PER_TRACKER = 10;

    // Lengths in shifts.
    private static final double RADIUS_AFTER_CHANGE = 0.67;
    private static final double SETTLED = 0.3;

    private static final int STEPS_TO_REGAIN_FEASIBILITY = 6;
    private static final double FIRST_SHIFT = 0.01;
    private static final double LEAST_SHIFT = 1e-5;
    private static final int SHIFTS_REMEMBERED = 6;

    /** A step is urgent if it might beat the leader by this share of the leader's gain. */
    private static final double WORTHWHILE = 0.06;

    // A tracker is hoped to improve by this many of its spreads, or if it is stale, this many swings.
    private static final double HOPE_IN_SPREADS = 1.3;
    private static final double HOPE_IN_SWINGS = 2;
    private static final int SWINGS_REMEMBERED = 20;

    private static final Comparator<Tracker> BEST_FIRST = Comparator.comparingDouble(tracker -> tracker.climber.cost());

    private final Search search;
    private final Distances distances;
    private final List<Tracker> all = new ArrayList<>();
    private final double[] anchor;
    private @Nullable Tracker anchored;
    private double shift = FIRST_SHIFT;
    private int shiftsSeen = 1;

    /** How much a change alters a tracker's value, on average; NaN until one has. */
    private double swing = Double.NaN;

    public Trackers(Search search) {
        this.search = search;
        distances = new Distances(search);
        anchor = new double[search.dimension()];
    }

    public int size() {
        return all.size();
    }

    public void add(Climber climber) {
        if (all.size() == MOST) {
            all.sort(BEST_FIRST);
            all.remove(MOST - 1);
        }
        all.add(new Tracker(climber));
    }

    /** The best of those whose value is current; if there is none, the best from before the change. */
    public Tracker leader() {
        Tracker leader = all.get(0);
        for (int i = 1; i < all.size(); i++) {
            Tracker other = all.get(i);
            if (other.stale == leader.stale ? other.climber.cost() < leader.climber.cost() : leader.stale) {
                leader = other;
            }
        }
        return leader;
    }

    /** The tracker that could improve most on the leader, which may be the leader itself; null if none could. */
    @Nullable
    public Tracker urgent() {
        Tracker leader = leader();
        if (leader.stale) {
            return leader;
        }
        if (!leader.climber.best.feasible()) {
            return leader.climber.radius() > Climber.LEAST_RADIUS ? leader : null;
        }
        boolean unfinished = leader.climber.steps() == 0 || !settled(leader);
        Tracker chosen = unfinished && leader.climber.radius() > Climber.LEAST_RADIUS ? leader : null;
        double bar = chosen == null ? leader.value() - WORTHWHILE * leader.gain : optimisticValue(leader);
        for (int i = 0; i < all.size(); i++) {
            Tracker tracker = all.get(i);
            if (optimisticValue(tracker) < bar && tracker.climber.radius() > Climber.LEAST_RADIUS) {
                chosen = tracker;
                bar = optimisticValue(tracker);
            }
        }
        return chosen;
    }

    /** The most promising tracker that has not caught up with its peak, or else a leader that can be polished. */
    @Nullable
    public Tracker dueForUpkeep() {
        Tracker chosen = firstStale();
        if (chosen != null) {
            return chosen;
        }
        for (int i = 0; i < all.size(); i++) {
            Tracker tracker = all.get(i);
            if (!settled(tracker) && (chosen == null || optimisticValue(tracker) < optimisticValue(chosen))) {
                chosen = tracker;
            }
        }
        return chosen == null && leader().climber.radius() > Climber.LEAST_RADIUS ? leader() : chosen;
    }

    @Nullable
    public Tracker firstStale() {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).stale) {
                return all.get(i);
            }
        }
        return null;
    }

    /** In a rough landscape no value stays true, so any tracker may be drawn, the better ones more often. */
    public Tracker drawn() {
        Tracker first = all.get(search.random().index(all.size()));
        Tracker second = all.get(search.random().index(all.size()));
        return first.climber.cost() <= second.climber.cost() ? first : second;
    }

    /** The lowest objective that the tracker can be hoped to reach soon. */
    private double optimisticValue(Tracker tracker) {
        Climber climber = tracker.climber;
        if (tracker.stale) {
            return Double.isNaN(swing) ? Double.NEGATIVE_INFINITY : tracker.value() - HOPE_IN_SWINGS * swing;
        }
        if (!climber.best.feasible() && climber.steps() >= STEPS_TO_REGAIN_FEASIBILITY) {
            return Double.POSITIVE_INFINITY;
        }
        return tracker.value() - (climber.steps() == 0 ? tracker.gain : HOPE_IN_SPREADS * climber.spread());
    }

    private boolean settled(Tracker tracker) {
        return tracker.climber.radius() <= SETTLED * shift;
    }

    /** Brings a stale tracker's value up to date. */
    public void reevaluate(Tracker tracker) {
        double before = tracker.climber.best.feasible() ? tracker.value() : Double.NaN;
        if (tracker.climber.reevaluate()) {
            tracker.stale = false;
            tracker.valueAfterChange = tracker.climber.best.feasible() ? tracker.value() : Double.NaN;
            double change = Math.abs(tracker.valueAfterChange - tracker.gain - before);
            if (!Double.isNaN(change)) {
                swing = Double.isNaN(swing) ? change : swing + (change - swing) / SWINGS_REMEMBERED;
            }
        }
    }

    /** Whether a tracker at least as good as the climber is within this distance of it. */
    public boolean overshadow(Climber climber, double distance) {
        for (int i = 0; i < all.size(); i++) {
            Climber other = all.get(i).climber;
            if (other.cost() <= climber.cost() && distances.between(other.best.x, climber.best.x) < distance) {
                return true;
            }
        }
        return false;
    }

    /** If another tracker is within this distance, drops the worse of the two. */
    public void mergeNear(Tracker tracker, double distance) {
        for (int i = 0; i < all.size(); i++) {
            Tracker other = all.get(i);
            if (other != tracker && distances.between(other.climber.best.x, tracker.climber.best.x) < distance) {
                boolean keepOther = !other.stale && other.climber.cost() < tracker.climber.cost();
                Tracker kept = keepOther ? other : tracker;
                kept.gain = Math.max(tracker.gain, other.gain);
                all.remove(keepOther ? tracker : other);
                return;
            }
        }
    }

    /** Learns from the environment that has ended, and readies every tracker for the next. */
    public void landscapeChanged(double environmentLength) {
        Tracker leader = leader();
        learnShift(leader);
        for (Tracker tracker : all) {
            double won = Math.abs(tracker.valueAfterChange - tracker.value());
            if (settled(tracker) && tracker.climber.steps() > 0 && !Double.isNaN(won)) {
                tracker.gain = tracker.gain == 0 ? won : (tracker.gain + won) / 2;
            }
        }
        all.sort(BEST_FIRST);
        int affordable = (int) Math.max(FEWEST_KEPT, environmentLength / EVALUATIONS_PER_TRACKER);
        while (all.size() > affordable) {
            all.remove(all.size() - 1);
        }
        for (Tracker tracker : all) {
            tracker.gain = tracker.gain == 0 ? leader.gain : tracker.gain;
            double fresh = RADIUS_AFTER_CHANGE * shift;
            double behind = settled(tracker) ? 0 : tracker.climber.radius();
            tracker.climber.restart(Math.sqrt(fresh * fresh + behind * behind));
            tracker.stale = true;
            tracker.valueAfterChange = Double.NaN;
        }
    }

    private void learnShift(Tracker leader) {
        if (leader == anchored && leader.climber.steps() > 0) {
            // Averaged by ratio, since the first guess may be wrong by orders of magnitude.
            double ratio = Math.max(0.1, Math.min(10, distances.between(anchor, leader.climber.best.x) / shift));
            shiftsSeen = Math.min(shiftsSeen + 1, SHIFTS_REMEMBERED);
            shift = Math.max(LEAST_SHIFT, shift * StrictMath.pow(ratio, 1.0 / shiftsSeen));
        }
        anchored = leader.climber.radius() < shift ? leader : null;
        System.arraycopy(leader.climber.best.x, 0, anchor, 0, anchor.length);
    }
}
