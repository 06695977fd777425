package dev.extrema.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.job.queue.TimeSlice;
import dev.extrema.job.store.JobOutline;
import dev.extrema.job.store.JobRow;
import dev.extrema.job.store.JobSummary;
import dev.extrema.job.store.LaneProgress;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.result.FitView;
import dev.extrema.result.Outcome;
import dev.extrema.result.ProofView;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Statistics;
import dev.extrema.result.Status;
import dev.extrema.web.Json;
import dev.extrema.web.work.WorkView;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Schema(name = "Job", description = "A job as it now stands. It holds no trace and no front, so it is cheap to poll.")
public record JobView(
        @Schema(description = "Opaque.") String id,
        @Schema(description = "How far it has come.") Status status,

        @Schema(description = "What its answer is worth; null until it has ended.") @Nullable
        Outcome outcome,

        @Schema(description = "Why, in one sentence for a person.") @Nullable
        String outcomeReason,

        @Schema(description = "Its name, or else a few words on what it does. The filter `name` finds it by these.")
        String title,

        @Schema(
                description = "What is being looked for.",
                allowableValues = {"single", "multimodal", "dynamic", "multi-objective"})
        String kind,

        @Schema(description = "What really runs, where the request may say auto.")
        String algorithm,

        @Schema(description = "The methods that a composite algorithm ran, in order of first use.")
        List<String> methods,

        @Schema(
                description =
                        "With every default filled in: posting it again repeats the job. Only `brief` leaves it out.",
                requiredMode = Schema.RequiredMode.REQUIRED)
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JobRequest request,

        @Schema(description = "The request's name, tags and limits.")
        JobOutline outline,

        @Schema(description = "The experiment of which it is a cell.") @Nullable
        String experimentId,

        @Schema(description = "Over all its runs.") Progress progress,
        @Schema(description = "When it was accepted.") Instant createdAt,

        @Schema(description = "When its first run began.") @Nullable
        Instant startedAt,

        @Schema(description = "When it ended.") @Nullable Instant finishedAt,

        @Schema(description = "What to know before trusting the result.")
        List<String> warnings,

        @Schema(description = "The one of the warnings that `outcomeReason` repeats, so that a page can show it once.")
        @Nullable
        String outcomeWarning,

        @Schema(description = "Why it failed.") @Nullable String error,

        @Schema(description = "The best point so far; null for a multi-objective job, or if no evaluation was valid.")
        @Nullable
        SolutionView best,

        @Schema(description = "The index of the run that found it, once that run has ended.") @Nullable
        Integer bestRun,

        @Schema(description = "What an exact method has shown of the best point; null if none has.") @Nullable
        ProofView proof,

        @Schema(description = "Of a fit, the statistics at the best point, once its run has ended.") @Nullable
        FitView fit,

        @Schema(
                description =
                        "Each metric over the runs that no cancel cut short; while the job runs it may lag by a fifth of them.")
        Map<String, Statistics> summary,

        @Schema(description = "What is needed to read the first run's metrics, such as its reference point.")
        Map<String, Object> details,

        @Schema(description = "The release that accepted it. A seed gives the same bits within one release.")
        String version)
        implements WorkView {

    @Schema(description = "How far a job has come.")
    public record Progress(
            @Schema(description = "From 0 to 1.") double fraction,

            @Schema(description = "Spent by all runs together.")
            long evaluations,

            @Schema(description = "How many runs have ended.")
            int runsFinished) {}

    /**
     * Without its request.
     *
     * @param live what this node's workers know of it beyond what is stored
     */
    static JobView of(JobRow row, List<TimeSlice.Report> live) {
        JobOutline outline = row.outline();
        JobSummary summary = row.summary();
        List<LaneProgress> lanes = new ArrayList<>(row.lanes());
        for (TimeSlice.Report report : row.status.ended() ? List.<TimeSlice.Report>of() : live) {
            if (report.progress().total() >= lanes.get(report.lane()).total()) {
                lanes.set(report.lane(), report.progress());
                summary = summary.withNews(report.best(), row);
            }
        }
        return new JobView(
                row.id,
                row.status,
                row.outcome,
                row.outcomeReason,
                outline.title(row.algorithm),
                row.kind.id(),
                row.algorithm,
                summary.methods(),
                null,
                outline,
                row.experimentId,
                progress(lanes, outline, row.ending != null),
                row.createdAt,
                row.startedAt,
                row.finishedAt,
                Stream.concat(row.warnings().stream(), summary.warnings().stream())
                        .toList(),
                row.outcome == null ? null : summary.outcomeWarning(),
                row.error,
                summary.best(),
                summary.bestRun(),
                summary.proof(),
                summary.fit(),
                summary.summary(),
                summary.details(),
                row.engineVersion);
    }

    JobView with(@Nullable JobRequest given) {
        return new JobView(
                id,
                status,
                outcome,
                outcomeReason,
                title,
                kind,
                algorithm,
                methods,
                given,
                outline,
                experimentId,
                progress,
                createdAt,
                startedAt,
                finishedAt,
                warnings,
                outcomeWarning,
                error,
                best,
                bestRun,
                proof,
                fit,
                summary,
                details,
                version);
    }

    /** Without its request. */
    public JobView brief() {
        return with(null);
    }

    @Override
    public boolean ended() {
        return status.ended();
    }

    private static Progress progress(List<LaneProgress> lanes, JobOutline outline, boolean cutShort) {
        int runs = lanes.stream().mapToInt(LaneProgress::runs).sum();
        double running = lanes.stream().mapToLong(LaneProgress::running).sum();
        long evaluations = lanes.stream().mapToLong(LaneProgress::total).sum();
        double budget = (double) outline.budget();
        // A run that reached its target is done whatever it spent; one that was cancelled is not.
        double done = cutShort ? evaluations / budget : runs + running / budget;
        return new Progress(Math.min(1, done / outline.runs()), evaluations, runs);
    }

    @Override
    public String etag() {
        return Json.etag(brief()); // the request never changes
    }
}
