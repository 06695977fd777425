package dev.extrema.job.store;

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
public record JobSummary(
        int runs,
        @Nullable SolutionView best,
        Map<String, Statistics> summary,
        List<String> methods,
        List<String> warnings,
        Map<String, Object> details) {

    static final JobSummary EMPTY = new JobSummary(0, null, Map.of(), List.of(), List.of(), Map.of());

    public JobSummary withBest(@Nullable SolutionView other) {
        return new JobSummary(runs, other, summary, methods, warnings, details);
    }
}
