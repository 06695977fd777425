package dev.extrema.study;

import dev.extrema.result.SolutionTable;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Trial", description = "A point that was handed out, and its result once told.")
record TrialView(
        @Schema(description = "Counts from 1 within the study.")
        long id,

        @Schema(description = "OPEN until it is told.") State status,

        @Schema(description = "Each variable's value by name; a list for a vector.")
        Map<String, Object> variables,

        @Schema(description = "As told; null unless it SUCCEEDED.") @Nullable
        List<Double> objectives,

        @Schema(description = "As told, by name; null unless it SUCCEEDED.") @Nullable
        Map<String, Double> constraints,

        @Schema(description = "Whether every constraint holds; null unless it SUCCEEDED.") @Nullable
        Boolean feasible,

        @Schema(description = "Whether it was the first handed out after an announced change.")
        boolean afterChange,

        @Schema(description = "The last worker to whom it was handed.") @Nullable
        String worker,

        @Schema(description = "When it was last handed out.")
        Instant askedAt,

        @Schema(description = "When it will be offered again; null once told.") @Nullable
        Instant leaseEndsAt,

        @Schema(description = "When it was told.") @Nullable Instant toldAt) {

    enum State {
        OPEN,
        SUCCEEDED,
        FAILED
    }

    static TrialView of(TrialRow row) {
        Result told = row.result();
        Result result = told == null || told.failed() ? null : told;
        return new TrialView(
                row.number,
                told == null ? State.OPEN : result == null ? State.FAILED : State.SUCCEEDED,
                row.variables(),
                result == null ? null : result.objectives(),
                result == null ? null : result.constraints(),
                result == null ? null : result.violation() == 0,
                row.afterChange,
                row.worker,
                row.askedAt,
                row.leaseEndsAt,
                row.toldAt);
    }

    /** The header of a CSV table of trials like this one. */
    List<String> columns(StudyRequest study) {
        List<String> names = new ArrayList<>(List.of("id", "status"));
        SolutionTable.flatten(variables, names, new ArrayList<>());
        names.addAll(study.objectiveNames());
        names.addAll(study.constraintNames());
        names.addAll(List.of("feasible", "afterChange", "worker", "askedAt", "toldAt"));
        return names;
    }

    List<@Nullable Object> cells(StudyRequest study) {
        List<@Nullable Object> cells = new ArrayList<>(List.of(id, status));
        SolutionTable.flatten(variables, new ArrayList<>(), cells);
        if (objectives == null || constraints == null) {
            cells.addAll(Collections.nCopies(
                    study.objectiveNames().size() + study.constraintNames().size(), ""));
        } else {
            cells.addAll(objectives);
            cells.addAll(constraints.values());
        }
        cells.addAll(Arrays.asList(feasible, afterChange, worker, askedAt, toldAt));
        return cells;
    }
}
