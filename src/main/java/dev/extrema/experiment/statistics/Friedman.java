package dev.extrema.experiment.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * Friedman's test of several algorithms over several benchmarks, corrected for ties, with Nemenyi's critical difference
 * (J. Demsar, "Statistical comparisons of classifiers over multiple data sets", JMLR 7, 2006).
 */
public record Friedman(double statistic, double pValue, double criticalDifference) {
    private static final double Z_LIMIT = 9;
    private static final double Z_STEP = 0.1;

    /** From 1 for the lowest value; equal values share the mean of their ranks. */
    public static double[] ranks(double[] values) {
        return Ranking.of(values).ranks();
    }

    /** Each algorithm's rank, averaged over the blocks. */
    public static double[] meanRanks(List<double[]> blocks) {
        List<double[]> ranks = blocks.stream().map(Friedman::ranks).toList();
        return IntStream.range(0, ranks.get(0).length)
                .mapToDouble(a -> ranks.stream().mapToDouble(block -> block[a]).sum() / ranks.size())
                .toArray();
    }

    /** @param blocks at least one, each with a value for each of two or more algorithms; lower is better */
    public static Friedman of(List<double[]> blocks, double significance) {
        int k = blocks.get(0).length;
        double n = blocks.size();
        double squares = Arrays.stream(meanRanks(blocks))
                .map(rank -> rank - (k + 1) / 2.0)
                .map(offset -> offset * offset)
                .sum();
        double untied =
                1 - blocks.stream().map(Ranking::of).mapToDouble(Ranking::ties).sum() / (n * k * (k * k - 1.0));
        double statistic = squares == 0 ? 0 : 12 * n / (k * (k + 1.0)) * squares / untied;
        return new Friedman(
                statistic,
                Gamma.regularizedGammaQ((k - 1) / 2.0, statistic / 2),
                rangeQuantile(k, 1 - significance) * Math.sqrt(k * (k + 1.0) / (12 * n)));
    }

    /** Of the range of k standard normal values: the studentised range with infinite degrees of freedom. */
    private static double rangeQuantile(int k, double share) {
        return new BrentSolver(1e-10).solve(200, range -> rangeBelow(k, range) - share, 0, 2 * Z_LIMIT);
    }

    /** Integrates over the largest value. On so smooth a bell, the trapezoidal rule is exact to rounding. */
    private static double rangeBelow(int k, double range) {
        double sum = 0;
        for (double z = -Z_LIMIT; z < Z_LIMIT; z += Z_STEP) {
            double between = Erf.erf((z - range) / Math.sqrt(2), z / Math.sqrt(2)) / 2;
            sum += StrictMath.exp(-z * z / 2) * StrictMath.pow(between, k - 1);
        }
        return k * sum * Z_STEP / Math.sqrt(2 * Math.PI);
    }
}
