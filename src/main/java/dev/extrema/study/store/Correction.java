package dev.extrema.study.store;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a trial was until it was corrected.
 *
 * @param result null if it was open
 */
public record Correction(
        Instant correctedAt,
        Map<String, Object> variables,
        @Nullable TrialResult result) {}
