package dev.extrema.experiment.statistics;

import dev.extrema.result.Statistics;
import io.swagger.v3.oas.annotations.media.Schema;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

@Schema(name = "ConfidenceInterval", description = "Student's interval for a mean, at the level 1 - significance.")
public record Interval(
        @Schema(description = "The lower end.") double low,
        @Schema(description = "The upper end.") double high) {

    /** Null for a single value, which says nothing of the spread. */
    public static @Nullable Interval ofMean(Statistics sample, double significance) {
        if (sample.n() < 2) {
            return null;
        }
        // No generator, as nothing is drawn and the default one is costly to seed.
        double t = new TDistribution(null, sample.n() - 1, 1e-12).inverseCumulativeProbability(1 - significance / 2);
        double half = t * (sample.std() / Math.sqrt(sample.n()));
        return new Interval(
                Math.max(-Double.MAX_VALUE, sample.mean() - half), Math.min(Double.MAX_VALUE, sample.mean() + half));
    }
}
