package dev.extrema.job;

import dev.extrema.plan.PlanForm;
import dev.extrema.plan.TablePlans;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.Choices;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.request.Upload;
import dev.extrema.web.work.WorkController;
import dev.extrema.web.work.WorkWording;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(JobService.ROUTE)
@Tag(name = "Jobs", description = "Run an algorithm on a benchmark or on your own formulas.")
@WorkWording(
        noun = "job",
        follow = "Server-sent events, a few a second, until the job ends.",
        cancel = "Stops it within a second and keeps what it found. A job that has ended stays as it is.",
        delete = "Cancels it, and removes it with its runs and traces.",
        brief = true)
class JobController extends WorkController<JobView> {
    private static final String BENCHMARK_EXAMPLE = """
            {"algorithm": "ibsa", "benchmark": "cec2019-f6", "budget": 500000}""";
    private static final String RUNS_EXAMPLE = """
            {"algorithm": "jde", "algorithmParameters": {"populationSize": 60}, "benchmark": "rastrigin",
             "benchmarkParameters": {"dimension": 30}, "runs": 10, "seed": 42, "targetError": 1e-8, "tags": ["demo"]}""";
    private static final String PROBLEM_EXAMPLE = """
            {"name": "The cheapest can that holds a litre",
             "problem": {"variables": [{"name": "r", "min": 1, "max": 20}, {"name": "h", "min": 1, "max": 40}],
                         "objectives": [{"name": "area", "formula": "2*pi*r*(r + h)"}],
                         "constraints": ["pi*r^2*h >= 1000"]}}""";

    private final Catalog catalog;
    private final JobService jobs;
    private final JobList list;
    private final TablePlans plans;

    JobController(Catalog catalog, JobService jobs, JobList list, TablePlans plans) {
        super(jobs);
        this.catalog = catalog;
        this.jobs = jobs;
        this.list = list;
        this.plans = plans;
    }

    @PostMapping
    @Operation(
            summary = "Submit a job",
            description = "As JSON, or as a form with tables. Answers only once the job is durable.")
    @Accepts(
            json = JobRequest.class,
            form = PlanForm.class,
            examples = {
                @ExampleObject(name = "A benchmark", value = BENCHMARK_EXAMPLE),
                @ExampleObject(name = "Ten runs with settings", value = RUNS_EXAMPLE),
                @ExampleObject(name = "Your own problem", value = PROBLEM_EXAMPLE)
            })
    @ApiResponse(responseCode = "202", description = "Accepted.")
    @ApiResponse(responseCode = "200", description = "It ended within the wait.")
    ResponseEntity<JobView> submitJob(
            Owner owner,
            Upload upload,
            @RequestParam(required = false) @Nullable Double wait,
            @RequestParam(defaultValue = "false") boolean brief,
            @RequestHeader(name = IdempotencyKey.HEADER, required = false) @Nullable String key) {
        Duration unused = Waits.duration(wait); // a bad wait is refused before the work is accepted
        TablePlans.Posted posted = upload.isForm()
                ? plans.check(upload)
                : upload.json(JobRequest.class)
                        .check(request -> new TablePlans.Posted(request, catalog.check(request)));
        JobView job = jobs.submit(owner, posted.order(), IdempotencyKey.of(key, posted.request()));
        return jobs.answerAccepted(owner, brief ? job.brief() : job, wait);
    }

    @GetMapping
    @Operation(summary = "List jobs, newest first")
    Page<JobView> listJobs(
            Owner owner,
            @ParameterObject JobFilter filter,
            @ParameterObject Paging paging,
            @RequestParam(defaultValue = "false") boolean brief) {
        return list.page(owner, filter, paging, brief);
    }

    @GetMapping("/{id}/choices")
    @Operation(
            summary = "Read a job's request without its defaults",
            description = "It makes the same job. Start from it to change the problem, since the budget and the"
                    + " parameters that were derived from the old one are then derived anew.")
    JobRequest getJobChoices(Owner owner, @PathVariable String id) {
        return Choices.of(Objects.requireNonNull(jobs.get(owner, id).request()), catalog);
    }
}
