package dev.extrema.study.amendment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.extrema.config.Limits;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.study.order.PointCodec;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.TrialResult;
import dev.extrema.study.trial.ResultReader;
import dev.extrema.table.TableOptions;
import dev.extrema.web.list.Listing;
import dev.extrema.web.request.FilePart;
import dev.extrema.web.request.NullsKept;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Schema(description = "Trials of your own: earlier results to learn from, or points to try next.")
record NewTrials(
        @Schema(description = "All are stored, or none if any is refused.") @Nullable
        List<Entry> trials) {

    @Schema(name = "NewTrial", description = "A point with its result. Without one, it is handed out next.")
    record Entry(
            @Schema(
                    description =
                            "Each variable's value by name. With a result, it may lie outside the bounds and rules.")
            @Nullable
            @NullsKept
            Map<String, @Nullable Object> variables,

            @Schema(description = ResultReader.OBJECTIVES) @Nullable
            List<@Nullable Double> objectives,

            @Schema(description = ResultReader.CONSTRAINTS) @Nullable
            List<Double> constraints,

            @Schema(description = "True if it gave no result.") @Nullable
            Boolean failed,

            @Schema(description = "True if it was stopped early.") @Nullable
            Boolean stopped) {

        /** @throws InvalidInput with every fault */
        Checked check(StudyOrder order, ResultReader results) {
            Faults faults = new Faults();
            if (variables == null) {
                faults.add("variables", "is required: each variable's value by name");
            }
            boolean toTry = (objectives == null || objectives.isEmpty())
                    && (constraints == null || constraints.isEmpty())
                    && !Boolean.TRUE.equals(failed)
                    && !Boolean.TRUE.equals(stopped);
            PointCodec points = order.points();
            double[] values = variables == null
                    ? null
                    : faults.attempt("variables", () -> toTry ? points.readToTry(variables) : points.read(variables));
            TrialResult result =
                    toTry ? null : faults.attempt("", () -> results.read(objectives, constraints, failed, stopped));
            if (values == null || !faults.isEmpty()) {
                throw faults.exception();
            }
            return new Checked(points.write(values), !order.domain().allows(values), result);
        }
    }

    /** @param result null for a point to try */
    record Checked(
            Map<String, Object> variables,
            boolean outside,
            @Nullable TrialResult result) {}

    @Schema(name = "TrialTable", description = "A table of trials: a row for each, under the study's own names.")
    record Form(
            @Schema(description = "CSV, tab- or space-separated text, or .xlsx. A study's own CSV will do.") @Nullable
            FilePart table,

            @JsonUnwrapped TableOptions options,

            @Schema(
                    description = "skip, the default, or keep: what becomes of rows that repeat an earlier table.",
                    example = "skip")
            @Nullable
            String repeats) {

        boolean keepsRepeats() {
            if (repeats != null && !List.of("", "skip", "keep").contains(repeats)) {
                throw new InvalidInput("repeats", "must be skip or keep, not " + Wording.show(repeats));
            }
            return "keep".equals(repeats);
        }
    }

    @Schema(name = "NewTrialsAnswer", description = "The trials are durable.")
    record Answer(
            @Schema(description = "The study's.") Status status,

            @Schema(description = "How many trials the request added. Rows that repeat an earlier table are left out.")
            int accepted,

            @Schema(description = "Their ids, in the order given.")
            List<Long> ids,

            @Schema(description = "The open trials that got their results, from rows with their id and their values.")
            List<Long> told,

            @Schema(description = "The study's best, as it now stands.") @Nullable
            SolutionView best,

            @Schema(
                    description =
                            "How a table was read, and which trials are repeats or lie outside the bounds or rules.")
            List<String> warnings) {}

    /** @throws InvalidInput with every fault */
    List<Checked> check(StudyOrder order, int most) {
        if (trials == null || trials.isEmpty()) {
            throw new InvalidInput(
                    "trials",
                    "is required, as in [{\"variables\": {\"x\": 1}, \"objectives\": [0.3]}]; or send a table");
        }
        checkCount("trials", trials.size(), most);
        Faults faults = new Faults();
        ResultReader results = new ResultReader(order.request());
        List<Checked> checked = new ArrayList<>();
        for (int i = 0; i < trials.size() && !faults.isFull(); i++) {
            Entry entry = trials.get(i);
            Optional.ofNullable(faults.attempt("trials[" + i + "]", () -> entry.check(order, results)))
                    .ifPresent(checked::add);
        }
        faults.throwIfAny();
        return checked;
    }

    /** One request's trials are stored in one transaction, and so are held all at once. */
    static int mostAtOnce(StudyRow study, Limits limits) {
        return (int) Math.max(1, Math.min(limits.points(), 4 * Listing.BYTES_A_PAGE / study.trialSize()));
    }

    static void checkCount(String field, long count, int most) {
        if (count > most) {
            throw new InvalidInput(
                    field,
                    "%d trials are more than the %d that this study takes at once; send them in parts"
                            .formatted(count, most));
        }
    }
}
