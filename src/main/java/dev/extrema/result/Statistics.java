package dev.extrema.result;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;

@Schema(description = "One metric over the runs that have it.")
public record Statistics(
        @Schema(description = "How many runs have it.") int n,
        @Schema(description = "The arithmetic mean.") double mean,

        @Schema(description = "The sample standard deviation; 0 for one run.")
        double std,

        @Schema(description = "The lowest.") double min,
        @Schema(description = "The median.") double median,
        @Schema(description = "The highest.") double max) {

    /** @param values at least one, all finite */
    public static Statistics of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        // Scaling by a power of two is exact, and keeps squares of 1e200 or 1e-200 in range.
        double scale = Math.scalb(1.0, Math.getExponent(Math.max(Math.abs(sorted[0]), Math.abs(sorted[n - 1]))));
        // Measured from the median, so that equal values give exactly that mean and no deviation.
        double median = quantile(sorted, n, 0.5);
        double[] offsets =
                Arrays.stream(sorted).map(v -> v / scale - median / scale).toArray();
        double shift = Arrays.stream(offsets).sum() / n;
        double squares =
                Arrays.stream(offsets).map(v -> (v - shift) * (v - shift)).sum();
        double std = n > 1 ? Math.min(Double.MAX_VALUE, scale * Math.sqrt(squares / (n - 1))) : 0;
        return new Statistics(n, scale * (median / scale + shift), std, sorted[0], median, sorted[n - 1]);
    }

    /** Of the first {@code count} sorted values, interpolated linearly as NumPy and R do by default. */
    public static double quantile(double[] sorted, int count, double share) {
        double place = share * (count - 1);
        int below = (int) place;
        double weight = place - below;
        if (weight == 0 || sorted[below] == sorted[below + 1]) {
            return sorted[below];
        }
        return (1 - weight) * sorted[below] + weight * sorted[below + 1];
    }
}
