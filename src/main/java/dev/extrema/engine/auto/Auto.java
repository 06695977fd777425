package dev.extrema.engine.auto;

import static dev.extrema.engine.search.Kind.DYNAMIC;
import static dev.extrema.engine.search.Kind.MULTIMODAL;
import static dev.extrema.engine.search.Kind.MULTI_OBJECTIVE;
import static dev.extrema.engine.search.Kind.SINGLE;
import static dev.extrema.engine.search.Trait.CHEAP;
import static dev.extrema.engine.search.Trait.FORMULAS;
import static dev.extrema.engine.search.Trait.LINEAR;
import static dev.extrema.engine.search.Trait.PERMUTATION;
import static dev.extrema.engine.search.Trait.RESTRICTED;
import static dev.extrema.engine.search.Trait.SQUARES;

import dev.extrema.engine.algorithm.dynamic.ScoutTracker;
import dev.extrema.engine.algorithm.dynamic.SwarmWithLocalSearch;
import dev.extrema.engine.algorithm.multimodal.HillValleySearch;
import dev.extrema.engine.algorithm.multiobjective.AdaptiveArchive;
import dev.extrema.engine.algorithm.multiobjective.PermutationFront;
import dev.extrema.engine.algorithm.single.LeastSquares;
import dev.extrema.engine.algorithm.single.PermutationSearch;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.bayes.sampler.Sampler;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.List;
import java.util.function.Predicate;

/** Every choice that {@code auto} makes. It looks only at what a user could know, and the first rule that fits decides. */
public final class Auto {
    /** @param problems which problems fit, in the words of the manual's table */
    public record Rule(Kind kind, String problems, Predicate<Shape> fits, AlgorithmSpec algorithm) {}

    /** Above this, the scout tracker's steps and its square frames cost too much. */
    private static final int MOST_VARIABLES_FOR_SCOUTS = 200;

    public static final List<Rule> RULES = List.of(
            new Rule(SINGLE, "A study with rules", s -> s.has(RESTRICTED), HistorySampler.SPEC),
            new Rule(SINGLE, "Many cheap trials", Auto::batchesCheapTrials, Generations.SPEC),
            new Rule(SINGLE, "A short study", Sampler::suits, HistorySampler.SPEC),
            new Rule(SINGLE, "Has a permutation", s -> s.has(PERMUTATION), PermutationSearch.SPEC),
            new Rule(SINGLE, "Linear formulas", s -> s.has(LINEAR), BranchAndBound.SPEC),
            new Rule(SINGLE, "Discrete formulas", s -> s.has(FORMULAS) && s.discrete() > 0, MixedIntegerSearch.SPEC),
            new Rule(SINGLE, "Other formulas", s -> s.has(FORMULAS), FormulaPortfolio.SPEC),
            new Rule(SINGLE, "A fit", s -> s.has(SQUARES), LeastSquares.SPEC),
            new Rule(SINGLE, "Few or costly evaluations", Surrogate::suits, Surrogate.SPEC),
            new Rule(SINGLE, "Any other", s -> true, Portfolio.SPEC),
            new Rule(MULTI_OBJECTIVE, "A study with rules", s -> s.has(RESTRICTED), HistorySampler.SPEC),
            new Rule(MULTI_OBJECTIVE, "Many cheap trials", Auto::batchesCheapTrials, AdaptiveArchive.SPEC),
            new Rule(MULTI_OBJECTIVE, "A short study", Sampler::suits, HistorySampler.SPEC),
            new Rule(MULTI_OBJECTIVE, "Has a permutation", Auto::ordersOneByOne, PermutationFront.SPEC),
            new Rule(MULTI_OBJECTIVE, "Formulas", s -> s.has(FORMULAS), FormulaArchive.SPEC),
            new Rule(MULTI_OBJECTIVE, "Any other", s -> true, AdaptiveArchive.SPEC),
            new Rule(MULTIMODAL, "Any", s -> true, HillValleySearch.SPEC),
            new Rule(DYNAMIC, "Few variables", s -> s.dimension() <= MOST_VARIABLES_FOR_SCOUTS, ScoutTracker.SPEC),
            new Rule(DYNAMIC, "Any other", s -> true, SwarmWithLocalSearch.NDS));

    private Auto() {}

    public static AlgorithmSpec choose(Shape shape) {
        return RULES.stream()
                .filter(rule -> rule.kind() == shape.kind() && rule.fits().test(shape))
                .findFirst()
                .orElseThrow()
                .algorithm();
    }

    /** Whether a study's trials are cheap, and handed out in batches. A short study keeps its models. */
    public static boolean batchesCheapTrials(Shape shape) {
        return shape.has(CHEAP)
                && shape.budget() > Surrogate.SMALL_BUDGET
                && shape.kind() != DYNAMIC
                && !shape.has(PERMUTATION);
    }

    /** Annealing takes one point at a time, and would leave a study's other workers idle. */
    private static boolean ordersOneByOne(Shape shape) {
        return shape.has(PERMUTATION) && shape.workers() == 1;
    }
}
