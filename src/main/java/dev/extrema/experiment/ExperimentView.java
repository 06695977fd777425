package dev.extrema.experiment;

import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.job.ExperimentCells;
import dev.extrema.result.Status;
import dev.extrema.web.work.WorkView;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Schema(name = "Experiment", description = "An experiment as it now stands. Its results are in its report.")
record ExperimentView(
        @Schema(description = "Opaque.") String id,

        @Schema(description = "Its name, or else its algorithms. The filter `name` finds it by these.")
        String title,

        @Schema(description = "It ends with its last cell: as FAILED if any failed, else as CANCELLED if any was.")
        Status status,

        @Schema(description = "With its seed filled in: posting it again repeats the experiment.")
        ExperimentRequest request,

        @Schema(description = "Over the cells that have not been deleted.")
        Progress progress,

        @Schema(description = "When it was accepted.") Instant createdAt,

        @Schema(description = "When its first run began.") @Nullable
        Instant startedAt,

        @Schema(description = "When it ended.") @Nullable Instant finishedAt,

        @Schema(description = "What to know before trusting the result.")
        List<String> warnings,

        @Schema(description = "Why the first of its failed cells failed.") @Nullable
        String error,

        @Schema(description = "The release that accepted it.")
        String version)
        implements WorkView {

    @Schema(name = "ExperimentProgress", description = "How far an experiment has come.")
    record Progress(
            @Schema(description = "From 0 to 1; every run weighs the same.")
            double fraction,

            @Schema(description = "Spent by all runs together.")
            long evaluations,

            @Schema(description = "How many runs have ended, other than by a cancel.")
            int runsFinished,

            @Schema(description = "How many runs there are.")
            int runs,

            @Schema(description = "How many cells have ended, other than by a cancel.")
            int cellsFinished,

            @Schema(description = "How many cells there are.")
            int cells) {}

    /** @param states by job id */
    static ExperimentView of(ExperimentRow row, Map<String, ExperimentCells.State> states) {
        Layout layout = row.layout();
        Collection<ExperimentCells.State> cells = states.values();
        Status status = status(cells);
        List<String> warnings = new ArrayList<>(layout.warnings());
        long planned = layout.cells().count();
        if (cells.size() < planned) {
            warnings.add("%d of its %d cells have been deleted.".formatted(planned - cells.size(), planned));
        }
        ExperimentRequest request = row.request();
        return new ExperimentView(
                row.id,
                request.title(),
                status,
                request,
                progress(layout, states),
                row.createdAt,
                given(cells, ExperimentCells.State::startedAt)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                status.ended()
                        ? given(cells, ExperimentCells.State::finishedAt)
                                .max(Comparator.naturalOrder())
                                .orElse(row.createdAt)
                        : null,
                warnings,
                given(cells, ExperimentCells.State::error).findFirst().orElse(null),
                row.engineVersion);
    }

    static Status status(Collection<ExperimentCells.State> cells) {
        Set<Status> seen = cells.stream().map(ExperimentCells.State::status).collect(Collectors.toSet());
        if (!seen.stream().allMatch(Status::ended)) {
            return given(cells, ExperimentCells.State::startedAt).findAny().isPresent()
                    ? Status.RUNNING
                    : Status.QUEUED;
        }
        if (seen.contains(Status.FAILED)) {
            return Status.FAILED;
        }
        return seen.equals(Set.of(Status.SUCCEEDED)) ? Status.SUCCEEDED : Status.CANCELLED;
    }

    private static <T> Stream<T> given(
            Collection<ExperimentCells.State> cells, Function<ExperimentCells.State, @Nullable T> field) {
        return cells.stream().map(field).filter(Objects::nonNull);
    }

    private static Progress progress(Layout layout, Map<String, ExperimentCells.State> states) {
        Collection<ExperimentCells.State> cells = states.values();
        double done = layout.cells()
                .mapToDouble(cell -> runsDone(states.get(cell.jobId()), (double) cell.budget()))
                .sum();
        int runs = cells.size() * layout.runs();
        return new Progress(
                runs == 0 ? 0 : Math.min(1, done / runs),
                cells.stream().mapToLong(ExperimentCells.State::evaluations).sum(),
                cells.stream().mapToInt(ExperimentCells.State::runsFinished).sum(),
                runs,
                (int) cells.stream()
                        .filter(cell -> cell.status().ended() && cell.status() != Status.CANCELLED)
                        .count(),
                cells.size());
    }

    /** A run that reached its target is done whatever it spent; one that was cancelled is not. */
    private static double runsDone(ExperimentCells.@Nullable State cell, double budget) {
        if (cell == null) {
            return 0;
        }
        boolean cutShort = cell.status().ended() && cell.status() != Status.SUCCEEDED;
        return cutShort ? cell.evaluations() / budget : cell.runsFinished() + cell.underWay() / budget;
    }

    @Override
    public boolean ended() {
        return status.ended();
    }

    @Override
    public String etag() {
        return "\"%s-%d-%d-%d-%d\""
                .formatted(
                        status,
                        progress.evaluations(),
                        progress.runsFinished(),
                        progress.cellsFinished(),
                        progress.cells());
    }
}
