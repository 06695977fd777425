package dev.extrema.engine;

import dev.extrema.engine.auto.Auto;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Trait;
import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The algorithm that will run on a problem. The library and the service both make their plans here.
 *
 * @param automatic whether {@code auto} chose it
 */
public record Choice(AlgorithmSpec spec, boolean automatic, Benchmark benchmark, Shape shape) {
    /** @throws InvalidInput if the id is unknown, or its algorithm does not suit the problem */
    public static Choice of(String id, Benchmark benchmark, Shape shape) {
        if (Extrema.AUTO.equalsIgnoreCase(id)) {
            return new Choice(Auto.choose(shape), true, benchmark, shape);
        }
        AlgorithmSpec spec = Extrema.algorithm(id);
        boolean samplesAFront = spec.id().equals(Sampler.ID) && shape.kind() == Kind.MULTI_OBJECTIVE;
        if (spec.kind() != shape.kind() && !samplesAFront) {
            List<String> suitable = Extrema.algorithms().stream()
                    .filter(other ->
                            other.kind() == shape.kind() && (other.needs() == null || shape.has(other.needs())))
                    .map(AlgorithmSpec::id)
                    .toList();
            throw new InvalidInput(
                    "algorithm",
                    "'%s' solves %s problems, but this one is %s; use auto or one of %s"
                            .formatted(spec.id(), spec.kind().id(), shape.kind().id(), String.join(", ", suitable)));
        }
        String reason = unmetNeed(spec.needs(), benchmark.problem(), shape);
        if (reason != null) {
            throw new InvalidInput(
                    "algorithm",
                    "'%s' %s; use auto, which here is '%s'"
                            .formatted(spec.id(), reason, Auto.choose(shape).id()));
        }
        return new Choice(spec, false, benchmark, shape);
    }

    /**
     * Parameters not given take the values that the algorithm's paper uses on this benchmark. {@code auto} takes none,
     * and may not lean on those of a benchmark.
     */
    public Settings settings(Map<String, ?> parameters) {
        Map<String, Object> wanted = new HashMap<>();
        if (!automatic) {
            wanted.putAll(benchmark.hints().getOrDefault(spec.id(), Map.of()));
            wanted.putAll(parameters);
        } else if (!parameters.isEmpty()) {
            throw new InvalidInput(
                    parameters.keySet().iterator().next(),
                    "auto takes no parameters; name an algorithm, or remove them");
        }
        return Settings.of(spec.parameters(), wanted, shape);
    }

    public Plan plan(Settings settings) {
        return new Plan(benchmark.problem(), spec.factory().apply(settings), benchmark.recorder(), shape.budget())
                .withWorkers(shape.workers());
    }

    /** Why an algorithm that needs a certain form of problem cannot take this one; null if it can. */
    private static @Nullable String unmetNeed(@Nullable Trait needed, Problem problem, Shape shape) {
        if (needed == Trait.LINEAR && shape.has(Trait.PERMUTATION)) {
            return "solves linear models, and a permutation is not linear";
        } else if (needed == null || shape.has(needed)) {
            return null;
        }
        return switch (needed) {
            case LINEAR -> "solves linear models, and " + whyNotLinear(problem);
            case PERMUTATION -> "searches orders, and no variable has the type 'permutation'";
            case SQUARES -> "needs an objective that is a sum of squares";
            case SMOOTH -> "needs formulas without kinks or steps";
            case FORMULAS -> "needs a problem that is written as formulas";
            case CHEAP, RESTRICTED -> "is for another kind of study";
        };
    }

    private static String whyNotLinear(Problem problem) {
        Graph graph = problem.graph();
        if (graph == null) {
            return "this problem has no formulas, or they are too long to write out";
        }
        Space space = problem.space();
        int term = Linearity.firstNonlinear(
                graph, i -> i >= space.size() || !space.axis(i).pinned());
        return "the term " + graph.describe(term) + " is not linear";
    }
}
