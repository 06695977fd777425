package dev.extrema.experiment;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.extrema.engine.spec.Faults;
import dev.extrema.experiment.grid.Grid;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.experiment.results.ResultsReader;
import dev.extrema.experiment.results.ResultsStore;
import dev.extrema.experiment.results.UploadedResults;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.Labels;
import dev.extrema.table.DataTable;
import dev.extrema.table.TableOptions;
import dev.extrema.table.TableReader;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.FilePart;
import dev.extrema.web.request.Upload;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Takes in the results of algorithms that ran elsewhere. */
@RestController
@RequestMapping(ExperimentController.EXPERIMENTS + "/{id}/results")
@Tag(name = "Experiments")
class ResultsController {
    private static final String LABEL = "What the algorithm is called in the report.";

    @Schema(description = "The runs of your own algorithm.")
    record ResultsForm(
            @Schema(description = LABEL + " Required.", example = "My method") @Nullable
            String label,

            @Schema(
                    description =
                            "CSV, other text or .xlsx, with the columns benchmark (a label), run, value (the compared metric)"
                                    + " or f1, f2 and so on (the objectives), and optionally violation, and evaluations, where several rows of a run are its trace. Required.")
            @Nullable
            FilePart table,

            @JsonUnwrapped TableOptions options) {}

    @Schema(description = "What was read from a table of results.")
    record ResultsReceipt(
            @Schema(description = LABEL) String label,

            @Schema(description = "The labels of those on which it has runs.")
            List<String> benchmarks,

            @Schema(description = "How many runs it has in all.")
            int runs,

            @Schema(description = "What to know before trusting the comparison.")
            List<String> warnings) {}

    private final ExperimentService experiments;
    private final ResultsStore store;
    private final MemoryAllowance allowance;
    private final Catalog catalog;

    ResultsController(ExperimentService experiments, ResultsStore store, MemoryAllowance allowance, Catalog catalog) {
        this.catalog = catalog;
        this.experiments = experiments;
        this.store = store;
        this.allowance = allowance;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Upload the results of your own algorithm",
            description =
                    "It then stands in every table, test and figure of the report. Sending the same again changes nothing.")
    @Accepts(form = ResultsForm.class)
    @ApiResponse(responseCode = "201", description = "Stored.")
    @ApiResponse(responseCode = "409", description = "Another algorithm of the experiment has that label.")
    ResultsReceipt uploadResults(Owner owner, @PathVariable String id, Upload upload) {
        ExperimentRow experiment = experiments.row(owner, id);
        Layout layout = experiment.layout();
        UploadedResults results = upload.form(ResultsForm.class)
                .check(form -> read(form, layout, b -> Grid.firstCell(experiment.request(), b, catalog)));
        store.add(experiment.id, layout, results);
        return new ResultsReceipt(
                results.label(), List.copyOf(results.runs().keySet()), results.runCount(), results.warnings());
    }

    private UploadedResults read(ResultsForm form, Layout layout, IntFunction<CheckedJob> cells) {
        Faults faults = new Faults();
        String label = form.label() == null ? "" : form.label().strip();
        if (label.isEmpty()) {
            faults.add("label", "is required: say what the report should call the algorithm");
        } else if (label.chars().anyMatch(Character::isISOControl)) {
            faults.add("label", "must be one line of text, without control characters");
        }
        Labels.checkLength("label", label, faults);
        UploadedResults results = faults.attempt("", () -> ResultsReader.read(label, table(form), layout, cells));
        faults.throwIfAny();
        return requireNonNull(results);
    }

    private DataTable table(ResultsForm form) {
        return TableReader.read(form.table(), form.options(), allowance, List.of("benchmark", "run", "value"));
    }

    @DeleteMapping("/{label}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove uploaded results")
    void deleteResults(
            Owner owner, @PathVariable String id, @Parameter(description = LABEL) @PathVariable String label) {
        store.remove(experiments.row(owner, id).id, label);
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Remove uploaded results, whatever their label",
            description = "For a label that a path cannot hold, such as DE/rand/1.")
    void deleteResultsByQuery(
            Owner owner, @PathVariable String id, @Parameter(description = LABEL) @RequestParam String label) {
        deleteResults(owner, id, label);
    }
}
