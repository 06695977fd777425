package dev.extrema.web;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** A well-formed request that the service does not carry out. It becomes a problem document. */
public final class Refusal extends ErrorResponseException {
    private static final long serialVersionUID = 1;

    public Refusal(HttpStatus status, String detail) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), null);
    }

    public static Refusal notFound(String what, String id) {
        return new Refusal(HttpStatus.NOT_FOUND, "There is no " + what + " " + Wording.show(id) + ".");
    }

    /** Looks up an id from a path, where an unknown one is 404 rather than 400. */
    public static <T> T unlessFound(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (InvalidInput unknown) {
            throw new Refusal(HttpStatus.NOT_FOUND, unknown.faults().get(0).message());
        }
    }

    public static Refusal tooMany(String detail, long retryAfterSeconds) {
        return new Refusal(HttpStatus.TOO_MANY_REQUESTS, detail).retryAfter(retryAfterSeconds);
    }

    public Refusal retryAfter(long seconds) {
        getHeaders().set(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
        return this;
    }
}
