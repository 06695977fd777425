package dev.extrema.study;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.catalog.Catalog;
import dev.extrema.catalog.JobRequest;
import dev.extrema.catalog.Order;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A study's request, checked against the catalogue.
 *
 * @param request with every default filled in
 */
record StudyOrder(StudyRequest request, Order order) {
    private static final int MOST_WORKERS = 10_000;
    private static final double USUAL_LEASE_SECONDS = 3600;
    private static final double LONGEST_SECONDS = 1e9;

    /** The engine's budget for a study that has none. */
    private static final long ENDLESS = Rng.MAX_SEED;

    /** @throws InvalidInput with every fault of the request */
    static StudyOrder check(StudyRequest request, Catalog catalog) {
        Faults faults = new Faults();
        int workers = count("workers", request.workers(), MOST_WORKERS, faults);
        checkSeconds("leaseSeconds", request.leaseSeconds(), faults);
        checkSeconds("timeLimitSeconds", request.timeLimitSeconds(), faults);
        if (request.runs() != null && request.runs() != 1) {
            faults.add("runs", "a study is one run, not " + request.runs() + "; post a study for each");
        }
        boolean endless = request.budget() == null
                && request.problem() != null
                && Kind.DYNAMIC.id().equalsIgnoreCase(request.problem().kind());
        JobRequest job = request.asJob(endless ? Long.valueOf(ENDLESS) : request.budget());
        Order order = faults.attempt("", () -> catalog.checkStudy(job, workers));
        if (order == null || !faults.isEmpty()) {
            throw faults.exception();
        }
        JobRequest filled = order.request();
        return new StudyOrder(
                new StudyRequest(
                        filled.algorithm(),
                        filled.algorithmParameters(),
                        filled.problem(),
                        endless ? null : filled.budget(),
                        workers,
                        requireNonNullElse(request.leaseSeconds(), USUAL_LEASE_SECONDS),
                        null,
                        filled.seed(),
                        filled.targetValue(),
                        request.timeLimitSeconds(),
                        filled.startPoints(),
                        filled.name(),
                        filled.tags()),
                order);
    }

    /** 1 if none was given, or after filing a fault. */
    static int count(String field, @Nullable Integer given, int most, Faults faults) {
        if (given != null && (given < 1 || given > most)) {
            faults.add(field, "must be from 1 to " + most + ", not " + given);
            return 1;
        }
        return requireNonNullElse(given, 1);
    }

    static void checkSeconds(String field, @Nullable Double seconds, Faults faults) {
        if (seconds != null && !(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            faults.add(field, "must be above 0 and at most 1e9, not " + Wording.show(seconds));
        }
    }
}
