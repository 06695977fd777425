package dev.extrema.request.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.config.Heap;
import dev.extrema.config.Limits;
import dev.extrema.engine.Choice;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Settings;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.PointReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a request against what can be asked for, and fills in its defaults. */
@Component
public class Catalog {
    private static final long BUDGET_A_VARIABLE = 10_000;
    private static final double MEGABYTE = 1 << 20;

    private final Subjects subjects;
    private final Limits limits;

    private record Method(Choice choice, Settings settings, double memory, Plan plan) {}

    Catalog(Subjects subjects, Limits limits) {
        this.subjects = subjects;
        this.limits = limits;
    }

    public static long drawSeed() {
        return ThreadLocalRandom.current().nextLong(Rng.MAX_SEED + 1);
    }

    /** @throws InvalidInput with every fault of the request */
    public CheckedJob check(JobRequest request) {
        return check(request, false, 1, Set.of());
    }

    /** As {@link #check}, for a problem that the user evaluates, on this many workers at once. */
    public CheckedJob checkStudy(JobRequest request, int workers, Set<Trait> traits) {
        return check(request, true, workers, traits);
    }

    private CheckedJob check(JobRequest request, boolean study, int workers, Set<Trait> traits) {
        Faults faults = new Faults();
        Subject subject =
                subjects.read(request.benchmark(), request.benchmarkParameters(), request.problem(), study, faults);
        long budget = within("budget", request.budget(), 1, Rng.MAX_SEED, defaultBudget(subject), faults);
        int runs = (int) within("runs", request.runs(), 1, limits.runs(), 1, faults);
        long seed = within("seed", request.seed(), 0, Rng.MAX_SEED, drawSeed(), faults);
        double timeLimit = timeLimit(request.timeLimitSeconds(), faults);
        Labels.check(request.name(), request.tags(), faults);
        Shape shape = subject == null
                ? null
                : subject.problem().shape(budget, workers).with(traits);
        Method method = faults.attempt("", () -> method(request, subject, shape));
        checkTargets(request, subject, faults);
        List<double[]> starts = subject == null ? null : startPoints(request, subject.problem(), budget, faults);
        if (!faults.isEmpty() || subject == null || method == null || starts == null) {
            throw faults.exception();
        }
        Plan plan = method.plan()
                .withTargetValue(requireNonNullElse(request.targetValue(), Double.NaN))
                .withTargetError(requireNonNullElse(request.targetError(), Double.NaN))
                .withStartPoints(starts);
        Choice choice = method.choice();
        JobRequest filled = new JobRequest(
                choice.automatic() ? Extrema.AUTO : choice.spec().id(),
                choice.automatic() ? Map.of() : method.settings().asMap(),
                subject.benchmark(),
                subject.benchmarkParameters(),
                subject.request(),
                budget,
                runs,
                seed,
                request.targetValue(),
                request.targetError(),
                timeLimit,
                request.startPoints(),
                request.name(),
                request.tags());
        return new CheckedJob(filled, plan, choice.spec().id(), method.memory(), subject.warnings());
    }

    /** Without a subject, which then has a fault of its own, it still checks what it can. */
    private @Nullable Method method(JobRequest request, @Nullable Subject subject, @Nullable Shape shape) {
        String id = requireNonNullElse(request.algorithm(), Extrema.AUTO);
        Map<String, Object> given = requireNonNullElse(request.algorithmParameters(), Map.of());
        Faults faults = new Faults();
        if (subject == null || shape == null) {
            if (!id.equalsIgnoreCase(Extrema.AUTO)) {
                AlgorithmSpec spec = Extrema.algorithm(id);
                faults.attempt("algorithmParameters", () -> Settings.of(spec.parameters(), given, null));
            }
            faults.throwIfAny();
            return null;
        }
        Choice choice = Choice.of(id, subject.built(), shape);
        Method method = faults.attempt("algorithmParameters", () -> {
            Settings settings = choice.settings(given);
            double memory = Footprint.bytes(choice.spec(), settings, subject.problem(), shape);
            checkMemory(choice.spec(), settings, shape, memory);
            return new Method(choice, settings, memory, choice.plan(settings));
        });
        faults.throwIfAny();
        return method;
    }

    private void checkMemory(AlgorithmSpec spec, Settings settings, Shape shape, double needed) {
        // A study's algorithm stays in memory between requests, and grows with its trials.
        long allowed = shape.costly() ? Math.min(limits.runBytes(), Heap.FOR_STUDIES * 3 / 4) : limits.runBytes();
        if (needed > allowed) {
            throw new InvalidInput(
                    settings.asMap().containsKey("populationSize") ? "populationSize" : "",
                    ("%s would need about %.0f MB for %d variables, and this server gives a run %.0f MB"
                                    + " (extrema.limits.run-memory, and its heap);"
                                    + " %s")
                            .formatted(
                                    spec.id(),
                                    needed / MEGABYTE,
                                    shape.dimension(),
                                    allowed / MEGABYTE,
                                    settings.asMap().containsKey("populationSize")
                                            ? "lower the population or the dimension, or use another algorithm"
                                            : "give the server more memory, or make the model smaller"));
        }
    }

    private static long defaultBudget(@Nullable Subject subject) {
        if (subject == null) {
            return 1;
        }
        long own = subject.built().budget();
        return own > 0 ? own : BUDGET_A_VARIABLE * subject.problem().space().size();
    }

    private static long within(String field, @Nullable Number given, long min, long max, long fallback, Faults faults) {
        if (given == null) {
            return fallback;
        }
        if (given.longValue() < min || given.longValue() > max) {
            faults.add(field, "must be from " + min + " to " + max + ", not " + given);
            return fallback;
        }
        return given.longValue();
    }

    private double timeLimit(@Nullable Double given, Faults faults) {
        double longest = limits.runTime().toMillis() / 1000.0;
        if (given != null && !(given > 0 && given <= longest)) {
            faults.add(
                    "timeLimitSeconds",
                    "must be above 0 and at most %s (extrema.limits.run-time), not %s"
                            .formatted(Wording.show(longest), Wording.show(given)));
        }
        return requireNonNullElse(given, longest);
    }

    private static void checkTargets(JobRequest request, @Nullable Subject subject, Faults faults) {
        Double error = request.targetError();
        if (error != null && error < 0) {
            faults.add("targetError", "must be 0 or more, not " + Wording.show(error));
        } else if (subject != null && (error != null || request.targetValue() != null)) {
            Problem problem = subject.problem();
            if (problem.kind() != Kind.SINGLE) {
                faults.add(
                        error != null ? "targetError" : "targetValue",
                        "suits a search for one best point, but this problem is "
                                + problem.kind().id() + "; remove it");
            } else if (error != null && Double.isNaN(problem.truth().optimum())) {
                faults.add(
                        "targetError",
                        "needs a known optimum, which only a benchmark has; give a target value instead");
            }
        }
    }

    private @Nullable List<double[]> startPoints(JobRequest request, Problem problem, long budget, Faults faults) {
        List<Map<String, Object>> points = requireNonNullElse(request.startPoints(), List.of());
        if (points.size() > budget) {
            faults.add(
                    "startPoints",
                    "each of the %d points spends an evaluation, but the budget is %d; raise it"
                            .formatted(points.size(), budget));
        }
        return faults.attempt("startPoints", () -> PointReader.readAll(problem.space(), points, limits.points()));
    }
}
