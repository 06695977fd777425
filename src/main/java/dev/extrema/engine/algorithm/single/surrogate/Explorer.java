package dev.extrema.engine.algorithm.single.surrogate;

import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/**
 * Proposes the point of highest expected improvement, times its chance of being feasible, under a model of the whole
 * box: D. R. Jones, M. Schonlau and W. J. Welch, "Efficient global optimization of expensive black-box functions",
 * Journal of Global Optimization 13, 1998. Logistic curves stand in for the normal ones.
 */
final class Explorer {
    static final int CAPACITY = 140;

    /** Maps the unit box to sites about 1 from the origin. */
    private static final double STRETCH = 2;

    /** Offsets of the logarithm that tames an objective's high values, as multiples of its median excess. */
    private static final double[] WARPS = {100, 1, 0.05};

    private static final double LEAST_SPACING = 0.002;
    private static final double LOGISTIC = 1.75;

    private final Search search;
    private final Rng random;
    private final Trials trials;
    private final int n;
    private final int inequalities;
    private final GaussianProcess objective;
    private final GaussianProcess constraints;
    private final double[][] sites;
    private final int[] members = new int[CAPACITY];
    private final int[] order;
    private final double[] keys;
    private final double[] site;
    private final double[] candidate;
    private int count;
    private int incumbent;
    private double toBeat;
    private int fits;

    Explorer(Search search, Trials trials) {
        this.search = search;
        this.trials = trials;
        random = search.random();
        n = search.dimension();
        inequalities = trials.values[0].length - 1;
        objective = new GaussianProcess(n, 1, CAPACITY, true);
        constraints = new GaussianProcess(n, inequalities, inequalities > 0 ? CAPACITY : 0, false);
        sites = new double[CAPACITY][n];
        order = new int[trials.costs.length];
        keys = new double[CAPACITY];
        site = new double[n];
        candidate = new double[n];
    }

    /** Needs a valid trial. */
    void fit() {
        select();
        for (int i = 0; i < count; i++) {
            toSite(trials.positions[members[i]], sites[i]);
        }
        int steps =
                Math.max(count < 40 ? 2 : fits % 2, Math.min(6, search.shape().workers() / 2));
        fits++;
        objective.place(sites, count);
        warpObjective();
        objective.tune(steps);
        if (inequalities > 0) {
            constraints.place(sites, count);
            warpConstraints();
            constraints.tune(steps);
        }
        findIncumbent();
    }

    /** The best trials, thinned until they fit. With noise the latest, as the best are the lucky ones. */
    private void select() {
        count = 0;
        if (search.shape().noisy()) {
            for (int i = trials.count - 1; i >= 0 && count < CAPACITY; i--) {
                members[count] = i;
                count += trials.valid(i) ? 1 : 0;
            }
            return;
        }
        Ranks.sort(trials.costs, trials.count, order);
        for (int rank = 0; rank < trials.validCount() && count < CAPACITY; rank++) {
            double[] position = trials.positions[order[rank]];
            double least = LEAST_SPACING * (1 + (trials.count > CAPACITY ? 0.3 * rank : 0));
            boolean apart = true;
            for (int i = 0; i < count && apart; i++) {
                apart = Matrices.squaredDistance(position, trials.positions[members[i]]) > least * least;
            }
            members[count] = order[rank];
            count += apart ? 1 : 0;
        }
    }

    private void warpObjective() {
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            lowest = Math.min(lowest, trials.values[members[i]][0]);
        }
        double typical = typicalSize(0, lowest);
        double likeliest = WARPS[0];
        double leastMisfit = Double.POSITIVE_INFINITY;
        for (double warp : WARPS) {
            double misfit = warp(lowest, warp * typical);
            likeliest = misfit < leastMisfit ? warp : likeliest;
            leastMisfit = Math.min(leastMisfit, misfit);
        }
        warp(lowest, likeliest * typical);
    }

    /** Fits log(1 + excess / offset), and returns the negative log likelihood of a raw value, up to a constant. */
    private double warp(double lowest, double offset) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            objective.targets[0][i] = soften((trials.values[members[i]][0] - lowest) / offset);
            sum += objective.targets[0][i];
        }
        objective.solve();
        return StrictMath.log(objective.scale(0) * offset) + sum / count;
    }

    private void warpConstraints() {
        for (int k = 0; k < inequalities; k++) {
            double typical = 3 * typicalSize(k + 1, 0);
            for (int i = 0; i < count; i++) {
                constraints.targets[k][i] = soften(trials.values[members[i]][k + 1] / typical);
            }
        }
        constraints.solve();
    }

    private static double soften(double value) {
        return Math.copySign(StrictMath.log1p(Math.min(Math.abs(value), Double.MAX_VALUE)), value);
    }

    /** The median distance of a value from the origin, among those that have any. */
    private double typicalSize(int value, double origin) {
        int apart = 0;
        for (int i = 0; i < count; i++) {
            keys[apart] = Math.abs(trials.values[members[i]][value] - origin);
            apart += keys[apart] > 1e-300 ? 1 : 0;
        }
        Arrays.sort(keys, 0, apart);
        return apart == 0 ? 1 : keys[apart / 2];
    }

    /** Takes the best feasible trial as the model sees it, which discounts luck. */
    private void findIncumbent() {
        incumbent = trials.best;
        toBeat = Double.POSITIVE_INFINITY;
        for (int i = 0; i < (search.shape().noisy() ? count : Math.min(count, 5)); i++) {
            if (Cost.feasible(trials.costs[members[i]])) {
                objective.moveTo(sites[i]);
                incumbent = objective.mean(0) < toBeat ? members[i] : incumbent;
                toBeat = Math.min(toBeat, objective.mean(0));
            }
        }
    }

    /** Leaves the most promising point that it can find in u; returns false if all that it tried are known. */
    boolean propose(double[] u) {
        double highest = Double.NEGATIVE_INFINITY;
        int scattered = 40 + 3 * n;
        for (int tries = 0; tries < 2 * scattered; tries++) {
            if (tries < scattered || highest == Double.NEGATIVE_INFINITY) {
                scatter();
            } else {
                perturb(u, 0.2 * StrictMath.exp(-4 * random.uniform()), random.coin() ? 1 : 0);
            }
            trials.snap(candidate);
            double promise = promise(highest);
            if (promise > highest && (search.shape().noisy() || trials.clearance(candidate, 0, trials.chosen) > 1e-6)) {
                highest = promise;
                System.arraycopy(candidate, 0, u, 0, n);
            }
        }
        return highest > Double.NEGATIVE_INFINITY;
    }

    private void scatter() {
        double[] from = trials.positions[random.chance(0.75) ? incumbent : members[random.index(1 + count / 4)]];
        double kind = random.uniform();
        if (kind < 0.1) {
            Arrays.setAll(candidate, j -> random.uniform());
        } else if (kind < 0.5) {
            System.arraycopy(from, 0, candidate, 0, n);
            candidate[random.index(n)] = random.uniform();
        } else {
            perturb(from, 0.3 * StrictMath.exp(-3.5 * random.uniform()), random.uniform());
        }
    }

    /** Moves one coordinate, and each other with the given chance. */
    private void perturb(double[] from, double deviation, double chance) {
        int always = random.index(n);
        for (int j = 0; j < n; j++) {
            double reach = j == always ? Math.max(deviation, 1 / search.levels(j)) : deviation;
            candidate[j] = from[j] + (j == always || random.chance(chance) ? reach * random.gaussian() : 0);
        }
    }

    /** The logarithm of the candidate's worth. It stops early once that is sure to be below the floor. */
    private double promise(double floor) {
        toSite(candidate, site);
        double promise = 0;
        if (toBeat < Double.POSITIVE_INFINITY) {
            objective.moveTo(site);
            double deviation = boldness() * objective.doubt(site) * Math.max(1e-9, objective.scale(0));
            double z = LOGISTIC * (toBeat - objective.mean(0)) / deviation;
            promise = StrictMath.log(deviation) + (z < -20 ? z : StrictMath.log(softPlus(z)));
        }
        if (inequalities > 0 && promise > floor) {
            constraints.moveTo(site);
            double doubt = constraints.doubt(site);
            for (int k = 0; k < inequalities; k++) {
                promise -= softPlus(LOGISTIC * constraints.mean(k) / (doubt * constraints.scale(k) + 1e-9));
            }
        }
        if (promise <= floor) {
            return promise;
        }
        // A point beside one that is already in the batch would tell little more.
        double room = trials.clearance(candidate, trials.count, trials.chosen)
                / (Matrices.distance(candidate, trials.positions[incumbent]) + 0.01);
        double valid = trials.chanceOfValid(candidate);
        return promise + 4 * StrictMath.log(Math.min(1, room + 1e-9) * (valid + 1e-9));
    }

    /** Exploring pays less as the budget runs out. */
    private double boldness() {
        return Math.min(1, 0.3 + 2 * (1 - search.progress()));
    }

    private static double softPlus(double z) {
        return z > 20 ? z : z < -20 ? 0 : StrictMath.log1p(StrictMath.exp(z));
    }

    private void toSite(double[] u, double[] target) {
        for (int j = 0; j < n; j++) {
            target[j] = STRETCH * (u[j] - 0.5);
        }
    }
}
