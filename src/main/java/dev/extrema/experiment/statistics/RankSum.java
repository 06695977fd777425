package dev.extrema.experiment.statistics;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The two-sided Wilcoxon-Mann-Whitney test. Commons Math's has no correction for ties, which leaves it blind when most
 * runs reach the optimum.
 *
 * @param exact whether the p-value counts every way to split the values, rather than using the normal approximation
 * @param shareLower Vargha and Delaney's A: the chance that a value of the first sample is below one of the second,
 *     with a tie counting half
 */
public record RankSum(double pValue, boolean exact, double shareLower) {
    /** Neither sample may be empty or hold NaN. */
    public static RankSum of(double[] first, double[] second) {
        Ranking pooled = Ranking.of(
                DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray());
        double m = first.length;
        double pairs = m * second.length;
        double pairsHigher = Arrays.stream(pooled.ranks(), 0, first.length).sum() - m * (m + 1) / 2;
        OptionalDouble exact = Splits.pValue(pooled.ranks(), first.length);
        return new RankSum(
                exact.orElseGet(() -> approximate(pairsHigher, pairs, pooled)),
                exact.isPresent(),
                (pairs - pairsHigher) / pairs);
    }

    /** The least size at which two samples that do not overlap at all give a p-value this low. */
    public static int smallestSampleFor(double pValue) {
        int size = 1;
        while (2 / CombinatoricsUtils.binomialCoefficientDouble(2 * size, size) > pValue) {
            size++;
        }
        return size;
    }

    /** With the corrections for ties and for continuity. */
    private static double approximate(double pairsHigher, double pairs, Ranking pooled) {
        double n = pooled.ranks().length;
        double variance = pairs / 12 * (n + 1 - pooled.ties() / (n * (n - 1)));
        double z = (Math.abs(pairsHigher - pairs / 2) - 0.5) / Math.sqrt(variance);
        return Math.min(1, Erf.erfc(z / Math.sqrt(2)));
    }
}
