package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.function.ToDoubleFunction;

/** The population and archive of JADE and its heirs: current-to-pbest/1 with binomial crossover. */
public final class PbestPopulation {
    private static final double SPREAD = 0.1;

    private final Search search;
    private final Rng random;
    private final boolean byGain;
    private final double[][] archive;
    private final int[] ranking;
    private final double[] scales;
    private final double[] rates;
    private final Point[] members;
    private final Point[] trials;
    private final double[] keys;
    private ToDoubleFunction<Point> key = point -> point.cost;
    private int size;
    private int archived;

    // Weighted sums over the last generation's successes.
    private double weights;
    private double scaleSum;
    private double scaleSquares;
    private double rateSum;
    private double rateSquares;

    /** @param byGain whether a success weighs as much as it gained in the means; otherwise all weigh alike */
    public PbestPopulation(Search search, int size, boolean byGain) {
        this.search = search;
        this.size = size;
        this.byGain = byGain;
        random = search.random();
        members = Points.blank(search, size);
        trials = Points.blank(search, size);
        archive = new double[size][search.dimension()];
        keys = new double[size];
        ranking = new int[size];
        scales = new double[size];
        rates = new double[size];
        for (Point member : members) {
            search.checkStop();
            search.sample(member.x);
        }
        search.evaluateAll(members, size);
    }

    /** From now on, points are compared at the level returned, and not by their costs. */
    public EpsilonLevel tolerateViolations() {
        EpsilonLevel level = new EpsilonLevel(search, members);
        key = level::key;
        return level;
    }

    /** After {@link #keepBest}, in order of rank. */
    public Point member(int i) {
        return members[i];
    }

    public int size() {
        return size;
    }

    /** Puts the best member first, and drops the worst beyond this many. */
    public void keepBest(int kept) {
        for (int i = 0; i < size; i++) {
            keys[i] = key.applyAsDouble(members[i]);
        }
        Ranks.sort(keys, size, ranking);
        for (int i = 0; i < size; i++) {
            Point spare = trials[i];
            trials[i] = members[ranking[i]];
            members[ranking[i]] = spare;
        }
        for (int i = 0; i < size; i++) {
            admit(i);
        }
        size = Math.min(size, kept);
        archived = Math.min(archived, size);
    }

    /** F: a Cauchy variate, drawn again until it is positive, and cut off at 1. */
    public double drawScale(double location) {
        double scale;
        do {
            scale = location + SPREAD * random.gaussian() / random.gaussian();
        } while (!(scale > 0));
        return Math.min(1, scale);
    }

    /** CR: a normal variate, cut off at 0 and 1. */
    public double drawRate(double mean) {
        return Math.max(0, Math.min(1, random.gaussian(mean, SPREAD)));
    }

    /** With the leader given, and pulling by a factor of its own, as JADE and jSO have it. */
    public void makeTrial(int i, int leader, double pull, double scale, double rate) {
        int a = random.indexExcept(size, i);
        double[] minus = subtrahend(i, a);
        double[] plus = members[a].x;
        double[] best = members[leader].x;
        double[] parent = members[i].x;
        double[] trial = beginTrial(i, scale, rate);
        int always = random.index(trial.length);
        for (int block = 0; block < trial.length; block += Long.SIZE) {
            long crossed = random.chances(rate, Math.min(Long.SIZE, trial.length - block));
            crossed |= always / Long.SIZE == block / Long.SIZE ? 1L << (always - block) : 0;
            for (; crossed != 0; crossed &= crossed - 1) {
                int j = block + Long.numberOfTrailingZeros(crossed);
                take(trial, j, parent[j] + pull * (best[j] - parent[j]) + scale * (plus[j] - minus[j]));
            }
        }
    }

    /** With any of the best so many as the leader, as L-SHADE has it. */
    public void makeTrial(int i, int leaders, double scale, double rate) {
        int a = random.indexExcept(size, i);
        double[] minus = subtrahend(i, a);
        double[] plus = members[a].x;
        double[] best = members[random.index(leaders)].x;
        double[] parent = members[i].x;
        double[] trial = beginTrial(i, scale, rate);
        int always = random.index(trial.length);
        for (int j = 0; j < trial.length; j++) {
            if (j == always || random.chance(rate)) {
                take(trial, j, parent[j] + scale * (best[j] - parent[j] + plus[j] - minus[j]));
            }
        }
    }

    /** From the population or the archive, but neither of these two members. */
    private double[] subtrahend(int i, int a) {
        int b;
        do {
            b = random.indexExcept(size + archived, i);
        } while (b == a);
        return b < size ? members[b].x : archive[b - size];
    }

    private double[] beginTrial(int i, double scale, double rate) {
        scales[i] = scale;
        rates[i] = rate;
        Points.copy(members[i].x, trials[i].x);
        return trials[i].x;
    }

    /** A coordinate that leaves the box goes halfway from the parent to the bound. */
    private void take(double[] trial, int j, double mutant) {
        trial[j] = search.box().inside(j, mutant)
                ? mutant
                : (trial[j] + (mutant < trial[j] ? search.lower(j) : search.upper(j))) / 2;
    }

    /** Evaluates the trials, keeps those that are no worse, and says whether any was better. */
    public boolean select() {
        search.evaluateAll(trials, size);
        weights = scaleSum = scaleSquares = rateSum = rateSquares = 0;
        for (int i = 0; i < size; i++) {
            double gain = key.applyAsDouble(members[i]) - key.applyAsDouble(trials[i]);
            if (gain > 0) {
                double[] slot = archive[archived < size ? archived++ : random.index(size)];
                Points.copy(members[i].x, slot);
                double weight = byGain ? gain : 1;
                weights += weight;
                scaleSum += weight * scales[i];
                scaleSquares += weight * scales[i] * scales[i];
                rateSum += weight * rates[i];
                rateSquares += weight * rates[i] * rates[i];
            }
            if (gain >= 0) {
                admit(i);
            }
        }
        return scaleSum > 0;
    }

    private void admit(int i) {
        Point member = members[i];
        members[i] = trials[i];
        trials[i] = member;
    }

    public double lehmerMeanOfScales() {
        return scaleSquares / scaleSum;
    }

    public double lehmerMeanOfRates() {
        return rateSum > 0 ? rateSquares / rateSum : 0;
    }

    public double meanOfRates() {
        return rateSum / weights;
    }
}
