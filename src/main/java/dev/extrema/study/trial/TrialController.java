package dev.extrema.study.trial;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.study.StudyService;
import dev.extrema.study.StudyView;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialRow;
import dev.extrema.study.store.TrialStore;
import dev.extrema.web.Csv;
import dev.extrema.web.Json;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.Waits;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.Accepts;
import dev.extrema.web.request.Body;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a study's workers call, and the record of what they did. */
@RestController
@RequestMapping(StudyService.STUDIES + "/{id}")
@Tag(name = "Studies")
class TrialController {
    private static final String ASK_EXAMPLE = """
            {"count": 4, "worker": "w1"}""";
    private static final String TELL_EXAMPLE = """
            {"results": [{"id": 1, "objectives": [0.3], "constraints": [-1.0]}, {"id": 2, "failed": true}]}""";

    /** An ask that has waited this long may well have been given up. */
    private static final long LONG_WAIT_NANOS = Duration.ofSeconds(1).toNanos();

    private static final long ROUND_TRIP_NANOS = Duration.ofMillis(50).toNanos();

    private final AskService asks;
    private final TellService tells;
    private final ProgressService progress;
    private final StudyService studies;
    private final StudyStore store;
    private final TrialStore trials;

    TrialController(
            AskService asks,
            TellService tells,
            ProgressService progress,
            StudyService studies,
            StudyStore store,
            TrialStore trials) {
        this.asks = asks;
        this.tells = tells;
        this.progress = progress;
        this.studies = studies;
        this.store = store;
        this.trials = trials;
    }

    @PostMapping("/ask")
    @Operation(
            summary = "Ask for trials",
            description = "Gives the worker's own open trials, then those that nobody holds, then new ones.")
    @Accepts(optional = true, examples = @ExampleObject(name = "Four trials", value = ASK_EXAMPLE))
    @ApiResponse(
            responseCode = "200",
            description = "The trials, each leased to the worker.",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Ask.Answer.class)),
            headers =
                    @Header(
                            name = HttpHeaders.RETRY_AFTER,
                            description = "Seconds to wait, if the study runs but has no trial to give.",
                            schema = @Schema(type = "integer")))
    @ApiResponse(responseCode = "409", description = "No untried point has the fixed values.")
    void askForTrials(
            Owner owner,
            @PathVariable String id,
            Body<Ask> body,
            @Parameter(description = "Hold the answer until there is a trial, for at most this many seconds (0 to 60).")
                    @RequestParam(required = false)
                    @Nullable
                    Double wait,
            HttpServletResponse response)
            throws IOException {
        long began = System.nanoTime();
        AskService.Loan loan = asks.ask(owner, id, body.check(Ask::checked), Waits.duration(wait));
        byte[] answer = Json.write(loan.answer()).getBytes(StandardCharsets.UTF_8);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(answer.length);
        if (loan.worthWaiting()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        try {
            if (wait != null && !loan.taken().isEmpty()) {
                // The first write to a client that has gone succeeds. It draws a reset, on which the second fails.
                response.flushBuffer();
                LockSupport.parkNanos(System.nanoTime() - began > LONG_WAIT_NANOS ? ROUND_TRIP_NANOS : 0);
            }
            response.getOutputStream().write(answer);
            response.flushBuffer();
        } catch (IOException gone) {
            asks.takeBack(owner, id, loan);
            throw gone;
        }
    }

    @PostMapping("/trials/{trial}/progress")
    @Operation(
            summary = "Report a trial's progress",
            description = "Renews its lease, and says whether it is worth finishing.")
    @Accepts(
            optional = true,
            examples = @ExampleObject(name = "After three epochs", value = "{\"step\": 3, \"value\": 0.41}"))
    ProgressReport.Answer reportProgress(
            Owner owner, @PathVariable String id, @PathVariable long trial, Body<ProgressReport> body) {
        return progress.report(owner, id, trial, body.check(ProgressReport::checked));
    }

    @GetMapping("/trials/{trial}")
    @Operation(summary = "Read a trial")
    TrialView getTrial(Owner owner, @PathVariable String id, @PathVariable long trial) {
        return TrialView.of(trials.standing(store.read(owner, id), trial));
    }

    @PostMapping("/tell")
    @Operation(summary = "Tell results", description = "The same result twice is accepted once, so a retry is safe.")
    @Accepts(examples = @ExampleObject(name = "A result and a failure", value = TELL_EXAMPLE))
    @ApiResponse(responseCode = "200", description = "The results are durable.")
    @ApiResponse(
            responseCode = "409",
            description = "A trial already has another result, or was withdrawn; none was stored.")
    Tell.Answer tellResults(Owner owner, @PathVariable String id, Body<Tell> body) {
        Tell.Answer told = tells.tell(owner, id, body);
        Ask ask = body.check(tell -> Optional.ofNullable(tell.ask())).orElse(null);
        try {
            return ask == null
                    ? told
                    : told.with(asks.ask(owner, id, ask, Duration.ZERO).answer());
        } catch (Refusal | InvalidInput ofTheAsk) {
            // A refusal would say that nothing was stored. The worker's next ask hears the cause.
            return told.with(new Ask.Answer(told.status(), List.of()));
        }
    }

    @PostMapping("/changes")
    @Operation(
            summary = "Announce a change",
            description = "Says that a dynamic study's world has changed for the trials handed out from now on.")
    @ApiResponse(responseCode = "200", description = "The study; the announcement is durable.")
    @ApiResponse(responseCode = "409", description = "The study is not dynamic.")
    StudyView announceChange(Owner owner, @PathVariable String id) {
        return studies.view(owner, tells.announceChange(owner, id));
    }

    @GetMapping("/trials")
    @Operation(summary = "List a study's trials", description = "The cursor is the id of the last one seen.")
    @Nullable
    Page<TrialView> listTrials(
            Owner owner,
            @PathVariable String id,
            @ParameterObject TrialFilter filter,
            @ParameterObject Paging paging,
            @RequestParam(required = false) @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        StudyRow study = store.read(owner, id);
        if (!Csv.wanted(format)) {
            return filter.page(study, trials, paging);
        }
        Predicate<TrialRow> listed = filter.test();
        try (Csv csv = new Csv(response, "trials-" + study.id())) {
            TrialCsv table = new TrialCsv(csv, study.request());
            for (List<TrialRow> page : trials.pages(study, 0, study.counts().last())) {
                page.stream().filter(listed).forEach(table::add);
            }
        }
        return null;
    }
}
