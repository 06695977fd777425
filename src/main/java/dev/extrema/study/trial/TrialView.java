package dev.extrema.study.trial;

import dev.extrema.study.store.Correction;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.state.TrialStatus;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Trial", description = "A point that was handed out or added, and its result once told.")
public record TrialView(
        @Schema(description = "Counts from 1 within the study.")
        long id,

        @Schema(description = "OPEN until it is told.") TrialStatus status,

        @Schema(
                description =
                        "Each variable's value by name; a list for a vector. One that does not exist is left out.")
        Map<String, Object> variables,

        @Schema(description = "As told; null unless it SUCCEEDED.") @Nullable
        List<@Nullable Double> objectives,

        @Schema(description = "As told, by name; null unless it SUCCEEDED.") @Nullable
        Map<String, Double> constraints,

        @Schema(description = "Whether every constraint holds; null unless it SUCCEEDED.") @Nullable
        Boolean feasible,

        @Schema(description = "Whether it was the first handed out after an announced change.")
        boolean afterChange,

        @Schema(description = "The last worker to whom it was handed.") @Nullable
        String worker,

        @Schema(description = "When it was last handed out, or else added.")
        Instant askedAt,

        @Schema(description = "When it will be offered again; null once told.") @Nullable
        Instant leaseEndsAt,

        @Schema(description = "When it was told.") @Nullable Instant toldAt,

        @Schema(description = "Whether it was added with its result, and so spent no budget.")
        boolean imported,

        @Schema(description = "The first and last id of the trials that one request added, this among them; else null.")
        @Nullable
        List<Long> addedWith,

        @Schema(description = "Whether it lies outside the bounds or rules, and so is never the best.")
        boolean outside,

        @Schema(description = "Pairs of a step and the value reported at it.")
        List<List<Double>> reports,

        @Schema(description = "What it was before each correction, oldest first.")
        List<Earlier> corrections) {

    @Schema(name = "TrialCorrection", description = "What a trial was until it was corrected.")
    record Earlier(
            @Schema(description = "When it was corrected.") Instant correctedAt,
            @Schema(description = "As it was.") TrialStatus status,
            @Schema(description = "As they were.") Map<String, Object> variables,

            @Schema(description = "As they were; null unless it SUCCEEDED.") @Nullable
            List<@Nullable Double> objectives,

            @Schema(description = "As they were; null unless it SUCCEEDED.") @Nullable
            Map<String, Double> constraints) {

        static Earlier of(Correction was) {
            TrialResult result = succeeded(was.result());
            return new Earlier(
                    was.correctedAt(),
                    statusOf(was.result()),
                    was.variables(),
                    result == null ? null : result.objectives(),
                    result == null ? null : result.constraints());
        }
    }

    public static TrialView of(TrialRow row) {
        TrialResult told = row.result();
        TrialResult result = succeeded(told);
        return new TrialView(
                row.number,
                statusOf(told),
                row.variables(),
                result == null ? null : result.objectives(),
                result == null ? null : result.constraints(),
                result == null ? null : result.violation() == 0,
                row.afterChange,
                row.worker,
                row.askedAt,
                row.leaseEndsAt,
                row.toldAt,
                row.origin == TrialRow.Origin.IMPORTED,
                row.addedWith == null ? null : List.of(row.addedWith.first(), row.addedWith.last()),
                row.outside,
                row.curve().entrySet().stream()
                        .map(report -> List.of(report.getKey(), report.getValue()))
                        .toList(),
                row.corrections().stream().map(Earlier::of).toList());
    }

    private static TrialStatus statusOf(@Nullable TrialResult told) {
        return told == null ? TrialStatus.OPEN : told.status();
    }

    private static @Nullable TrialResult succeeded(@Nullable TrialResult told) {
        return statusOf(told) == TrialStatus.SUCCEEDED ? told : null;
    }
}
