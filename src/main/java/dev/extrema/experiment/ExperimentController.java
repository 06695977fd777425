package dev.extrema.experiment;

import dev.extrema.experiment.grid.ExperimentLimits;
import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.experiment.grid.Grid;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.list.NameSearch;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.work.WorkController;
import dev.extrema.web.work.WorkWording;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(ExperimentController.EXPERIMENTS)
@Tag(name = "Experiments", description = "Compare algorithms over benchmarks or your own problems, in one request.")
@WorkWording(
        noun = "experiment",
        follow = "Server-sent events, a few a second, until it ends.",
        cancel = "Cancels its unfinished cells. The report keeps the runs that had ended.",
        delete = "Cancels it, and removes it with all its cells.")
class ExperimentController extends WorkController<ExperimentView> {
    static final String EXPERIMENTS = "/api/v1/experiments";

    private static final String GRID_EXAMPLE = """
            {"algorithms": [{"algorithm": "ibsa"}, {"algorithm": "jde"}, {"algorithm": "auto"}],
             "benchmarks": [{"benchmark": "rastrigin"}, {"benchmark": "rosenbrock"}, {"benchmark": "ackley"}],
             "runs": 10, "budget": 20000, "targetError": 1e-8}""";
    private static final String VARIANTS_EXAMPLE = """
            {"algorithms": [{"algorithm": "de", "algorithmParameters": {"populationSize": 10}, "label": "small"},
                            {"algorithm": "de", "algorithmParameters": {"populationSize": 100}, "label": "large"}],
             "benchmarks": [{"label": "can",
                             "problem": {"variables": [{"name": "r", "min": 1, "max": 20},
                                                       {"name": "h", "min": 1, "max": 40}],
                                         "objectives": [{"formula": "2*pi*r*(r + h)"}],
                                         "constraints": ["pi*r^2*h >= 1000"]}}],
             "runs": 20, "budget": 1000}""";

    private final Catalog catalog;
    private final ExperimentLimits limits;
    private final ExperimentService experiments;

    ExperimentController(Catalog catalog, ExperimentLimits limits, ExperimentService experiments) {
        super(experiments);
        this.catalog = catalog;
        this.limits = limits;
        this.experiments = experiments;
    }

    @PostMapping
    @Operation(
            summary = "Submit an experiment",
            description = "Checks every cell before it queues any. Cells are jobs that give way to single jobs.")
    @Accepts(
            examples = {
                @ExampleObject(name = "Three algorithms on three benchmarks", value = GRID_EXAMPLE),
                @ExampleObject(name = "Two settings on your own problem", value = VARIANTS_EXAMPLE)
            })
    @ApiResponse(responseCode = "202", description = "Accepted, with all its cells.")
    @ApiResponse(responseCode = "200", description = "All its cells ended within the wait.")
    ResponseEntity<ExperimentView> submitExperiment(
            Owner owner,
            Body<ExperimentRequest> body,
            @RequestParam(required = false) @Nullable Double wait,
            @RequestHeader(name = IdempotencyKey.HEADER, required = false) @Nullable String key) {
        Duration unused = Waits.duration(wait); // a bad wait is refused before the work is accepted
        Grid grid = body.check(request -> Grid.check(request, catalog, limits));
        String id = experiments.submit(owner, grid, body.check(request -> IdempotencyKey.of(key, request)));
        return experiments.answerAccepted(owner, experiments.get(owner, id), wait);
    }

    @GetMapping
    @Operation(summary = "List experiments, newest first")
    Page<ExperimentView> listExperiments(
            Owner owner,
            @Parameter(description = "Only those with this status; several may be joined with commas.")
                    @RequestParam(required = false)
                    @Nullable
                    String status,
            @Parameter(description = "Only those with this tag.") @RequestParam(required = false) @Nullable String tag,
            @Parameter(description = NameSearch.MEANING) @RequestParam(required = false) @Nullable String name,
            @ParameterObject Paging paging) {
        return experiments.list(owner, status, tag, name, paging);
    }
}
