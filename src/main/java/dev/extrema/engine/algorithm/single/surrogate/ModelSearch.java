package dev.extrema.engine.algorithm.single.surrogate;

import dev.extrema.engine.algorithm.single.smooth.Inequalities;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import java.util.stream.IntStream;

/**
 * After a Latin hypercube, each trial comes from one of three sources: an {@link Explorer} of the whole box, a {@link
 * TrustRegion} that leads from the best point, or, once that has settled, another that scouts a different basin.
 */
public final class ModelSearch {
    /** How far, in the unit box and by the root of the dimension, a basin's best is from any better trial. */
    private static final double BASIN_GAP = 0.12;

    /** The leader's shares of the trials: on its way, once settled, and in the budget's last stretch. */
    private static final double LEADING_SHARE = 0.6;

    private static final double SETTLED_SHARE = 0.3;
    private static final double ENDING_SHARE = 0.8;
    private static final double ENDING = 0.85;

    /** Of the trials that a settled leader leaves. */
    private static final double SCOUTING_SHARE = 0.4;

    private final Search search;
    private final Rng random;
    private final int workers;
    private final int designSize;
    private final Trials trials;
    private final Explorer explorer;
    private final double[] u;
    private final int[] ranking;
    private final boolean[] scouted;
    private TrustRegion leader;
    private TrustRegion scout;
    private boolean explorerFitted;

    /** It keeps every trial, so the search's budget must be small. */
    public ModelSearch(Search search) {
        this.search = search;
        random = search.random();
        workers = search.shape().workers();
        int wanted = (int) Math.min(2L * search.dimension() + 3, Math.max(3, search.budget() / 4));
        designSize = (wanted + workers - 1) / workers * workers;
        trials = new Trials(search, (int) search.budget() + designSize, designSize);
        explorer = new Explorer(search, trials);
        leader = new TrustRegion(search, trials);
        scout = new TrustRegion(search, trials);
        u = new double[search.dimension()];
        ranking = new int[trials.costs.length];
        scouted = new boolean[ranking.length];
    }

    public static double memory(Shape shape, long budget) {
        double numbers = 16.0 + shape.dimension() + Inequalities.count(shape);
        return 2e6 + 8 * numbers * (budget + 4.0 * shape.workers() + 12 * Explorer.CAPACITY);
    }

    public void run() {
        spreadOut();
        while (search.remaining() > 0 && trials.count + workers <= trials.costs.length) {
            explorerFitted = false;
            while (trials.chosen < trials.count + workers) {
                search.checkStop();
                choose();
            }
            trials.evaluateChosen();
            leader.review();
            scout.review();
        }
    }

    private void spreadOut() {
        int[] strata = IntStream.range(0, designSize).toArray();
        for (int j = 0; j < u.length; j++) {
            random.shuffle(strata);
            for (int i = 0; i < designSize; i++) {
                trials.positions[i][j] = (strata[i] + random.uniform()) / designSize;
            }
        }
        while (trials.chosen < designSize) {
            trials.snap(trials.positions[trials.chosen++]);
        }
        trials.evaluateChosen();
    }

    private void choose() {
        if (trials.validCount() < 3) {
            chooseRemote();
            return;
        }
        if (!search.shape().noisy() && descend()) {
            return;
        }
        if (!explorerFitted) {
            explorer.fit();
            explorerFitted = true;
        }
        if (explorer.propose(u)) {
            trials.choose(u);
        } else {
            chooseRemote();
        }
    }

    /** Gives the trust regions their share of the trials; returns whether one took this one. */
    private boolean descend() {
        boolean firstOfBatch = trials.chosen == trials.count;
        if (firstOfBatch) {
            assignCentres();
        }
        double share = search.progress() > ENDING ? ENDING_SHARE : leader.settled() ? SETTLED_SHARE : LEADING_SHARE;
        if (!leader.finished() && (random.chance(share) || (firstOfBatch && workers > 2))) {
            return leader.propose(u);
        }
        return leader.settled()
                && scout.centre >= 0
                && !scout.settled()
                && random.chance(SCOUTING_SHARE)
                && scout.propose(u);
    }

    private void assignCentres() {
        if (scout.centre == trials.best && leader.centre != trials.best) {
            TrustRegion overtaken = leader;
            leader = scout;
            scout = overtaken;
        }
        if (leader.centre != trials.best) {
            leader.moveTo(trials.best);
        }
        scouted[leader.centre] = true;
        if (scout.centre >= 0) {
            scouted[scout.centre] = true;
        }
        if (leader.settled() && (scout.centre < 0 || scout.settled() || nearBetter(scout.centre, 0.3))) {
            scout.centre = -1;
            Ranks.sort(trials.costs, trials.count, ranking);
            for (int rank = 0; rank < trials.validCount() && scout.centre < 0; rank++) {
                if (!scouted[ranking[rank]] && !nearBetter(ranking[rank], 1)) {
                    scout.moveTo(ranking[rank]);
                }
                scouted[ranking[rank]] = true;
            }
        }
    }

    private boolean nearBetter(int trial, double gaps) {
        double square = gaps * gaps * BASIN_GAP * BASIN_GAP * u.length;
        for (int i = 0; i < trials.count; i++) {
            if (trials.costs[i] < trials.costs[trial]
                    && Matrices.squaredDistance(trials.positions[i], trials.positions[trial]) < square) {
                return true;
            }
        }
        return false;
    }

    /** With nothing to model, takes the most remote of some random points. */
    private void chooseRemote() {
        double[] remote = trials.positions[trials.chosen];
        double widest = -1;
        for (int tries = 0; tries < 4 || (widest == 0 && tries < 200); tries++) {
            for (int j = 0; j < u.length; j++) {
                u[j] = random.uniform();
            }
            trials.snap(u);
            double clearance = trials.clearance(u, 0, trials.chosen);
            if (clearance > widest) {
                widest = clearance;
                System.arraycopy(u, 0, remote, 0, u.length);
            }
        }
        trials.chosen++;
    }
}
