package dev.extrema.experiment.statistics;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The exact distribution of a rank sum, given the ties: every way to split the pooled ranks into two samples is counted.
 *
 * <p>The largest group of ties is set aside, since all that matters of it is how many of its members a sample gets. So
 * the count stays cheap for large samples that are mostly ties, which is where the normal approximation is poor.
 */
final class Splits {
    /** Enough for two samples of 30 with any ties, in about a millisecond. */
    private static final double MOST_STEPS = 7e6;

    /** Keeps the counts, and the weights that multiply them, well within the range of a double. */
    private static final int MOST_COUNTED = 500;

    private final int size;
    private final int commonCount;

    /** The other ranks in rising order, doubled and measured from the common one: each is base + unit * step. */
    private final long[] steps;

    private final long base;
    private final long unit;

    private Splits(long[] offsets, int size) {
        this.size = size;
        long[] others =
                Arrays.stream(offsets).filter(offset -> offset != 0).sorted().toArray();
        commonCount = offsets.length - others.length;
        base = others.length == 0 ? 0 : others[0];
        unit = Math.max(1, Arrays.stream(others).map(offset -> offset - base).reduce(0, ArithmeticUtils::gcd));
        steps = Arrays.stream(others).map(offset -> (offset - base) / unit).toArray();
    }

    /**
     * Twice the smaller tail; empty if counting would take too long.
     *
     * @param size how many of the ranks, from the front, are the first sample's
     */
    static OptionalDouble pValue(double[] ranks, int size) {
        double common = mostCommon(ranks);
        long[] offsets = Arrays.stream(ranks)
                .mapToLong(rank -> Math.round(2 * (rank - common)))
                .toArray();
        // Either sample decides the split, and the smaller one is cheaper to count.
        boolean first = 2 * size <= ranks.length;
        long observed = (first ? Arrays.stream(offsets, 0, size) : Arrays.stream(offsets, size, ranks.length)).sum();
        Splits splits = new Splits(offsets, first ? size : ranks.length - size);
        return splits.affordable() ? OptionalDouble.of(splits.twiceTheSmallerTail(observed)) : OptionalDouble.empty();
    }

    private static double mostCommon(double[] ranks) {
        double[] sorted = ranks.clone();
        Arrays.sort(sorted);
        double common = sorted[0];
        for (int i = 0, longest = 1; i + longest < sorted.length; i++) {
            while (i + longest < sorted.length && sorted[i + longest] == sorted[i]) {
                common = sorted[i];
                longest++;
            }
        }
        return common;
    }

    private int mostTaken() {
        return Math.min(size, steps.length);
    }

    private boolean affordable() {
        double width = Arrays.stream(steps).sum() + 1.0;
        return steps.length <= MOST_COUNTED && width * steps.length * mostTaken() <= MOST_STEPS;
    }

    private double twiceTheSmallerTail(long observed) {
        double[][] ways = waysToTake();
        int fewestTaken = Math.max(0, size - commonCount);
        double[] logWeights = new double[ways.length];
        for (int taken = fewestTaken + 1; taken < ways.length; taken++) {
            // The ways to fill the sample up from the common group, relative to those at fewestTaken.
            double ratio = (size - taken + 1.0) / (commonCount - size + taken);
            logWeights[taken] = logWeights[taken - 1] + StrictMath.log(ratio);
        }
        double largest = Arrays.stream(logWeights).max().orElseThrow();
        double atMost = 0;
        double atLeast = 0;
        double all = 0;
        for (int taken = fewestTaken; taken < ways.length; taken++) {
            double weight = StrictMath.exp(logWeights[taken] - largest);
            for (int sum = 0; sum < ways[taken].length; sum++) {
                long value = taken * base + sum * unit;
                double share = weight * ways[taken][sum];
                atMost += value <= observed ? share : 0;
                atLeast += value >= observed ? share : 0;
                all += share;
            }
        }
        return Math.min(1, 2 * Math.min(atMost, atLeast) / all);
    }

    /** By how many of the other ranks are taken and by the sum of their steps, in how many ways that can be done. */
    private double[][] waysToTake() {
        double[][] ways = new double[mostTaken() + 1][];
        int[] lowest = new int[ways.length];
        int[] highest = new int[ways.length];
        ways[0] = new double[] {1};
        for (int taken = 1; taken < ways.length; taken++) {
            lowest[taken] = lowest[taken - 1] + (int) steps[taken - 1];
            ways[taken] = new double[ways[taken - 1].length + (int) steps[steps.length - taken]];
        }
        for (int i = 0; i < steps.length; i++) {
            int step = (int) steps[i];
            for (int taken = Math.min(i + 1, mostTaken()); taken > 0; taken--) {
                double[] fewer = ways[taken - 1];
                double[] more = ways[taken];
                for (int sum = lowest[taken - 1]; sum <= highest[taken - 1]; sum++) {
                    more[sum + step] += fewer[sum];
                }
                highest[taken] = highest[taken - 1] + step;
            }
        }
        return ways;
    }
}
