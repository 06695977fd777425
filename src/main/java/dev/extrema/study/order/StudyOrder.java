package dev.extrema.study.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.auto.Auto;
import dev.extrema.engine.auto.Generations;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.bayes.domain.Domain;
import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.Choices;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.request.problem.DomainReader;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A study's request, checked against the catalogue.
 *
 * @param request with every default filled in
 * @param startPoints what the sampler tries first; a run finds its own in its plan
 */
public record StudyOrder(
        StudyRequest request, CheckedJob order, Domain domain, PointCodec points, List<double[]> startPoints) {
    private static final int MOST_WORKERS = 10_000;
    private static final double USUAL_LEASE_SECONDS = 3600;
    private static final double LONGEST_SECONDS = 1e9;

    /** The engine's budget for a study that has none. */
    private static final long ENDLESS = Rng.MAX_SEED;

    /** @throws InvalidInput with every fault of the request */
    public static StudyOrder check(StudyRequest request, Catalog catalog) {
        return check(request, null, catalog);
    }

    /** @param algorithm what auto chose when the study began, which it keeps; null to choose now */
    public static StudyOrder check(StudyRequest request, @Nullable String algorithm, Catalog catalog) {
        Faults faults = new Faults();
        int workers = count("workers", request.workers(), MOST_WORKERS, faults);
        checkSeconds("leaseSeconds", request.leaseSeconds(), faults);
        checkSeconds("timeLimitSeconds", request.timeLimitSeconds(), faults);
        if (request.runs() != null && request.runs() != 1) {
            faults.add("runs", "a study is one run, not " + request.runs() + "; start a study for each");
        }
        boolean endless = request.budget() == null
                && request.problem() != null
                && Kind.DYNAMIC.id().equalsIgnoreCase(request.problem().kind());
        JobRequest job = request.asJob(
                algorithm == null ? request.algorithm() : algorithm,
                endless ? Long.valueOf(ENDLESS) : request.budget());
        CheckedJob oneByOne = faults.attempt("", () -> catalog.checkStudy(job, workers, traits(request)));
        if (oneByOne == null || !faults.isEmpty()) {
            throw faults.exception();
        }
        CheckedJob order = inBatches(request, oneByOne, catalog);
        JobRequest filled = order.request();
        Domain domain = DomainReader.read(
                requireNonNull(filled.problem()), order.plan().problem().space());
        if (request.restricted() && !order.algorithm().equals(Sampler.ID)) {
            throw new InvalidInput(
                    "algorithm",
                    "%s cannot keep rules, nor leave a variable out; use auto or %s"
                            .formatted(order.algorithm(), Sampler.ID));
        }
        PointCodec points = new PointCodec(domain);
        return new StudyOrder(
                new StudyRequest(
                        request.auto() ? Extrema.AUTO : filled.algorithm(),
                        request.auto() ? Map.of() : filled.algorithmParameters(),
                        filled.problem(),
                        endless ? null : filled.budget(),
                        workers,
                        request.cheap(),
                        requireNonNullElse(request.leaseSeconds(), USUAL_LEASE_SECONDS),
                        null,
                        filled.seed(),
                        filled.targetValue(),
                        request.timeLimitSeconds(),
                        request.startPoints(),
                        filled.name(),
                        filled.tags()),
                order,
                domain,
                points,
                startPoints(request, order, domain, points));
    }

    private static Set<Trait> traits(StudyRequest request) {
        return request.restricted()
                ? Set.of(Trait.RESTRICTED)
                : Boolean.TRUE.equals(request.cheap()) ? Set.of(Trait.CHEAP) : Set.of();
    }

    /** With cheap trials, the algorithm takes a batch for so many workers. */
    private static CheckedJob inBatches(StudyRequest request, CheckedJob oneByOne, Catalog catalog) {
        Shape shape = oneByOne.plan().shape().with(traits(request));
        if (!Auto.batchesCheapTrials(shape) || oneByOne.algorithm().equals(Sampler.ID)) {
            return oneByOne;
        }
        return catalog.checkStudy(
                request.asJob(oneByOne.algorithm(), shape.budget()), Generations.size(shape), shape.traits());
    }

    /** A filled-in request without the settings that would be filled in with the same values. */
    public static StudyRequest choices(StudyRequest filled, Catalog catalog) {
        int workers = requireNonNull(filled.workers());
        JobRequest job = Choices.of(
                filled.asJob(filled.algorithm(), filled.budget()),
                request -> catalog.checkStudy(request, workers, traits(filled)));
        return new StudyRequest(
                filled.algorithm(),
                job.algorithmParameters(),
                filled.problem(),
                job.budget(),
                workers == 1 ? null : workers,
                filled.cheap(),
                Objects.equals(filled.leaseSeconds(), USUAL_LEASE_SECONDS) ? null : filled.leaseSeconds(),
                null,
                filled.seed(),
                filled.targetValue(),
                filled.timeLimitSeconds(),
                filled.startPoints(),
                filled.name(),
                filled.tags());
    }

    private static List<double[]> startPoints(
            StudyRequest request, CheckedJob order, Domain domain, PointCodec points) {
        List<double[]> starts = new ArrayList<>(order.plan().startPoints());
        List<Map<String, Object>> unread =
                request.restricted() ? requireNonNullElse(request.startPoints(), List.of()) : List.of();
        Faults faults = new Faults();
        if (unread.size() > order.plan().budget()) {
            faults.add(
                    "startPoints", "each of the %d points spends a trial; raise the budget".formatted(unread.size()));
        }
        for (int i = 0; i < unread.size() && !faults.isFull(); i++) {
            Map<String, Object> point = unread.get(i);
            Optional.ofNullable(faults.attempt("startPoints[" + i + "]", () -> points.readToTry(point)))
                    .ifPresent(starts::add);
        }
        faults.throwIfAny();
        domain.space().start().map(domain::withoutAbsent).filter(domain::allows).ifPresent(starts::add);
        return starts;
    }

    public Problem problem() {
        return order.plan().problem();
    }

    public long budget() {
        return order.plan().budget();
    }

    /** Whether its results come so fast that summing up after each batch would take much of the time. */
    public boolean sumsUpWhenRead() {
        return Boolean.TRUE.equals(request.cheap())
                && !order.algorithm().equals(Sampler.ID)
                && order.kind() != Kind.DYNAMIC;
    }

    /** The better of two trials by the first objective; the first on a tie. */
    public @Nullable SolutionView better(@Nullable SolutionView first, @Nullable SolutionView second) {
        return Standing.better(first, second, problem().objectives().get(0).maximize());
    }

    public boolean reachesTarget(@Nullable SolutionView best) {
        double sign = problem().objectives().get(0).sign();
        return best != null
                && best.feasible()
                && sign * requireNonNull(best.objectives().get(0))
                        <= sign * order.plan().targetValue();
    }

    /** 1 if none was given, or after filing a fault. */
    public static int count(String field, @Nullable Integer given, int most, Faults faults) {
        if (given != null && (given < 1 || given > most)) {
            faults.add(field, "must be from 1 to " + most + ", not " + given);
            return 1;
        }
        return requireNonNullElse(given, 1);
    }

    public static void checkSeconds(String field, @Nullable Double seconds, Faults faults) {
        if (seconds != null && !(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            faults.add(field, "must be above 0 and at most 1e9, not " + Wording.show(seconds));
        }
    }
}
