package dev.extrema.engine.algorithm.dynamic;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.solver.tracking.Climber;
import dev.extrema.engine.solver.tracking.Lookout;
import dev.extrema.engine.solver.tracking.Probes;
import dev.extrema.engine.solver.tracking.Tracker;
import dev.extrema.engine.solver.tracking.Trackers;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Extrema's own tracker. Like {@link SwarmWithLocalSearch} it has one explorer, the scout, and leaves a tracker on each
 * peak found. Unlike it, all of them are {@link Climber}s that move by a fitted parabola, and evaluations go first to
 * the peaks that could now be the highest. What is left is shared between the other trackers and the scout.
 */
public final class ScoutTracker {
    private static final Parameter<Double> EXPLORATION = Parameter.number(
            "exploration",
            1,
            0.001,
            1,
            "The share of spare evaluations spent on other peaks and on finding new ones; the rest repeat the best point."
                    + " Lower it if bad trials cost you.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "scout-tracker",
                    "Scout and trackers",
                    Kind.DYNAMIC,
                    "Extrema's own design; see docs/dynamic.md",
                    "A scout finds peaks and a tracker follows each with fitted parabolas, the likeliest leaders first."
                            + " It copes with noise, constant drift and constraints.",
                    List.of(EXPLORATION),
                    settings -> search -> new ScoutTracker(search, settings.get(EXPLORATION)).run())
            .withMemory((settings, shape) -> bytes(shape));

    private static final int SCOUT_CANDIDATES = 5;
    private static final int MOST_SCOUT_STEPS = 40;

    // Lengths as shares of the box's diagonal.
    private static final double SCOUT_RADIUS = 0.15;
    private static final double ARRIVED_RADIUS = 0.03;
    private static final double KNOWN_PEAK = 0.11;
    private static final double SAME_PEAK = 0.022;

    /** After this many urgent steps since a change, every third turn goes to the rest, lest they starve. */
    private static final int URGENT_STEPS_IN_A_ROW = 40;

    /** Once this many scouts in a row have reached the only peak known, exploration is cut to a share. */
    private static final int SCOUTS_TO_TRUST_ONE_PEAK = 20;

    private static final double EXPLORATION_ON_ONE_PEAK = 0.25;

    private final Search search;
    private final double exploration;
    private final double diagonal;
    private final Lookout lookout;
    private final Probes probes;
    private final Trackers trackers;
    private final Point[] candidates;
    private Climber scout;
    private boolean scoutIsOut;
    private boolean scoutIsStale;
    private long fruitlessScouts;
    private long urgentSteps;
    private long turn;

    /** Evaluations spent on upkeep, less those spent on scouting. */
    private long upkeepLead;

    /** Evaluations that are owed to the best point for those spent exploring. */
    private double restOwed;

    private ScoutTracker(Search search, double exploration) {
        this.search = search;
        this.exploration = exploration;
        diagonal = Math.sqrt(search.dimension());
        trackers = new Trackers(search);
        Trackers known = trackers;
        lookout = new Lookout(search, () -> known.leader().climber.best.x);
        probes = new Probes(search);
        scout = new Climber(search, lookout, probes);
        candidates =
                Points.blank(search, Math.max(SCOUT_CANDIDATES, search.shape().workers()));
    }

    /** Each climber has a square frame and a few points; the probes and their parabola are shared. */
    private static double bytes(Shape shape) {
        double row = 16 + 8.0 * shape.dimension();
        double point = AlgorithmSpec.bytesPerPoint(shape);
        return (Trackers.MOST + 1) * (shape.dimension() * row + 8 * point)
                + (2.0 * shape.dimension() + shape.workers() + 20) * point
                + 2 * (shape.constraints() + 1.0) * row;
    }

    private void run() {
        search.start(new double[search.dimension()]);
        scatterCandidates();
        search.evaluateAll(candidates, candidates.length);
        scout.startFrom(search.best(), SCOUT_RADIUS * diagonal);
        settleScout();
        while (true) {
            if (lookout.takeInterruption()) {
                respondToChange();
            }
            if (lookout.rough()) {
                takeTurnInRoughLandscape();
            } else {
                takeTurn();
            }
        }
    }

    private void respondToChange() {
        trackers.landscapeChanged(lookout.environmentLength());
        scoutIsStale = scoutIsOut;
        urgentSteps = 0;
        upkeepLead = 0;
    }

    private void takeTurn() {
        Tracker urgent = trackers.urgent();
        if (urgent != null && (urgent.stale || ++urgentSteps <= URGENT_STEPS_IN_A_ROW || urgentSteps % 3 > 0)) {
            advance(urgent);
        } else if (restOwed >= 1) {
            rest();
        } else {
            explore(upkeepLead <= 0 ? trackers.dueForUpkeep() : null);
        }
    }

    /** No tracker is ever done here, so they take turns, and the leader takes every other one. */
    private void takeTurnInRoughLandscape() {
        Tracker stale = trackers.firstStale();
        if (stale != null) {
            advance(stale);
        } else if (turn++ % 2 == 0) {
            if (lookout.restless()) {
                lookout.checkBetweenSteps();
            }
            advance(trackers.leader());
        } else if (restOwed >= 1) {
            for (int i = 0; i < probes.points.length && restOwed >= 1; i++) {
                rest();
            }
        } else {
            explore(upkeepLead <= 0 ? trackers.drawn() : null);
        }
    }

    private void rest() {
        restOwed--;
        if (lookout.restless()) {
            trackers.leader().climber.reevaluate();
        } else {
            lookout.check();
        }
    }

    /** Gives a step to the tracker, or to the scout if there is none. */
    private void explore(@Nullable Tracker tracker) {
        long before = search.evaluations();
        if (tracker != null) {
            advance(tracker);
        } else {
            advanceScout();
        }
        long spent = search.evaluations() - before;
        upkeepLead += tracker != null ? spent : -spent;
        boolean onePeak = trackers.size() == 1 && fruitlessScouts >= SCOUTS_TO_TRUST_ONE_PEAK;
        double share = onePeak ? Math.min(exploration, EXPLORATION_ON_ONE_PEAK) : exploration;
        restOwed += spent * (1 - share) / share;
    }

    private void advance(Tracker tracker) {
        if (tracker.stale) {
            trackers.reevaluate(tracker);
        } else if (tracker.climber.step()) {
            trackers.mergeNear(tracker, SAME_PEAK * diagonal);
        }
    }

    private void advanceScout() {
        if (!scoutIsOut) {
            sendScout();
        } else if (scoutIsStale) {
            scout.restart(scout.radius());
            scoutIsStale = !scout.reevaluate();
        } else if (scout.step()) {
            boolean lost = scout.steps() >= MOST_SCOUT_STEPS && !scout.best.feasible();
            if (lost || trackers.overshadow(scout, KNOWN_PEAK * diagonal)) {
                fruitlessScouts++;
                scoutIsOut = false;
            } else if (scout.radius() < ARRIVED_RADIUS * diagonal
                    || scout.steps() >= MOST_SCOUT_STEPS
                    || scout.cost() < trackers.leader().climber.cost()) {
                settleScout();
            }
        }
    }

    private void settleScout() {
        trackers.add(scout);
        scout = new Climber(search, lookout, probes);
        scoutIsOut = false;
        fruitlessScouts = 0;
    }

    private void sendScout() {
        scatterCandidates();
        if (lookout.evaluateAll(candidates)) {
            Point start = candidates[0];
            for (Point candidate : candidates) {
                start = candidate.cost < start.cost ? candidate : start;
            }
            scout.startFrom(start, SCOUT_RADIUS * diagonal);
            scoutIsOut = true;
        }
    }

    private void scatterCandidates() {
        for (Point candidate : candidates) {
            search.sample(candidate.x);
        }
    }
}
