package dev.extrema.job.analysis;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphBuilder;
import dev.extrema.engine.review.Prices;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.job.JobService;
import dev.extrema.job.JobView;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.request.problem.PointReader;
import dev.extrema.result.Outcome;
import dev.extrema.result.SolutionView;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Jobs")
class AnalysisController {
    private static final Duration TIME_TO_SOLVE_AGAIN = Duration.ofSeconds(5);
    private static final int MOST_NODES_TO_SOLVE_AGAIN = 20_000;

    /** Solving again is a worker's kind of work, so few requests may do it at once. */
    private final Semaphore solving = new Semaphore(2);

    private final JobService jobs;
    private final Catalog catalog;
    private final MemoryAllowance allowance;

    AnalysisController(JobService jobs, Catalog catalog, MemoryAllowance allowance) {
        this.jobs = jobs;
        this.catalog = catalog;
        this.allowance = allowance;
    }

    @GetMapping(JobService.ROUTE + "/{id}/analysis")
    @Operation(
            summary = "Explain a job's answer",
            description =
                    "For one objective written as formulas: what binds, what lies on a bound, and the shadow prices. For an infeasible model, the conflict.")
    @ApiResponse(responseCode = "200", description = "At the best point so far.")
    @ApiResponse(responseCode = "409", description = "The job is of another kind, or has no best point.")
    AnalysisView getJobAnalysis(Owner owner, @PathVariable String id) {
        JobView job = jobs.get(owner, id);
        JobRequest request = Objects.requireNonNull(job.request());
        SolutionView best = job.best();
        List<String> conflict = Objects.requireNonNullElse(jobs.row(owner, id).conflict(), List.of());
        if (best == null && job.outcome() == Outcome.INFEASIBLE) {
            return AnalysisView.of(conflict);
        }
        if (request.problem() == null || !job.kind().equals(Kind.SINGLE.id())) {
            throw refusal("An analysis explains the one best point of formulas, but this job is on a "
                    + (request.problem() == null ? "benchmark." : job.kind() + " problem."));
        }
        if (best == null) {
            throw refusal(
                    job.status().ended()
                            ? "The job found no valid point; its outcome says why."
                            : "The job has no best point yet; ask again when it has.");
        }
        Plan plan = catalog.check(request).plan();
        Problem problem = plan.problem();
        Graph graph = problem.graph();
        if (graph == null) {
            throw refusal(
                    "This job's formulas were not written out, so their derivatives are not known. A fit explains itself in the job's fit.");
        }
        allowance.need((long) GraphBuilder.BYTES_A_NODE * graph.nodes());
        double[] values = PointReader.read(problem.space(), best.variables());
        Prices prices = job.outcome() == Outcome.UNBOUNDED ? Prices.none(problem) : Prices.at(problem, values);
        if (job.outcome() == Outcome.OPTIMAL
                && !problem.feasibilityOnly()
                && graph.nodes() <= MOST_NODES_TO_SOLVE_AGAIN
                && solving.tryAcquire()) {
            try {
                new WholeUnitPrices(plan, values, TIME_TO_SOLVE_AGAIN).addTo(prices);
            } finally {
                solving.release();
            }
        }
        return AnalysisView.of(problem, values, prices, conflict);
    }

    private static Refusal refusal(String detail) {
        return new Refusal(HttpStatus.CONFLICT, detail);
    }
}
