package dev.extrema.engine.algorithm.single.internal;

import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/** One run of {@link CovarianceMatrixAdaptation}: a normal distribution that moves until it has converged. */
public final class AdaptiveGaussian {
    /** Beyond this many variables a full matrix takes longer to learn than most budgets last. */
    public static final int MOST_FULL = 150;

    private static final double WIDEST_DEVIATION = 0.5; // in box widths
    private static final double FOLD_MARGIN = 0.02; // in box widths
    private static final double LEAST_LEVELS = 0.22; // the least deviation of a discrete coordinate, in its steps
    private static final double LEAST_SHRINKAGE = 1e-13;

    private final Search search;
    private final int n;
    private final int size;
    private final AdaptationRates rates;
    private final Covariance covariance;
    private final double[] mean;

    /** What a step of 1 is along each coordinate. */
    private final double[] units;

    private final double[] stepPath;
    private final double[] shapePath;
    private final double[][] normals;
    private final double[][] steps;
    private final double[][] positions;
    private final double[] costs;
    private final int[] ranking;
    private final double firstStepSize;
    private double stepSize;

    /** @param stepSize in box widths */
    public AdaptiveGaussian(Search search, double[] start, double stepSize, int size) {
        this.search = search;
        this.size = size;
        this.stepSize = stepSize;
        firstStepSize = stepSize;
        n = search.dimension();
        rates = new AdaptationRates(n, size, n > MOST_FULL);
        covariance = n > MOST_FULL ? new Covariance.Diagonal(n) : new Covariance.Full(n);
        mean = new double[n];
        Arrays.setAll(mean, j -> unfold(j, start[j]));
        units = new double[n];
        Arrays.setAll(units, search::width);
        stepPath = new double[n];
        shapePath = new double[n];
        normals = new double[size][n];
        steps = new double[size][n];
        positions = new double[size][n];
        costs = new double[size];
        ranking = new int[size];
    }

    public void run() {
        int refreshEvery = n > MOST_FULL ? 1 : 1 + (int) (0.1 / (n * (rates.rankOne + rates.rankMu)));
        Stagnation stagnation =
                new Stagnation(10 + 30 * n / size, search.shape().noisy());
        for (long generation = 1; boundDeviations(); generation++) {
            sample();
            search.evaluateAll(positions, size, costs);
            Ranks.sort(costs, size, ranking);
            if (stagnation.reached(costs[ranking[0]], costs[ranking[size / 2]])) {
                return;
            }
            adapt(generation);
            if (generation % refreshEvery == 0 && !covariance.refresh()) {
                return;
            }
        }
    }

    private void sample() {
        for (int i = 0; i < size; i++) {
            search.checkStop();
            for (int j = 0; j < n; j++) {
                normals[i][j] = search.random().gaussian();
            }
            covariance.shape(normals[i], steps[i]);
            for (int j = 0; j < n; j++) {
                positions[i][j] = fold(j, mean[j] + stepSize * units[j] * steps[i][j]);
            }
        }
    }

    private void adapt(long generation) {
        for (int j = 0; j < n; j++) {
            stepPath[j] *= 1 - rates.stepPath;
            shapePath[j] *= 1 - rates.shapePath;
        }
        for (int rank = 0; rank < size / 2; rank++) {
            Matrices.addScaled(stepPath, pathGain(rates.stepPath) * rates.weights[rank], normals[ranking[rank]]);
        }
        double length = Math.sqrt(Matrices.dot(stepPath, stepPath)) / rates.normalLength;
        double warmth = Math.sqrt(1 - StrictMath.pow(1 - rates.stepPath, 2.0 * generation));
        boolean steady = length < (1.4 + 2.0 / (n + 1)) * warmth;
        double lostVariance = steady ? 0 : rates.shapePath * (2 - rates.shapePath);

        covariance.scale(1 - rates.rankOne * (1 - lostVariance) - rates.rankMu * rates.weightSum);
        for (int rank = 0; rank < size; rank++) {
            search.checkStop();
            double weight = rates.weights[rank];
            double[] step = steps[ranking[rank]];
            if (weight > 0) {
                Matrices.addScaled(shapePath, steady ? pathGain(rates.shapePath) * weight : 0, step);
                for (int j = 0; j < n; j++) {
                    mean[j] += weight * stepSize * units[j] * step[j];
                }
            } else {
                weight *= n / Matrices.dot(normals[ranking[rank]], normals[ranking[rank]]);
            }
            covariance.add(rates.rankMu * weight, step);
        }
        covariance.add(rates.rankOne, shapePath);
        stepSize *= StrictMath.exp(Math.min(1, rates.stepPath / rates.stepDamping * (length - 1)));
        if (costs[ranking[0]] == costs[ranking[size * 7 / 10]]) {
            stepSize *= 1.3; // to see past a plateau
        }
    }

    private double pathGain(double rate) {
        return Math.sqrt(rate * (2 - rate) * rates.effectiveParents);
    }

    /** Keeps steps within the box's size, and long enough to change an integer; false once all have shrunk away. */
    private boolean boundDeviations() {
        boolean moving = false;
        for (int j = 0; j < n; j++) {
            double deviation = stepSize * Math.sqrt(covariance.variance(j));
            double span = deviation * units[j];
            double least = LEAST_LEVELS * search.width(j) / search.levels(j);
            double bounded = Math.max(least, Math.min(span, WIDEST_DEVIATION * search.width(j)));
            if (bounded != span) {
                units[j] = bounded / deviation;
            }
            moving |= bounded > LEAST_SHRINKAGE * firstStepSize * search.width(j) && mean[j] + bounded != mean[j];
        }
        return moving && stepSize < 1e50 && stepSize > 1e-50;
    }

    /** Mirrors the line into the box with rounded corners, which makes a minimum on a bound a smooth one. */
    private double fold(int j, double value) {
        double margin = FOLD_MARGIN * search.width(j);
        if (value > search.lower(j) + margin && value < search.upper(j) - margin) {
            return value;
        }
        double span = search.width(j) + 2 * margin;
        double along = value - search.lower(j) + margin;
        along = Math.abs(along - 2 * span * Math.rint(along / (2 * span)));
        if (along < 2 * margin) {
            return search.lower(j) + along * along / (4 * margin);
        }
        double left = span - along;
        return search.upper(j) - (left < 2 * margin ? left * left / (4 * margin) : left - margin);
    }

    private double unfold(int j, double value) {
        double margin = FOLD_MARGIN * search.width(j);
        if (value < search.lower(j) + margin) {
            return search.lower(j) - margin + Math.sqrt(4 * margin * (value - search.lower(j)));
        }
        if (value > search.upper(j) - margin) {
            return search.upper(j) + margin - Math.sqrt(4 * margin * (search.upper(j) - value));
        }
        return value;
    }

    /** Sees when generations have been level for a while, or have not improved for much longer. */
    private static final class Stagnation {
        private final int window;
        private final int patience;
        private double lowest = Double.POSITIVE_INFINITY;
        private double lowestMedian = Double.POSITIVE_INFINITY;
        private double levelAt = Double.NaN;
        private int levelFor;
        private int idleFor;

        Stagnation(int window, boolean noisy) {
            this.window = window;
            patience = noisy ? window : 100 + 3 * window;
        }

        boolean reached(double best, double median) {
            if (Convergence.level(Math.min(best, levelAt), Math.max(best, levelAt))) {
                levelFor++;
            } else {
                levelAt = best;
                levelFor = 0;
            }
            idleFor = best < lowest || median < lowestMedian ? 0 : idleFor + 1;
            lowest = Math.min(lowest, best);
            lowestMedian = Math.min(lowestMedian, median);
            return levelFor > window || idleFor > patience;
        }
    }
}
