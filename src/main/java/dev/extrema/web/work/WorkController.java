package dev.extrema.web.work;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.ServletWebRequest;

/** The routes that every kind of work has. A subclass's {@link WorkWording} fills the braces in their descriptions. */
public abstract class WorkController<V extends WorkView> {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    private final WorkService<V> service;

    @Autowired
    private KeptAnswers kept;

    protected WorkController(WorkService<V> service) {
        this.service = service;
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a {noun}", description = "Cheap enough to poll. Send If-None-Match with the last ETag.")
    @ApiResponse(responseCode = "200", description = "The {noun} as it now stands.")
    @ApiResponse(responseCode = "304", description = "It has not changed.", content = @Content)
    public @Nullable ResponseEntity<V> get(
            Owner owner,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable Double wait,
            @RequestParam(defaultValue = "false") boolean brief,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        checkOffered(brief);
        if (wait == null && takesJson(request.getHeader(HttpHeaders.ACCEPT))) {
            send(
                    kept.answer(owner, id, brief, service.unstoredState(id), () -> service.read(owner, id, brief)),
                    request,
                    response);
            return null;
        }
        V work = service.await(owner, id, Waits.duration(wait), brief);
        ResponseEntity.BodyBuilder answer = ResponseEntity.ok().cacheControl(CacheControl.noCache());
        // Spring turns an answer whose ETag the client has into a 304, but a wait always answers 200.
        return (wait == null ? answer.eTag(work.etag()) : answer).body(work);
    }

    private void checkOffered(boolean brief) {
        if (brief && !service.hasBriefForm()) {
            throw new InvalidInput("brief", "only a job has a brief form; remove it");
        }
    }

    private static boolean takesJson(@Nullable String accept) {
        return accept == null
                || accept.contains(MediaType.ALL_VALUE)
                || accept.contains(MediaType.APPLICATION_JSON_VALUE);
    }

    /** Negotiating and converting would take longer than all the rest of a poll. */
    private static void send(KeptAnswers.Answer answer, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
        if (!new ServletWebRequest(request, response).checkNotModified(answer.etag())) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.setContentLength(answer.json().length);
            response.getOutputStream().write(answer.json());
        }
    }

    @GetMapping("/{id}/events")
    @Operation(summary = "Follow a {noun}", description = "{follow}")
    @ApiResponse(
            responseCode = "200",
            description = "Each event's data is the {noun} as JSON; the last has a final status.",
            content = @Content(mediaType = "text/event-stream", schema = @Schema(type = "string")))
    public void follow(
            Owner owner,
            @PathVariable String id,
            @RequestParam(defaultValue = "false") boolean brief,
            HttpServletResponse response)
            throws IOException {
        checkOffered(brief);
        service.stream(owner, id, brief, response);
    }

    @PostMapping("/{id}/cancel")
    @Operation(summary = "Cancel a {noun}", description = "{cancel}")
    public V cancel(Owner owner, @PathVariable String id, @RequestParam(defaultValue = "false") boolean brief) {
        checkOffered(brief);
        service.cancel(owner, id);
        return service.await(owner, id, TIME_TO_STOP, brief);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a {noun}", description = "{delete}")
    public void delete(Owner owner, @PathVariable String id) {
        service.delete(owner, id);
    }
}
