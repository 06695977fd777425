package dev.extrema.request.catalog;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A request that has been checked against the catalogue, ready to run.
 *
 * @param request with every default filled in, so that posting it again repeats the work
 * @param algorithm the id of what really runs, where the request may say auto
 * @param memory an upper estimate of the bytes that one run needs
 */
public record CheckedJob(JobRequest request, Plan plan, String algorithm, double memory, List<String> warnings) {
    public Kind kind() {
        return plan.problem().kind();
    }

    /** With warnings on the tables that its request was made of, before its own. */
    public CheckedJob warnedOf(List<String> earlier) {
        return new CheckedJob(
                request,
                plan,
                algorithm,
                memory,
                Stream.concat(earlier.stream(), warnings.stream()).toList());
    }

    public int runs() {
        return Objects.requireNonNull(request.runs());
    }

    public long seed() {
        return Objects.requireNonNull(request.seed());
    }

    public double timeLimitSeconds() {
        return Objects.requireNonNull(request.timeLimitSeconds());
    }
}
