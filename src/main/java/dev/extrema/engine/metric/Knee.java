package dev.extrema.engine.metric;

import dev.extrema.engine.pareto.Ranges;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The best compromise on a front scaled to its own range: where it bulges most toward the ideal point, which is the
 * least sum of objectives. A straight or hollow front has no bulge, and there it is the least worst objective.
 */
final class Knee {
    /** How far a sum must lie below those of the front's extremes to count as a bulge. */
    private static final double LEAST_BULGE = 0.05;

    private Knee() {}

    /** @param front minimised, and not empty */
    static int indexIn(List<double[]> front) {
        Ranges ranges = Ranges.of(front);
        List<double[]> scaled = front.stream().map(ranges::scaled).toList();
        int bulge = least(scaled, Knee::sum);
        double atExtremes = IntStream.range(0, ranges.objectives())
                .filter(k -> ranges.high(k) > ranges.low(k))
                .mapToDouble(k -> sum(scaled.get(least(scaled, vector -> -vector[k]))))
                .min()
                .orElse(0);
        return sum(scaled.get(bulge)) < atExtremes - LEAST_BULGE
                ? bulge
                : least(scaled, vector -> Arrays.stream(vector).max().orElseThrow());
    }

    private static int least(List<double[]> vectors, ToDoubleFunction<double[]> key) {
        return IntStream.range(0, vectors.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> key.applyAsDouble(vectors.get(i))))
                .orElseThrow();
    }

    private static double sum(double[] vector) {
        return Arrays.stream(vector).sum();
    }
}
