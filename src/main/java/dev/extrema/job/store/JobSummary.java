package dev.extrema.job.store;

import dev.extrema.engine.search.Kind;
import dev.extrema.result.FitView;
import dev.extrema.result.ProofView;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Standing;
import dev.extrema.result.Statistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a job's runs come to, stored with the job so that polling reads one row.
 *
 * @param runs how many finished runs it covers
 * @param bestRun the finished run that found the best; null if one under way did
 * @param proof the strongest of any run, as far as it holds of the best
 * @param fit that of the best, if its run has ended
 * @param outcomeWarning the one of the warnings that is also the reason of the best run's verdict
 * @param details those of the first run
 */
public record JobSummary(
        int runs,
        @Nullable SolutionView best,
        @Nullable Integer bestRun,
        Map<String, Statistics> summary,
        List<String> methods,
        List<String> warnings,
        @Nullable String outcomeWarning,
        Map<String, Object> details,
        @Nullable ProofView proof,
        @Nullable FitView fit) {

    static final JobSummary EMPTY =
            new JobSummary(0, null, null, Map.of(), List.of(), List.of(), null, Map.of(), null, null);

    /** With the best of a run under way. Where the landscape moves, it replaces an older one that may look better. */
    public JobSummary withNews(@Nullable SolutionView newer, JobRow job) {
        boolean outdated = job.kind == Kind.DYNAMIC && runs == 0 && newer != null;
        SolutionView latest = outdated ? newer : Standing.better(best, newer, job.maximize);
        if (Objects.equals(latest, best)) {
            return this;
        }
        ProofView holding = proof == null ? null : proof.about(latest, job.maximize);
        return new JobSummary(runs, latest, null, summary, methods, warnings, outcomeWarning, details, holding, null);
    }
}
