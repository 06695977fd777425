package dev.extrema.study;

import dev.extrema.engine.search.StopReason;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Statistics;
import dev.extrema.result.Status;
import dev.extrema.work.WorkView;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Schema(name = "Study", description = "A study as it now stands. It holds no trials, so it is cheap to poll.")
record StudyView(
        @Schema(description = "Opaque.") String id,

        @Schema(description = "RUNNING from its creation until it ends.")
        Status status,

        @Schema(description = "Why it ended; null until then, or if it failed.") @Nullable
        StopReason stopReason,

        @Schema(
                description = "What is being looked for.",
                allowableValues = {"single", "multimodal", "dynamic", "multi-objective"})
        String kind,

        @Schema(description = "What really runs, where the request may say auto.")
        String algorithm,

        @Schema(description = "The methods that a composite algorithm ran, in order of first use.")
        List<String> methods,

        @Schema(description = "With every default filled in: posting it again repeats the study.")
        StudyRequest request,

        @Schema(description = "How far it has come.") Progress progress,
        @Schema(description = "When it was accepted.") Instant createdAt,

        @Schema(description = "When its first trial was asked for.") @Nullable
        Instant startedAt,

        @Schema(description = "When it ended.") @Nullable Instant finishedAt,

        @Schema(description = "What to know before trusting the result.")
        List<String> warnings,

        @Schema(description = "Why it failed.") @Nullable String error,

        @Schema(
                description =
                        "The best trial, since the last change if dynamic; null if multi-objective, or if there is none.")
        @Nullable
        SolutionView best,

        @Schema(description = "Each metric of its one run, shaped like a job's summary.")
        Map<String, Statistics> summary,

        @Schema(description = "What is needed to read the metrics, such as a reference point.")
        Map<String, Object> details,

        @Schema(description = "The release whose algorithm it follows.")
        String version)
        implements WorkView {

    @Schema(name = "StudyProgress", description = "How far a study has come.")
    record Progress(
            @Schema(description = "From 0 to 1; null for a study without a budget.") @Nullable
            Double fraction,

            @Schema(description = "Trials told, failed ones included.")
            long evaluations,

            @Schema(description = "Trials told as failed.") long failed,

            @Schema(description = "Trials handed out and not yet told.")
            long open) {}

    static StudyView of(StudyRow row) {
        StudyRequest request = row.request();
        StudySummary digest = row.digest();
        Map<String, Statistics> summary = new LinkedHashMap<>();
        digest.metrics().forEach((name, value) -> summary.put(name, Statistics.of(new double[] {value})));
        return new StudyView(
                row.id,
                row.status,
                row.stopReason,
                row.kind.id(),
                row.algorithm,
                digest.methods(),
                request,
                new Progress(fraction(row, request.budget()), row.told, row.failed, row.asked - row.told),
                row.createdAt,
                row.startedAt,
                row.finishedAt,
                Stream.concat(row.restart().warnings().stream(), digest.warnings().stream())
                        .toList(),
                row.error,
                row.best(),
                summary,
                digest.details(),
                row.engineVersion);
    }

    private static @Nullable Double fraction(StudyRow row, @Nullable Long budget) {
        if (budget == null) {
            return null;
        }
        return row.status == Status.SUCCEEDED ? 1 : row.told / budget.doubleValue();
    }

    @Override
    public boolean ended() {
        return status.ended();
    }

    @Override
    public String etag() {
        return "\"%s-%d-%d-%d\"".formatted(status, progress.evaluations(), progress.open(), warnings.size());
    }
}
