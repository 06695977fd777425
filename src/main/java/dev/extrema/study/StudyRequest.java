package dev.extrema.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.catalog.JobRequest;
import dev.extrema.problem.ProblemRequest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(description = "A problem that you evaluate, and how to search it.")
@JsonInclude(JsonInclude.Include.NON_NULL)
record StudyRequest(
        @Schema(
                description =
                        "An id from GET /algorithms. The default, auto, picks by the problem, budget and workers.")
        @Nullable
        String algorithm,

        @Schema(description = "The algorithm's parameters; the defaults are its paper's values.") @Nullable
        Map<String, Object> algorithmParameters,

        @Schema(description = "Its objectives have no formula, and its constraints are names.") @Nullable
        ProblemRequest problem,

        @Schema(description = "The most trials. By default 10,000 a variable; a dynamic study without one never ends.")
        @Nullable
        Long budget,

        @Schema(description = "How many trials you mean to have open at once; 1 by default. It guides the algorithm.")
        @Nullable
        Integer workers,

        @Schema(description = "How long a trial may stay untold before it is offered again; 3,600 by default.")
        @Nullable
        Double leaseSeconds,

        @Schema(description = "A study is one run, so this can only be 1.") @Nullable
        Integer runs,

        @Schema(description = "From 0 to 2^53-1; drawn if left out. The same seed and results give the same trials.")
        @Nullable
        Long seed,

        @Schema(description = "Stop once a feasible trial is at least this good.") @Nullable
        Double targetValue,

        @Schema(description = "Stop this long after the first ask; by default never.") @Nullable
        Double timeLimitSeconds,

        @Schema(description = "Points to try first, each shaped like a trial's variables.") @Nullable
        List<Map<String, Object>> startPoints,

        @Schema(description = "Your own name for it, of up to 200 characters.") @Nullable
        String name,

        @Schema(description = "Up to 50 labels of your own, by which lists can be filtered.") @Nullable
        List<String> tags) {

    /** What it has in common with a job, but for the time limit, which here costs the server nothing. */
    JobRequest asJob(@Nullable Long engineBudget) {
        return new JobRequest(
                algorithm,
                algorithmParameters,
                null,
                null,
                problem,
                engineBudget,
                null,
                seed,
                targetValue,
                null,
                null,
                startPoints,
                name,
                tags);
    }

    List<String> objectiveNames() {
        return asJob(budget).objectiveNames();
    }

    List<String> constraintNames() {
        return problem == null || problem.constraints() == null
                ? List.of()
                : problem.constraints().stream().map(String::valueOf).toList();
    }
}
