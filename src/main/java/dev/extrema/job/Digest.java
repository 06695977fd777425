package dev.extrema.job;

import dev.extrema.result.SolutionView;
import dev.extrema.result.Statistics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a job's runs come to, stored with the job so that polling reads one row.
 *
 * @param runs how many finished runs it covers
 * @param details those of the first run
 */
record Digest(
        int runs,
        @Nullable SolutionView best,
        Map<String, Statistics> summary,
        List<String> methods,
        List<String> warnings,
        Map<String, Object> details) {

    static final Digest EMPTY = new Digest(0, null, Map.of(), List.of(), List.of(), Map.of());

    Digest withBest(@Nullable SolutionView other) {
        return new Digest(runs, other, summary, methods, warnings, details);
    }
}
