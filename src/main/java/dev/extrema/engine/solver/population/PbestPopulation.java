package dev.extrema.engine.solver.population;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;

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
    private final double[][] members;
    private final double[][] trials;
    private final double[] costs;
    private final double[] trialCosts;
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
        members = search.samplePopulation(size);
        trials = new double[size][search.dimension()];
        archive = new double[size][search.dimension()];
        costs = new double[size];
        trialCosts = new double[size];
        ranking = new int[size];
        scales = new double[size];
        rates = new double[size];
        search.evaluateAll(members, size, costs);
    }

    public int size() {
        return size;
    }

    /** Puts the best member first, and drops the worst beyond this many. */
    public void keepBest(int kept) {
        Ranks.sort(costs, size, ranking);
        for (int i = 0; i < size; i++) {
            double[] spare = trials[i];
            trials[i] = members[ranking[i]];
            trialCosts[i] = costs[ranking[i]];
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

    /** A coordinate that leaves the box goes halfway from the parent to the bound. */
    public void makeTrial(int i, int leader, double pull, double scale, double rate) {
        scales[i] = scale;
        rates[i] = rate;
        int a = random.indexExcept(size, i);
        int b;
        do {
            b = random.indexExcept(size + archived, i);
        } while (b == a);
        double[] parent = members[i];
        double[] best = members[leader];
        double[] plus = members[a];
        double[] minus = b < size ? members[b] : archive[b - size];
        double[] trial = trials[i];
        System.arraycopy(parent, 0, trial, 0, trial.length);
        int always = random.index(trial.length);
        for (int block = 0; block < trial.length; block += Long.SIZE) {
            long crossed = random.chances(rate, Math.min(Long.SIZE, trial.length - block));
            crossed |= always / Long.SIZE == block / Long.SIZE ? 1L << (always - block) : 0;
            for (; crossed != 0; crossed &= crossed - 1) {
                int j = block + Long.numberOfTrailingZeros(crossed);
                double mutant = parent[j] + pull * (best[j] - parent[j]) + scale * (plus[j] - minus[j]);
                trial[j] = search.box().inside(j, mutant)
                        ? mutant
                        : (parent[j] + (mutant < parent[j] ? search.lower(j) : search.upper(j))) / 2;
            }
        }
    }

    /** Evaluates the trials, keeps those that are no worse, and says whether any was better. */
    public boolean select() {
        search.evaluateAll(trials, size, trialCosts);
        weights = scaleSum = scaleSquares = rateSum = rateSquares = 0;
        for (int i = 0; i < size; i++) {
            double gain = costs[i] - trialCosts[i];
            if (gain > 0) {
                double[] slot = archive[archived < size ? archived++ : random.index(size)];
                System.arraycopy(members[i], 0, slot, 0, slot.length);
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
        return scaleSquares > 0;
    }

    private void admit(int i) {
        double[] member = members[i];
        members[i] = trials[i];
        trials[i] = member;
        costs[i] = trialCosts[i];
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
