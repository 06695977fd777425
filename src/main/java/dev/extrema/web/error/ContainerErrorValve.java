package dev.extrema.web.error;

import dev.extrema.web.Json;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Answers with a problem document where Tomcat or a filter refuses a request before any route sees it. */
public final class ContainerErrorValve extends ErrorReportValve {
    /** The attribute of a request whose answer failed after it had begun. */
    static final String BROKEN_OFF = ContainerErrorValve.class.getName();

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        super.invoke(request, response);
        if (request.getAttribute(BROKEN_OFF) != null) {
            response.getCoyoteResponse().action(ActionCode.CLOSE_NOW, null);
        }
    }

    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        int status = response.getStatus();
        if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        // Tomcat's own message may quote a header, and with it a key.
        String detail = switch (status) {
            case 400 ->
                "The request's path, query or headers are ill-formed or too long; percent-encode special"
                        + " characters, and leave out empty and dotted path segments.";
            case 500 -> ErrorAnswers.OWN_FAULT;
            default -> "The request was refused.";
        };
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            response.setCharacterEncoding("UTF-8");
            Writer writer = response.getReporter();
            if (writer != null) {
                String path = Objects.requireNonNullElse(request.getRequestURI(), "/");
                writer.write(Json.write(ProblemDocument.of(status, detail, path, null)));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException gone) {
            getContainer().getLogger().debug("An answer broke off", gone);
        }
    }
}
