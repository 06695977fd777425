package dev.extrema.engine.solver.cmaes;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/**
 * The normal distribution of CMA-ES, and how it learns from a ranked generation. It knows nothing of bounds, values or
 * stopping, which the search for one optimum and the search for many handle in their own ways.
 */
public final class CmaDistribution {
    /** Beyond this many variables a full matrix takes longer to learn than most budgets last. */
    public static final int MOST_FULL = 150;

    final double[] mean;

    /** What a step of 1 is along each coordinate. */
    final double[] units;

    double stepSize;

    private final Search search;
    private final int n;
    private final AdaptationRates rates;
    private final Covariance covariance;
    private final int refreshEvery;
    private final double[] stepPath;
    private final double[] shapePath;
    private final double[][] normals;
    private final double[][] steps;
    private long generation;

    /** @param size of a generation */
    public CmaDistribution(Search search, int size) {
        this.search = search;
        n = search.dimension();
        rates = new AdaptationRates(n, size, n > MOST_FULL);
        covariance = Covariance.of(n);
        refreshEvery = n > MOST_FULL ? 1 : 1 + (int) (0.1 / (n * (rates.rankOne + rates.rankMu)));
        mean = new double[n];
        units = new double[n];
        stepPath = new double[n];
        shapePath = new double[n];
        normals = new double[size][n];
        steps = new double[size][n];
    }

    /** Forgets what was learnt, and becomes a round cloud with this deviation along every coordinate. */
    public void restart(double[] centre, double deviation) {
        System.arraycopy(centre, 0, mean, 0, n);
        Arrays.fill(units, 1);
        Arrays.fill(stepPath, 0);
        Arrays.fill(shapePath, 0);
        covariance.reset();
        stepSize = deviation;
        generation = 0;
    }

    /** Draws member i of a generation. */
    public void draw(int i, double[] position) {
        search.checkStop();
        for (int j = 0; j < n; j++) {
            normals[i][j] = search.random().gaussian();
        }
        covariance.shape(normals[i], steps[i]);
        for (int j = 0; j < n; j++) {
            position[j] = mean[j] + stepSize * units[j] * steps[i][j];
        }
    }

    /**
     * @param ranking the members drawn, best first
     * @return false if rounding has spoilt the matrix, after which no more may be drawn
     */
    public boolean learn(int[] ranking) {
        generation++;
        for (int j = 0; j < n; j++) {
            stepPath[j] *= 1 - rates.stepPath;
            shapePath[j] *= 1 - rates.shapePath;
        }
        for (int rank = 0; rank < steps.length / 2; rank++) {
            Matrices.addScaled(stepPath, pathGain(rates.stepPath) * rates.weights[rank], normals[ranking[rank]]);
        }
        double length = Matrices.length(stepPath) / rates.normalLength;
        double warmth = Math.sqrt(1 - Powers.pow(1 - rates.stepPath, 2.0 * generation));
        boolean steady = length < (1.4 + 2.0 / (n + 1)) * warmth;
        double lostVariance = steady ? 0 : rates.shapePath * (2 - rates.shapePath);

        covariance.scale(1 - rates.rankOne * (1 - lostVariance) - rates.rankMu * rates.weightSum);
        for (int rank = 0; rank < steps.length; rank++) {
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
        return generation % refreshEvery != 0 || covariance.refresh();
    }

    private double pathGain(double rate) {
        return Math.sqrt(rate * (2 - rate) * rates.effectiveParents);
    }

    public double deviation(int j) {
        return stepSize * Math.sqrt(covariance.variance(j)) * units[j];
    }

    public void widen(double factor) {
        stepSize *= factor;
    }
}
