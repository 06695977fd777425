package dev.extrema.study;

import static dev.extrema.study.StudyController.ID;

import dev.extrema.web.Csv;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Body;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a study's workers call, and the record of what they did. */
@RestController
@RequestMapping(StudyController.STUDIES + "/{id}")
@Tag(name = "Studies")
class TrialController {
    private static final String ASK_EXAMPLE = """
            {"count": 4, "worker": "w1"}""";
    private static final String TELL_EXAMPLE = """
            {"results": [{"id": 1, "objectives": [0.3], "constraints": [-1.0]}, {"id": 2, "failed": true}]}""";

    private final TrialService service;
    private final TrialStore trials;
    private final Sessions sessions;

    TrialController(TrialService service, TrialStore trials, Sessions sessions) {
        this.service = service;
        this.trials = trials;
        this.sessions = sessions;
    }

    @PostMapping("/ask")
    @Operation(
            summary = "Ask for trials",
            description = "Gives the worker's own open trials, then those whose lease has ended, then new ones.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Ask.class),
                            examples = @ExampleObject(name = "Four trials", value = ASK_EXAMPLE)))
    @ApiResponse(
            responseCode = "200",
            description = "The trials, each leased to the worker.",
            headers =
                    @Header(
                            name = HttpHeaders.RETRY_AFTER,
                            description = "Seconds to wait, if the study runs but has no trial to give.",
                            schema = @Schema(type = "integer")))
    ResponseEntity<Ask.Answer> askForTrials(
            Owner owner,
            @Parameter(description = ID) @PathVariable String id,
            Body<Ask> body,
            @Parameter(description = "Hold the answer until there is a trial, for at most this many seconds (0 to 60).")
                    @RequestParam(required = false)
                    @Nullable
                    Double wait) {
        Ask.Answer answer = service.ask(owner, id, body.check(Ask::checked), Waits.duration(wait));
        ResponseEntity.BodyBuilder response = ResponseEntity.ok();
        return (answer.worthWaiting() ? response.header(HttpHeaders.RETRY_AFTER, "1") : response).body(answer);
    }

    @PostMapping("/tell")
    @Operation(summary = "Tell results", description = "The same result twice is accepted once, so a retry is safe.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = Tell.class),
                            examples = @ExampleObject(name = "A result and a failure", value = TELL_EXAMPLE)))
    @ApiResponse(responseCode = "200", description = "The results are durable.")
    @ApiResponse(responseCode = "409", description = "A trial already has another result; none was stored.")
    Tell.Answer tellResults(Owner owner, @Parameter(description = ID) @PathVariable String id, Body<Tell> body) {
        return service.tell(owner, id, body);
    }

    @PostMapping("/changes")
    @Operation(
            summary = "Announce a change",
            description = "Says that a dynamic study's world has changed for the trials handed out from now on.")
    @ApiResponse(responseCode = "200", description = "The study; the announcement is durable.")
    @ApiResponse(responseCode = "409", description = "The study is not dynamic.")
    StudyView announceChange(Owner owner, @Parameter(description = ID) @PathVariable String id) {
        return service.announceChange(owner, id);
    }

    @GetMapping("/trials")
    @Operation(
            summary = "List a study's trials, oldest first",
            description = "The cursor is the id of the last one seen.")
    @Nullable
    Page<TrialView> listTrials(
            Owner owner,
            @Parameter(description = ID) @PathVariable String id,
            @ParameterObject Paging paging,
            @Parameter(description = Csv.FORMAT_MEANING) @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        StudyRow study = sessions.read(owner, id);
        if (!Csv.wanted(format)) {
            long last = paging.position() + study.trialsAtOnce(paging.size());
            List<TrialRow> page = trials.range(study, paging.position(), last);
            return new Page<>(
                    page.stream().map(TrialView::of).toList(), last < study.asked ? Long.toString(last) : null);
        }
        StudyRequest request = study.request();
        try (Csv csv = new Csv(response, "trials-" + study.id)) {
            for (List<TrialRow> page : trials.pages(study, 0, study.asked)) {
                for (TrialRow row : page) {
                    TrialView trial = TrialView.of(row);
                    if (row.number == 1) {
                        csv.row(trial.columns(request));
                    }
                    csv.row(trial.cells(request));
                }
            }
        }
        return null;
    }
}
