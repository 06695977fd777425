package dev.extrema.engine.metric;

import static dev.extrema.engine.math.Powers.square;

import dev.extrema.engine.pareto.Ranges;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A benchmark's true front, and the indicators that measure a front against it. Most first scale the objectives
 * to its range. Every front given is minimised, non-dominated, not empty and in order of the first objective.
 */
final class ReferenceFront {
    private final Ranges ranges;
    private final double[][] raw;
    private final double[][] scaled;
    private final double[][] extremes;

    ReferenceFront(List<double[]> vectors) {
        ranges = Ranges.of(vectors);
        raw = byFirstObjective(vectors);
        scaled = scale(Arrays.asList(raw));
        extremes = IntStream.range(0, ranges.objectives())
                .mapToObj(k -> Arrays.stream(scaled)
                        .max(Comparator.comparingDouble(vector -> vector[k]))
                        .orElseThrow())
                .toArray(double[][]::new);
    }

    private static double[][] byFirstObjective(List<double[]> vectors) {
        double[][] sorted = vectors.toArray(double[][]::new);
        Arrays.sort(sorted, Comparator.comparingDouble(vector -> vector[0]));
        return sorted;
    }

    Ranges ranges() {
        return ranges;
    }

    /** The mean distance from a point of the front to the nearest reference point, in raw objectives. */
    double gd(List<double[]> front) {
        return meanDistance(front.toArray(double[][]::new), raw, false);
    }

    /** The mean distance from a reference point to the nearest point of the front. */
    double igd(List<double[]> front) {
        return meanDistance(scaled, scale(front), false);
    }

    /** IGD, or IGD+, in raw objectives, as most papers and libraries give it. */
    double unscaledIgd(List<double[]> front, boolean plus) {
        return meanDistance(raw, front.toArray(double[][]::new), plus);
    }

    /** IGD counting only the objectives in which the front's point is the worse (Ishibuchi et al., 2015). */
    double igdPlus(List<double[]> front) {
        return meanDistance(scaled, scale(front), true);
    }

    /**
     * 0 for even gaps that reach the extremes of the reference front. With two objectives the gaps lie between
     * consecutive points (Deb's Delta); with more, between nearest neighbours (Zhou et al., 2006).
     */
    double spread(List<double[]> front) {
        if (front.size() == 1) {
            return 1;
        }
        double[][] points = scale(front);
        double[] gaps = ranges.objectives() == 2
                ? IntStream.range(1, points.length)
                        .mapToDouble(i -> Math.sqrt(squaredDistance(points[i - 1], points[i], false)))
                        .toArray()
                : IntStream.range(0, points.length)
                        .mapToDouble(i -> nearest(points[i], points, i - 1, i + 1, false))
                        .toArray();
        double unreached = Arrays.stream(extremes)
                .mapToDouble(extreme -> meanDistance(new double[][] {extreme}, points, false))
                .sum();
        double length = Arrays.stream(gaps).sum();
        double unevenness = Arrays.stream(gaps)
                .map(gap -> Math.abs(gap - length / gaps.length))
                .sum();
        return (unreached + unevenness) / (unreached + length);
    }

    private double[][] scale(List<double[]> vectors) {
        return vectors.stream().map(ranges::scaled).toArray(double[][]::new);
    }

    private static double meanDistance(double[][] origins, double[][] targets, boolean onlyWorse) {
        double sum = 0;
        int above = 0;
        for (double[] origin : origins) {
            while (above < targets.length && targets[above][0] <= origin[0]) {
                above++;
            }
            // On a front of two objectives, each step to the left is worse in the second and no better in the first.
            boolean oneBelow = onlyWorse && origin.length == 2;
            double distance = nearest(origin, targets, oneBelow ? -1 : above - 1, above, onlyWorse);
            if (oneBelow && above > 0) {
                distance = Math.min(distance, Math.sqrt(squaredDistance(origin, targets[above - 1], true)));
            }
            sum += distance;
        }
        return sum / origins.length;
    }

    /** Searches down from {@code below} and up from {@code above}, until the first objective alone is too far off. */
    private static double nearest(double[] origin, double[][] targets, int below, int above, boolean onlyWorse) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = below; i >= 0 && (onlyWorse || square(origin[0] - targets[i][0]) < least); i--) {
            least = Math.min(least, squaredDistance(origin, targets[i], onlyWorse));
        }
        for (int i = above; i < targets.length && square(targets[i][0] - origin[0]) < least; i++) {
            least = Math.min(least, squaredDistance(origin, targets[i], onlyWorse));
        }
        return Math.sqrt(least);
    }

    private static double squaredDistance(double[] origin, double[] target, boolean onlyWorse) {
        double sum = 0;
        for (int k = 0; k < origin.length; k++) {
            double excess = target[k] - origin[k];
            sum += square(onlyWorse ? Math.max(0, excess) : excess);
        }
        return sum;
    }
}
