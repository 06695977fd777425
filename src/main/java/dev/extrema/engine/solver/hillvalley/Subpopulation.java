package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.solver.cmaes.Covariance;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The generations of one run of {@link Repulsion}: a self-adaptive evolution strategy with elites, whose samples keep out
 * of a taboo region around each better optimum. Distances are in the population's own deviations, so a region has the
 * population's shape and shrinks with it.
 */
final class Subpopulation {
    /** A sample has a chance of under 1% of falling into a region whose edge is this many deviations away. */
    private static final double OUT_OF_REACH = 2.33;

    /** A generation's regions start at most this many times as large as the last one's ended. */
    private static final double REGROWTH = 1.5;

    private static final double LARGEST_SIGMA = 1e50;

    final int size;

    /** The best site of this run. */
    final Site best;

    private final UnitBox box;
    private final Rng random;
    private final int n;
    private final int eliteCount;
    private final double[] weights;
    private final double sigmaNoise;
    private final double learningRate;
    private final double shrinkage;
    private final Covariance covariance;
    private final double[] mean;
    private final double[] step;
    private final double[] normal;

    /** The new samples, followed by the elites. */
    private final Site[] sites;

    private final double[] logSigmas;
    private final double[] costs;
    private final int[] ranking;
    private final Site[] elites;
    private final double[] eliteLogSigmas;

    /** The optima that repel now, and where each lies from the mean, in deviations. */
    private final List<Bottom> critical = new ArrayList<>();

    private final List<double[]> bearings = new ArrayList<>();
    private @Nullable Bottom approached;
    private double sigma;
    private double regionScale = 1;
    private int elitesHeld;
    private double lowest;
    private double median;

    Subpopulation(UnitBox box) {
        this.box = box;
        random = box.search.random();
        n = box.dimension;
        size = Math.max(
                Math.min(BasinDescent.MOST_SAMPLES, (int) (6 * Math.sqrt(n))),
                box.search.shape().workers());
        eliteCount = (size + 9) / 10;
        weights = new double[(int) Math.round(0.2 * size)];
        Arrays.setAll(weights, rank -> StrictMath.log((weights.length + 1.0) / (rank + 1)));
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, rank -> weights[rank] / total);
        sigmaNoise = 1 / (2 * Math.sqrt(n));
        covariance = Covariance.of(n);
        learningRate = 1 / (1 + covariance.entries() * Matrices.dot(weights, weights));
        shrinkage = shrinkage(n);
        mean = new double[n];
        step = new double[n];
        normal = new double[n];
        best = box.newSite();
        sites = box.newSites(size + eliteCount);
        logSigmas = new double[sites.length];
        costs = new double[sites.length];
        ranking = new int[sites.length];
        elites = box.newSites(eliteCount);
        eliteLogSigmas = new double[eliteCount];
    }

    /** The factor on a radius that takes 1% off a ball's volume. */
    static double shrinkage(int dimension) {
        return Powers.pow(0.99, 1.0 / dimension);
    }

    void restart(double[] centre, double deviation) {
        System.arraycopy(centre, 0, mean, 0, n);
        covariance.reset();
        sigma = deviation;
        elitesHeld = 0;
        best.point.cost = Double.POSITIVE_INFINITY;
    }

    /** Draws, evaluates and learns from one generation. Returns false if there can be no further one. */
    boolean advance(List<Bottom> optima) {
        findCritical(optima);
        drawOutsideTaboos();
        box.evaluate(sites, size);
        int count = rank();
        learn(count);
        return covariance.refresh() && sigma < LARGEST_SIGMA;
    }

    private void findCritical(List<Bottom> optima) {
        critical.clear();
        approached = null;
        int near = 0;
        for (int k = 0; k < optima.size(); k++) {
            Bottom optimum = optima.get(k);
            if (optimum.cost() >= best.cost()) {
                continue;
            }
            box.search.checkStop();
            if (bearings.size() == critical.size()) {
                bearings.add(new double[n]);
            }
            double[] bearing = bearings.get(critical.size());
            locate(optimum.site, bearing);
            double distance = Matrices.length(bearing);
            if (distance < optimum.taboo + OUT_OF_REACH) {
                critical.add(optimum);
            }
            if (distance < 2 * (optimum.taboo + 1)) {
                approached = ++near == 1 ? optimum : null;
            }
        }
    }

    /** A rejected sample costs no evaluation, and shrinks the regions a little so that the generation fills up. */
    private void drawOutsideTaboos() {
        regionScale = Math.min(1, REGROWTH * regionScale);
        for (int i = 0; i < size; i++) {
            draw(i);
            while (taboo(sites[i], regionScale)) {
                regionScale *= shrinkage;
                draw(i);
            }
            box.settle(sites[i]);
        }
    }

    private void draw(int i) {
        box.search.checkStop();
        double logFactor = sigmaNoise * random.gaussian();
        double own = sigma * StrictMath.exp(logFactor);
        logSigmas[i] = logFactor;
        for (int j = 0; j < n; j++) {
            normal[j] = random.gaussian();
        }
        covariance.shape(normal, step);
        for (int j = 0; j < n; j++) {
            double at = mean[j] + own * step[j];
            if (at < 0) {
                at = random.uniform(0, Math.min(1, 2 * mean[j]));
            } else if (at > 1) {
                at = random.uniform(Math.max(0, 2 * mean[j] - 1), 1);
            }
            sites[i].at[j] = at;
        }
    }

    private boolean taboo(Site site, double scale) {
        if (!critical.isEmpty()) {
            locate(site, step);
        }
        for (int k = 0; k < critical.size(); k++) {
            if (Matrices.distance(step, bearings.get(k)) < scale * critical.get(k).taboo) {
                return true;
            }
        }
        return false;
    }

    private void locate(Site site, double[] bearing) {
        for (int j = 0; j < n; j++) {
            bearing[j] = (site.at[j] - mean[j]) / sigma;
        }
        covariance.unshape(bearing);
    }

    /** Ranks the samples together with the elites that are not taboo, and returns how many that makes. */
    private int rank() {
        for (int i = 0; i < size; i++) {
            costs[i] = sites[i].cost();
        }
        Ranks.sort(costs, size, ranking);
        lowest = costs[ranking[0]];
        median = costs[ranking[size / 2]];
        if (lowest < best.cost()) {
            best.set(sites[ranking[0]]);
        }
        int count = size;
        for (int e = 0; e < elitesHeld; e++) {
            if (!taboo(elites[e], 1)) {
                sites[count].set(elites[e]);
                logSigmas[count] = eliteLogSigmas[e];
                costs[count++] = elites[e].cost();
            }
        }
        Ranks.sort(costs, count, ranking);
        return count;
    }

    /** The logarithms of the samples' step sizes are relative to sigma, so the elites' must follow its change. */
    private void learn(int count) {
        covariance.scale(1 - learningRate);
        double change = 0;
        for (int rank = 0; rank < weights.length; rank++) {
            box.search.checkStop();
            int i = ranking[rank];
            double own = sigma * StrictMath.exp(logSigmas[i]);
            for (int j = 0; j < n; j++) {
                step[j] = (sites[i].at[j] - mean[j]) / own;
            }
            covariance.add(learningRate * weights[rank], step);
            change += weights[rank] * logSigmas[i];
        }
        Arrays.fill(mean, 0);
        for (int rank = 0; rank < weights.length; rank++) {
            Matrices.addScaled(mean, weights[rank], sites[ranking[rank]].at);
        }
        for (int i = 0; i < count; i++) {
            change -= logSigmas[i] / count;
        }
        sigma *= StrictMath.exp(change);
        elitesHeld = eliteCount;
        for (int e = 0; e < eliteCount; e++) {
            elites[e].set(sites[ranking[e]]);
            eliteLogSigmas[e] = logSigmas[ranking[e]] - change;
        }
    }

    /** Whether any optimum repelled the last generation. */
    boolean repelled() {
        return !critical.isEmpty();
    }

    /** The one optimum that the last generation was close to; null if there was none, or several. */
    @Nullable
    Bottom approached() {
        return approached;
    }

    /** Of the last generation's new samples. */
    double lowest() {
        return lowest;
    }

    double median() {
        return median;
    }

    /** The typical distance of a sample from the mean. */
    double step() {
        double variance = 0;
        for (int j = 0; j < n; j++) {
            variance += covariance.variance(j);
        }
        return sigma * Math.sqrt(variance);
    }
}
