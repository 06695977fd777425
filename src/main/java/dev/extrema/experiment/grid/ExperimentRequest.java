package dev.extrema.experiment.grid;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.engine.Extrema;
import dev.extrema.request.catalog.Catalog;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "Every algorithm runs on every benchmark. A budget, seed or target in an algorithm's entry beats one"
                        + " in a benchmark's, which beats one here.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ExperimentRequest(
        @Schema(description = "What to compare; auto alone by default. The first is the report's usual baseline.")
        @Nullable
        List<AlgorithmEntry> algorithms,

        @Schema(description = "Benchmarks, or your own problems.") @Nullable
        List<BenchmarkEntry> benchmarks,

        @Schema(description = "How many runs each cell makes; 1 by default.") @Nullable
        Integer runs,

        @Schema(description = "The most evaluations that a run may spend; by default each benchmark's own.") @Nullable
        Long budget,

        @Schema(
                description =
                        "Shared by all cells, so that run i of each algorithm meets the same landscapes; drawn if left out.")
        @Nullable
        Long seed,

        @Schema(description = "Stop a run once a feasible point is at least this good.") @Nullable
        Double targetValue,

        @Schema(description = "Stop a run once it is this close to the benchmark's known optimum.") @Nullable
        Double targetError,

        @Schema(description = "Stop a run after this long; by default the server's limit.") @Nullable
        Double timeLimitSeconds,

        @Schema(
                description =
                        "What to compare by: a run's metric, or evaluations. The default suits each benchmark's kind.")
        @Nullable
        String metric,

        @Schema(description = "The level of the tests, and 1 minus that of the intervals; 0.05 by default.") @Nullable
        Double significance,

        @Schema(description = "Up to 20 further tables for the report, which may quote published figures.") @Nullable
        List<TableRequest> tables,

        @Schema(description = "Your own name for it, of up to 200 characters.") @Nullable
        String name,

        @Schema(description = "Up to 50 labels of your own, which its cells carry too.") @Nullable
        List<String> tags)
        implements Terms {

    /** Its name, or else its algorithms. */
    public String title() {
        if (name != null && !name.isEmpty()) {
            return name;
        }
        List<String> names = requireNonNullElse(algorithms, List.<AlgorithmEntry>of()).stream()
                .map(entry -> requireNonNullElse(entry.label(), requireNonNullElse(entry.algorithm(), Extrema.AUTO)))
                .toList();
        return names.size() > 3
                ? names.size() + " algorithms"
                : names.size() == 3
                        ? "%s, %s and %s".formatted(names.get(0), names.get(1), names.get(2))
                        : String.join(" and ", names);
    }

    public ExperimentRequest withRuns(int count, String newName) {
        return new ExperimentRequest(
                algorithms,
                benchmarks,
                count,
                budget,
                seed,
                targetValue,
                targetError,
                timeLimitSeconds,
                metric,
                significance,
                tables,
                newName,
                tags);
    }

    ExperimentRequest withDefaults() {
        return new ExperimentRequest(
                algorithms == null || algorithms.isEmpty() ? List.of(AlgorithmEntry.AUTO) : algorithms,
                benchmarks,
                requireNonNullElse(runs, 1),
                budget,
                requireNonNullElse(seed, Catalog.drawSeed()),
                targetValue,
                targetError,
                timeLimitSeconds,
                metric,
                requireNonNullElse(significance, 0.05),
                tables,
                name,
                tags);
    }
}
