package dev.extrema.study;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Results of trials, in any order and any grouping.")
record Tell(
        @Schema(description = "All are stored, or none if any is refused.") @Nullable
        List<Entry> results) {

    @Schema(name = "TrialResult", description = "What one trial gave, or that it failed.")
    record Entry(
            @Schema(description = "The trial's id.") @Nullable
            Long id,

            @Schema(description = "One finite number an objective, in the order declared and in your own sign.")
            @Nullable
            List<Double> objectives,

            @Schema(description = "One finite number a constraint, in the order declared. It holds at or below 0.")
            @Nullable
            List<Double> constraints,

            @Schema(description = "True if it gave no result. It spends budget and ranks last; the study goes on.")
            @Nullable
            Boolean failed) {}

    @Schema(name = "TellAnswer", description = "The results are durable.")
    record Answer(
            @Schema(description = "The study's; SUCCEEDED once the last result is in.")
            Status status,

            @Schema(description = "How many of the results were new.")
            int accepted,

            @Schema(description = "The study's best, as it now stands.") @Nullable
            SolutionView best) {}

    record Report(long trial, Result result) {}

    /** @throws InvalidInput with every fault */
    List<Report> read(StudyRequest study, long asked) {
        if (results == null) {
            throw new InvalidInput("results", "is required, as in [{\"id\": 1, \"objectives\": [0.3]}]");
        }
        Faults faults = new Faults();
        List<String> objectives = study.objectiveNames();
        List<Report> reports = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            Entry entry = results.get(i);
            Report report =
                    faults.attempt("results[" + i + "]", () -> read(entry, objectives, study.constraintNames(), asked));
            if (report != null) {
                reports.add(report);
            }
        }
        faults.throwIfAny();
        return reports;
    }

    private static Report read(Entry entry, List<String> objectiveNames, List<String> constraintNames, long asked) {
        Faults faults = new Faults();
        long id = requireNonNullElse(entry.id(), 0L);
        if (entry.id() == null) {
            faults.add("id", "is required: the id that came with the trial");
        } else if (id < 1 || id > asked) {
            faults.add(
                    "id",
                    "trial %d was never handed out; %s"
                            .formatted(id, asked == 0 ? "ask for one first" : "the ids so far are 1 to " + asked));
        }
        List<Double> objectives = requireNonNullElse(entry.objectives(), List.of());
        List<Double> constraints = requireNonNullElse(entry.constraints(), List.of());
        boolean failed = Boolean.TRUE.equals(entry.failed());
        if (!failed) {
            checkCount("objectives", objectives, objectiveNames, faults);
            checkCount("constraints", constraints, constraintNames, faults);
        } else if (!objectives.isEmpty() || !constraints.isEmpty()) {
            faults.add("failed", "a failed trial has no objectives or constraints; remove them, or remove failed");
        }
        faults.throwIfAny();
        return new Report(id, failed ? Result.FAILED : Result.of(objectives, constraintNames, constraints));
    }

    private static void checkCount(String field, List<Double> given, List<String> names, Faults faults) {
        if (given.size() != names.size()) {
            faults.add(
                    field,
                    names.isEmpty()
                            ? "the study declares none; remove them"
                            : "needs one number for each of %s, but has %d; without a result, tell \"failed\": true"
                                    .formatted(names.size() > 10 ? "the " + names.size() : names, given.size()));
        }
    }
}
