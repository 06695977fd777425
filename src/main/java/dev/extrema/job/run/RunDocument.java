package dev.extrema.job.run;

import dev.extrema.engine.search.StopReason;
import dev.extrema.job.store.RunOutcome;
import dev.extrema.job.store.RunRow;
import dev.extrema.result.FitView;
import dev.extrema.result.ProofView;
import dev.extrema.result.SolutionView;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Run", description = "One independent run of a job.")
public record RunDocument(
        @Schema(description = "Counts from 0.") int index,

        @Schema(description = "Derived from the job's seed and the index alone.")
        long seed,

        @Schema(description = "How many it spent.") long evaluations,

        @Schema(description = "How many of them gave NaN or infinity.")
        long invalidEvaluations,

        @Schema(description = "Constraints computed outside the budget, by a niching method's repair step.")
        long constraintEvaluations,

        @Schema(description = "Why it ended; null while it runs.") @Nullable
        StopReason stopReason,

        @Schema(description = "How long it took.") double seconds,

        @Schema(description = "The methods that a composite algorithm ran, in order of first use.")
        List<String> methods,

        @Schema(description = "Its scores by name; those that the problem does not allow are absent.")
        Map<String, Double> metrics,

        @Schema(description = "What is needed to read the metrics, such as a reference point and scaling.")
        Map<String, Object> details,

        @Schema(description = "What to know before trusting the result.")
        List<String> warnings,

        @Schema(description = "The best point, one point an optimum, or the front.")
        List<SolutionView> solutions,

        @Schema(description = "What an exact method has shown; null if none has.") @Nullable
        ProofView proof,

        @Schema(description = "Of a fit, the statistics at its best point.") @Nullable
        FitView fit,

        @Schema(description = "The release that ran it.") String version) {

    static RunDocument of(RunRow row) {
        RunOutcome outcome = row.outcome();
        return new RunDocument(
                row.runIndex,
                row.seed,
                row.evaluations,
                outcome.invalidEvaluations(),
                outcome.constraintEvaluations(),
                row.stopReason,
                row.seconds,
                outcome.methods(),
                outcome.metrics(),
                outcome.details(),
                outcome.warnings(),
                row.solutions(),
                outcome.proof(),
                outcome.fit(),
                row.engineVersion);
    }
}
