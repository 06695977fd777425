package dev.extrema.fit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.job.JobService;
import dev.extrema.job.JobView;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.table.DataTable;
import dev.extrema.table.TableOptions;
import dev.extrema.table.TableReader;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import dev.extrema.web.request.FilePart;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.request.Upload;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Fits", description = "Fit a model to a table, with no starting guess.")
class FitController {

    private static final String EXAMPLE = """
            {"problem": {"definitions": {"time": [0, 5, 10, 20], "temp": [90, 71, 58, 41]},
                         "fit": {"model": "temp = room + (t0 - room)*exp(-k*time)"}}}""";

    @Schema(description = "A table, and what its file may leave unsaid.")
    record TableForm(
            @Schema(description = FitForm.TABLE) @Nullable FilePart table,
            @JsonUnwrapped TableOptions options) {}

    private final Catalog catalog;
    private final JobService jobs;
    private final MemoryAllowance allowance;

    FitController(Catalog catalog, JobService jobs, MemoryAllowance allowance) {
        this.catalog = catalog;
        this.jobs = jobs;
        this.allowance = allowance;
    }

    @PostMapping("/api/v1/fits")
    @Operation(summary = "Fit a model to a table", description = "Answers with an ordinary job, which gains `fit`.")
    @Accepts(
            form = FitForm.class,
            formFirst = true,
            json = JobRequest.class,
            examples = @ExampleObject(name = "A cooling cup", value = EXAMPLE))
    @ApiResponse(responseCode = "202", description = "Accepted.")
    @ApiResponse(responseCode = "200", description = "It ended within the wait.")
    ResponseEntity<JobView> submitFit(
            Owner owner,
            Upload upload,
            @Parameter(example = "30") @RequestParam(required = false) @Nullable Double wait,
            @RequestParam(defaultValue = "false") boolean brief,
            @RequestHeader(name = IdempotencyKey.HEADER, required = false) @Nullable String key) {
        Duration unused = Waits.duration(wait); // a bad wait is refused before the work is accepted
        Body<?> body = upload.isForm() ? upload.form(FitForm.class) : upload.json(JobRequest.class);
        CheckedJob order = body.check(sent -> sent instanceof FitForm form
                ? TableFit.order(
                        form, upload.jsonPart("request", JobRequest.class).check(job -> job), catalog, allowance)
                : order((JobRequest) sent));
        JobView job = jobs.submit(owner, order, body.check(sent -> IdempotencyKey.of(key, sent)));
        return jobs.answerAccepted(owner, brief ? job.brief() : job, wait);
    }

    private CheckedJob order(JobRequest request) {
        if (request.problem() == null || request.problem().fit() == null) {
            throw new InvalidInput(
                    "problem.fit", "is required, unless the table and the model come as the fields of a form");
        }
        return catalog.check(request);
    }

    @PostMapping("/api/v1/fits/names")
    @Operation(summary = "See what the names in a model stand for", description = "Stores nothing.")
    @Accepts(examples = @ExampleObject("{\"model\": \"y = a*x + b\", \"columns\": [\"x\", \"y\"]}"))
    @ApiResponse(responseCode = "200", description = "Its names.")
    ModelNamesView readNames(Body<ModelNamesView.Request> body) {
        return body.check(ModelNamesView::of);
    }

    @PostMapping("/api/v1/tables")
    @Operation(summary = "See how a table is read", description = "Stores nothing.")
    @Accepts(form = TableForm.class)
    @ApiResponse(responseCode = "200", description = "Its columns.")
    TableView readTable(
            Upload upload,
            @Parameter(description = "Give the values of only so many rows; by default of all.")
                    @RequestParam(required = false)
                    @Nullable
                    Integer limit) {
        if (limit != null && limit < 0) {
            throw new InvalidInput("limit", "must be 0 or more, not " + limit);
        }
        DataTable table = upload.form(TableForm.class)
                .check(form -> TableReader.read(form.table, form.options, allowance, List.of()));
        return TableView.of(table, limit == null ? Integer.MAX_VALUE : limit);
    }
}
