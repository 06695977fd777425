package dev.extrema.study.amendment;

import dev.extrema.study.StudyService;
import dev.extrema.study.StudyView;
import dev.extrema.study.trial.TrialView;
import dev.extrema.web.Owner;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.request.Upload;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** What changes a study from outside its loop of asking and telling. */
@RestController
@RequestMapping(StudyService.STUDIES + "/{id}")
@Tag(name = "Studies")
class AmendmentController {
    private static final String TRIALS_EXAMPLE = """
            {"trials": [{"variables": {"rate": 0.01, "layers": 2, "activation": "relu"},
                         "objectives": [0.3], "constraints": [-1]},
                        {"variables": {"rate": 0.001, "layers": 4, "activation": "tanh"}}]}""";

    private final ImportService imports;
    private final CorrectionService corrections;
    private final StudyChangeService changes;
    private final StudyService studies;

    AmendmentController(
            ImportService imports, CorrectionService corrections, StudyChangeService changes, StudyService studies) {
        this.imports = imports;
        this.corrections = corrections;
        this.changes = changes;
        this.studies = studies;
    }

    @PostMapping("/trials")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Add trials of your own",
            description = "Earlier results spend no budget. A trial without a result is handed out next.")
    @Accepts(
            json = NewTrials.class,
            form = NewTrials.Form.class,
            examples = @ExampleObject(name = "A result, and a point to try", value = TRIALS_EXAMPLE))
    @ApiResponse(responseCode = "201", description = "All are stored, and durable.")
    @ApiResponse(
            responseCode = "409",
            description = "There is no room for the trials, or the Idempotency-Key was used for another request.")
    NewTrials.Answer addTrials(
            Owner owner,
            @PathVariable String id,
            Upload upload,
            @RequestHeader(name = IdempotencyKey.HEADER, required = false) @Nullable String key) {
        return imports.add(owner, id, upload, key);
    }

    @PatchMapping("/trials/{trial}")
    @Operation(summary = "Correct a trial", description = "The best and later trials follow. A retry is safe.")
    @Accepts(examples = @ExampleObject(name = "A mistyped result", value = "{\"objectives\": [0.83]}"))
    @ApiResponse(responseCode = "200", description = "The trial, whose corrections keep what it was.")
    @ApiResponse(responseCode = "409", description = "The trial has been corrected too often.")
    TrialView correctTrial(Owner owner, @PathVariable String id, @PathVariable long trial, Body<TrialChange> body) {
        return TrialView.of(corrections.correct(owner, id, trial, body));
    }

    @DeleteMapping("/trials/{trial}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Withdraw a trial",
            description =
                    "It is no longer listed or learnt from, and gives back any budget that it spent. The best follows.")
    void withdrawTrial(Owner owner, @PathVariable String id, @PathVariable long trial) {
        corrections.withdraw(owner, id, trial);
    }

    @DeleteMapping("/trials")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Withdraw a range of trials",
            description = "All at once, such as a table that was added: each trial's addedWith gives its range.")
    void withdrawTrials(
            Owner owner,
            @PathVariable String id,
            @Parameter(description = "The id of the first to withdraw.") @RequestParam long first,
            @Parameter(description = "The id of the last to withdraw.") @RequestParam long last) {
        corrections.withdraw(owner, id, first, last);
    }

    @PostMapping("/resume")
    @Operation(summary = "Resume a study", description = "Reopens one that was cancelled or failed. A retry is safe.")
    @ApiResponse(responseCode = "200", description = "The study; it is open again, and that is durable.")
    @ApiResponse(responseCode = "409", description = "Its budget, time limit or target would end it again.")
    StudyView resumeStudy(Owner owner, @PathVariable String id) {
        changes.resume(owner, id);
        return studies.get(owner, id);
    }

    @PatchMapping
    @Operation(summary = "Change a study", description = "Its budget, workers, lease, time limit, name or tags.")
    @Accepts(examples = @ExampleObject(name = "Go on for longer", value = "{\"budget\": 100}"))
    @ApiResponse(responseCode = "200", description = "The study; the change is durable.")
    StudyView changeStudy(Owner owner, @PathVariable String id, Body<StudyChange> body) {
        changes.change(owner, id, body);
        return studies.get(owner, id);
    }
}
