package dev.extrema.job.run;

import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.job.JobService;
import dev.extrema.job.queue.CheckedJobCache;
import dev.extrema.job.store.JobRow;
import dev.extrema.job.store.RequestStore;
import dev.extrema.job.store.RunOutcome;
import dev.extrema.job.store.RunStore;
import dev.extrema.result.SolutionTable;
import dev.extrema.result.SolutionView;
import dev.extrema.result.TraceView;
import dev.extrema.web.Csv;
import dev.extrema.web.Owner;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A job's runs, solutions and traces. A route that has written CSV returns null. */
@RestController
@RequestMapping(JobService.ROUTE + "/{id}")
@Tag(name = "Jobs")
class RunController {

    private static final String VARIABLE = "With `format=csv`, this variable alone, as a table with its labels.";

    private final JobService jobs;
    private final JobResults results;
    private final RunStore store;
    private final RequestStore requests;
    private final CheckedJobCache orders;

    RunController(JobService jobs, JobResults results, RunStore store, RequestStore requests, CheckedJobCache orders) {
        this.orders = orders;
        this.jobs = jobs;
        this.results = results;
        this.store = store;
        this.requests = requests;
    }

    @GetMapping("/runs")
    @Operation(summary = "List a job's finished runs", description = "A page of large runs may hold fewer than limit.")
    @Nullable
    Page<RunDocument> listRuns(
            Owner owner,
            @PathVariable String id,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        JobRow job = jobs.row(owner, id);
        if (!Csv.wanted(format)) {
            return results.runs(job.id, paging);
        }
        Set<String> metrics = new LinkedHashSet<>();
        store.forEachOutcome(
                job.id, run -> metrics.addAll(run.outcome().metrics().keySet()));
        try (Csv csv = new Csv(response, "runs-" + job.id)) {
            List<String> names = new ArrayList<>(
                    List.of("index", "seed", "evaluations", "invalidEvaluations", "stopReason", "seconds"));
            names.addAll(metrics);
            csv.row(names);
            results.forEachRow(job.id, run -> {
                RunOutcome outcome = run.outcome();
                List<@Nullable Object> cells =
                        new ArrayList<>(List.of(run.runIndex, run.seed, run.evaluations, outcome.invalidEvaluations()));
                cells.add(run.stopReason);
                cells.add(run.seconds);
                metrics.forEach(name -> cells.add(outcome.metrics().get(name)));
                csv.row(cells);
            });
        }
        return null;
    }

    @GetMapping("/runs/{index}")
    @Operation(summary = "Read one run", description = "A run under way shows what it has found so far.")
    RunDocument getRun(Owner owner, @PathVariable String id, @PathVariable int index) {
        return RunDocument.of(results.run(jobs.row(owner, id).id, index));
    }

    @GetMapping("/runs/{index}/solutions")
    @Operation(summary = "List one run's solutions", description = "The best point, the optima or the front.")
    @Nullable
    Page<SolutionView> listRunSolutions(
            Owner owner,
            @PathVariable String id,
            @PathVariable int index,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            @Parameter(description = VARIABLE) @RequestParam(required = false) @Nullable String variable,
            HttpServletResponse response)
            throws IOException {
        JobRow job = jobs.row(owner, id);
        List<SolutionView> solutions = results.run(job.id, index).solutions();
        Variable alone = alone(job, variable, format);
        if (!Csv.wanted(format)) {
            return paging.slice(solutions);
        }
        try (Csv csv = new Csv(response, "solutions-" + job.id + "-" + index)) {
            write(job, csv, false, alone, add -> solutions.forEach(found -> add.accept(found.inRun(index))));
        }
        return null;
    }

    @GetMapping("/solutions")
    @Operation(summary = "List the solutions of all finished runs")
    @Nullable
    Page<SolutionView> listSolutions(
            Owner owner,
            @PathVariable String id,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            @Parameter(description = VARIABLE) @RequestParam(required = false) @Nullable String variable,
            HttpServletResponse response)
            throws IOException {
        JobRow job = jobs.row(owner, id);
        Variable alone = alone(job, variable, format);
        if (!Csv.wanted(format)) {
            return results.solutions(job.id, paging);
        }
        try (Csv csv = new Csv(response, "solutions-" + job.id)) {
            write(
                    job,
                    csv,
                    true,
                    alone,
                    add -> results.forEachRow(
                            job.id, run -> run.solutions().forEach(found -> add.accept(found.inRun(run.runIndex)))));
        }
        return null;
    }

    private @Nullable Variable alone(JobRow job, @Nullable String variable, @Nullable String format) {
        if (variable != null && !Csv.wanted(format)) {
            throw new InvalidInput("variable", "picks the table of a download; add format=csv");
        }
        return variable == null
                ? null
                : VariableTable.find(orders.of(job).plan().problem().space(), variable);
    }

    private void write(
            JobRow job,
            Csv csv,
            boolean withRuns,
            @Nullable Variable alone,
            Consumer<Consumer<SolutionView>> solutions) {
        if (alone != null) {
            try (VariableTable table = new VariableTable(csv, alone)) {
                solutions.accept(table::add);
            }
            return;
        }
        SolutionTable table = new SolutionTable(csv, List.of(), requests.of(job).objectiveNames(), withRuns);
        solutions.accept(table::add);
        try {
            if (table.isEmpty()) {
                table.headerFor(orders.of(job).plan().problem());
            }
        } catch (InvalidInput beyondThisNode) {
            table.close();
        }
    }

    @GetMapping("/runs/{index}/trace")
    @Operation(summary = "Read one run's trace", description = "The columns suit the job's kind.")
    @Nullable
    TraceView getRunTrace(
            Owner owner,
            @PathVariable String id,
            @PathVariable int index,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        String jobId = jobs.row(owner, id).id;
        return TraceView.of(results.run(jobId, index).trace()).answer(format, response, "trace-" + jobId + "-" + index);
    }

    @GetMapping("/trace")
    @Operation(
            summary = "Read the median and quartiles of the runs' traces",
            description = "Over the first 1,000 finished runs; until one has finished, over those under way.")
    @Nullable
    TraceView getJobTrace(
            Owner owner,
            @PathVariable String id,
            @Parameter(description = "Which column of the runs' traces to sum up; by default the second.")
                    @RequestParam(required = false)
                    @Nullable
                    String column,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        String jobId = jobs.row(owner, id).id;
        return results.trace(jobId, column).answer(format, response, "trace-" + jobId);
    }
}
