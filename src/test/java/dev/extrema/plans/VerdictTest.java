package dev.extrema.plans;

import static dev.extrema.plans.Models.auto;
import static dev.extrema.plans.Models.read;
import static dev.extrema.plans.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.extrema.Prerequisites;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.auto.Auto;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Dominance;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Proof.Runaway;
import dev.extrema.engine.search.Proof.Status;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.search.Trace;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Settings;
import dev.extrema.support.Api;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What is proved of nonlinear formulas, by which means, and what is said where nothing can be. */
class VerdictTest {
    private static RunResult run(String bounds, String objective, String constraints) {
        return auto(
                        read(
                                """
                        {'variables': [{'name': 'x' %1$s}, {'name': 'y' %1$s}], 'objectives': [{'formula': '%2$s'}], 'constraints': %3$s}""",
                                bounds == null ? "" : ", " + bounds.replaceAll("(\\w+):", "'$1':"),
                                objective,
                                constraints == null ? List.of() : List.of(constraints.split("; ", -1))),
                        20_000)
                .run(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min: 0           | 2*pi*x*(x + y)                                   | pi*x^2*y >= 1000   | 553.581044593 | logarithms
            min: 0           | 2*pi*x*(x + y)                                   | pi*x^2*y == 2.5e-4 | 0.0219688783  | logarithms
                             | hypot(x, y) + hypot(x - 3, y - 4) + (x - 1.5)^2  |                    | 5             | convex
                             | exp(x) + exp(y)                                  | x + y >= 2         | 5.43656365692 | convex
                             | 100*(y - x^2)^2 + (1 - x)^2 + 3                  |                    | 3             | cannot be better
            min: -3, max: 3  | (4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2 |                   | -1.0316284535 |
            min: -999, max: 999 | x^2/1e7 - 2*exp(-((x - 777)/0.01)^2) + y^2    |                    | -1.9396271    |
            min: -1, max: 2  | x*y                                              | x^2 + y^2 <= 1     | -0.5          | convex
            min: 0, max: 1   | x*log(x) + 2*y*log(y/2)                          | x + y <= 1.5       | -1.8393972059 | convex
            min: 0.1, max: 2 | -x*log(x) + 0.6*x + y                                 |                    | -0.0862943611 |
            min: 0           | 4/(x - 4) + 9/(y - 9)                            | x > 4; y > 9; x + y <= 18 | 5      | convex
            min: 0, max: 9   | (x - 3)^2/y + y + x^2                            |                    | 5             | convex
            min: -2, max: 2  | if(x > 0, x*log(x), 0.1) + sqrt(y + 1)           |                    | -0.3678794412 |
            """)
    void curvesAreProved(String bounds, String objective, String constraints, double optimum, String means) {
        RunResult result = run(bounds, objective, constraints);

        assertThat(result.proof().status()).as(result.proof().reason()).isEqualTo(Status.OPTIMAL);
        assertThat(value(result)).isCloseTo(optimum, withinPercentage(1e-6));
        assertThat(result.proof().gap()).isBetween(0.0, 1e-5);
        assertThat(result.methods().contains("branch-and-bound")).isEqualTo(means == null);
        assertThat(result.proof().reason()).contains(means == null ? "" : means);
    }

    /** Logarithms of 6, 3 and 2 to 15 digits: the two limits on x miss each other by 5e-15. */
    @Test
    void limitsThatMeetButForDigitsThatWereCutOffHoldTogether() {
        String limits = "x + 0.693147180559945 <= 1.79175946922805; x >= 1.09861228866811";

        assertThat(value(run("min: 0, max: 9", "exp(x) + y", limits))).isCloseTo(3, within(1e-12));
        assertThat(run("min: 0, max: 9", "x + y", "x <= 1.0986122886; x >= 1.0986122887")
                        .findings()
                        .solutions())
                .noneMatch(Solution::feasible);
    }

    /** Three depots with a safety stock, of which the second serves all. The guard under each root is no measure of the flow. */
    @Test
    void aGuardUnderARootDoesNotHideTheOptimum() {
        RunResult result = auto(read("""
                        {'variables': [{'name': 'open', 'type': 'binary', 'size': 3}, {'name': 'flow', 'min': 0, 'size': 3}],
                         'definitions': {'fixed': [9000, 7000, 8000], 'risk': [70, 60, 65]},
                         'objectives': [{'formula': 'sum(i, 1, 3, fixed[i]*open[i] + risk[i]*sqrt(1e-12 + flow[i]))'}],
                         'constraints': ['sum(flow) >= 250000', 'each(i, 1, 3, flow[i] <= 300000*open[i])']}"""), 60_000).run(1);

        assertThat(result.proof().status()).as(result.proof().reason()).isEqualTo(Status.OPTIMAL);
        assertThat(value(result)).isCloseTo(7000 + 60 * 500, within(1e-3));
    }

    /** The returns have eight decimals. As a row of whole numbers that is not scaled, they lead to false proofs on most seeds. */
    @ParameterizedTest
    @CsvSource({"smallinvDAXr2b020-022", "smallinvDAXr4b050-055"})
    void aPortfolioOfWholeSharesIsProvedAtItsKnownOptimum(String name) {
        JsonNode known = Api.JSON
                .readTree(Prerequisites.shared("suites/minlplib.json"))
                .valueStream()
                .filter(each -> each.get("name").asString().equals(name))
                .findAny()
                .orElseThrow();
        Problem problem = read(known.get("problem").toString());

        for (int seed = 1; seed <= 3; seed++) {
            RunResult result = auto(problem, 200_000).run(Rng.derive(seed, 0));
            assertThat(result.proof().status()).isEqualTo(Status.OPTIMAL);
            assertThat(value(result)).isCloseTo(known.get("best").asDouble(), within(1e-7));
        }
    }

    @Test
    void aFrontFromDescentsStandsUntilTheArchiveHasTakenItOver() {
        RunResult result = auto(read("""
                        {'variables': [{'name': 'x', 'min': 0, 'max': 1}, {'name': 'y', 'min': 0, 'max': 1}],
                         'objectives': [{'formula': 'x + erf(y)'}, {'formula': '(1 - x)^2 + y'}], 'referencePoint': [2, 2]}"""), 5000).run(1);

        Trace trace = result.findings().trace();
        double highest = 0;
        for (double[] row : trace.rows()) {
            double hypervolume = row[trace.columns().indexOf("hypervolume")];
            assertThat(hypervolume).isGreaterThanOrEqualTo(0.99 * highest);
            highest = row[trace.columns().indexOf("frontSize")] > 2 ? Math.max(highest, hypervolume) : highest;
        }
    }

    @Test
    void aDenseCovarianceIsShownConvexByItsFactors() {
        RunResult result = auto(Models.portfolio(30), 300_000).run(1);

        assertThat(result.proof().status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.methods()).doesNotContain("branch-and-bound");
    }

    /** Each has a point that meets the optimality conditions or the solver's limits, and is not the least. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min: 0, max: 2 | 0.01*log(x) + (x - 1)^2 + y |                  | -5
            min: 0         | x + y + (x - y)^2           | x <= x^2*y       | 0
            min: 0         | 1e-18*(x - 1e9)^2 + y       |                  | 1e-9
            min: 0, max: 2 | x^2 + y^2 - 2.000001*x*y    |                  | -3.9e-6
            """)
    void aLocalMinimumIsNotTakenForTheLeast(String bounds, String objective, String constraints, double reachable) {
        assertThat(value(run(bounds, objective, constraints))).isLessThanOrEqualTo(reachable);
    }

    @Test
    void anAnswerAtAKinkHasAllItsDigits() {
        assertThat(Models.best(run("min: 0", "-min(x, y)", "x + y <= 6")).variables())
                .isEqualTo(Map.of("x", 3.0, "y", 3.0));
    }

    @Test
    void aTermThatTheSolverLacksIsNamed() {
        Proof proof = run("min: -3, max: 3", "erf(x*y) + x^2/10 + sin(y)", null).proof();

        assertThat(proof.status()).isEqualTo(Status.NONE);
        assertThat(proof.reason()).contains("erf(x*y)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min: 0, max: 4 | x - y <= 3; x + y >= 10; x >= 1           | x + y >= 10; x <= 4; y <= 4
                           | x <= 7; x^2 + y^2 <= 1; y >= 0; x + y >= 3 | x^2 + y^2 <= 1; x + y >= 3
            min: 0         | x == 0 or x >= 5; y <= 9; 1 <= x; x <= 4  | x == 0 or x >= 5; 1 <= x; x <= 4
            """)
    void anInfeasibleModelNamesALeastConflict(String bounds, String constraints, String conflict) {
        Proof proof = run(bounds, "x + y", constraints).proof();

        assertThat(proof.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(proof.conflict()).containsExactlyInAnyOrder(conflict.split("; ", -1));
    }

    @Test
    void anUnboundedModelNamesWhatRunsOff() {
        assertThat(run(null, "x", "y <= 3; x + 2*y <= 1").proof().runaways()).containsExactly(new Runaway("x", false));
        assertThat(run("min: 0", "-x", "x - y <= 1").proof().runaways())
                .containsExactly(new Runaway("x", true), new Runaway("y", true));
        assertThat(run("min: 0, max: 1e14", "y/2 - x", "x - y <= 1").proof().status())
                .isEqualTo(Status.OPTIMAL);
    }

    /** 0.29*100 is a hair below 29, and 0.1*30 a hair above 3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10*floor(0.29*(a + b)) - 0.01*a      | a + b >= 100 | 279
            10*ceil(0.1*(a + b)) + 0.01*a        | a + b >= 30  | 30
            10*floor(0.1*(a + b)) + 0.01*b       | a + b >= 40  | 40
            """)
    void aStepFallsAsItDoesInTheFormula(String objective, String constraint, double optimum) {
        RunResult result =
                Models.bySolverAlone(read("""
                        {'variables': [{'name': 'a', 'type': 'integer', 'min': 0}, {'name': 'b', 'type': 'integer', 'min': 0}],
                         'objectives': [{'formula': '%s'}], 'constraints': ['%s']}""", objective, constraint)).run(1);

        assertThat(result.proof().status()).as(result.proof().reason()).isEqualTo(Status.OPTIMAL);
        assertThat(value(result)).isCloseTo(optimum, within(1e-9));
    }

    /** 30*(1/10) is a hair above 3, where 30/10 is 3. */
    @Test
    void aStepThatLiesOnABoundIsNotRoundedAway() {
        for (String objective : List.of("ceil(x/10) + 0*y", "if(x/10 <= 3, 3, 4) + 0*y")) {
            assertThat(value(run("min: 30, max: 1e6", objective, null)))
                    .as(objective)
                    .isEqualTo(3);
        }
    }

    @Test
    void aValueJustAboveZeroIsNotExcusedAsZero() {
        Problem problem = read("""
                {'variables': [{'name': 'x', 'min': 0}, {'name': 'on', 'type': 'binary'}],
                 'objectives': [{'formula': '5*on + x'}], 'constraints': ['x > 0', 'x <= 1000*on']}""");

        assertThat(value(auto(problem, 100)
                        .withStartPoints(List.of(new double[] {1e-100, 0}))
                        .run(1)))
                .isCloseTo(5, within(1e-6));
    }

    @Test
    void aSparseModelNeedsMemoryByItsTerms() {
        Problem problem = Models.cover(6000);
        Shape shape = problem.shape(60_000_000, 1);
        AlgorithmSpec spec = Auto.choose(shape);

        assertThat(spec.memory().applyAsDouble(Settings.of(spec.parameters(), Map.of(), shape), shape))
                .isLessThan(120e6);
        assertThat(auto(problem, shape.budget()).run(1).proof()).isEqualTo(new Proof(Status.OPTIMAL, 6000, 0));
    }

    @Test
    void aPermutationIsNotTakenForFreeIntegers() {
        Problem problem = read("""
                {'variables': [{'name': 'p', 'type': 'permutation', 'size': 9}], 'objectives': [{'formula': 'sum(i, 1, 9, i*p[i]^2)'}]}""");

        assertThat(Extrema.plan("mixed-integer-search", Map.of(), problem, 500)
                        .run(1)
                        .proof()
                        .reason())
                .contains("permutation");
    }

    @Test
    void aNamedAlgorithmGetsNoHelp() {
        RunResult result = Extrema.plan("ibsa", Map.of(), Models.can(), 2000).run(1);

        assertThat(result.proof()).isNull();
        assertThat(result.evaluations()).isEqualTo(2000);
    }

    @Test
    void aFrontOfThreeObjectivesAgreesWithEnumeration() {
        int[][] worth = Models.table(new Random(8), 3, 9, 1, 30);
        List<double[]> all = IntStream.range(0, 512)
                .filter(set -> Integer.bitCount(set) <= 3)
                .mapToObj(set -> Arrays.stream(worth)
                        .mapToDouble(row -> -IntStream.range(0, 9)
                                .map(i -> row[i] * (set >> i & 1))
                                .sum())
                        .toArray())
                .toList();
        RunResult result = auto(read("""
                        {'variables': [{'name': 'x', 'type': 'binary', 'size': 9}], 'definitions': {'a': %s, 'b': %s, 'c': %s},
                         'objectives': [{'formula': '-dot(a, x)'}, {'formula': '-dot(b, x)'}, {'formula': '-dot(c, x)'}],
                         'constraints': ['sum(x) <= 3']}""", worth[0], worth[1], worth[2]), 90_000).run(1);

        assertThat(result.proof().reason()).contains("complete");
        assertThat(result.findings().solutions())
                .map(Solution::objectives)
                .containsExactlyInAnyOrderElementsOf(Dominance.front(all, point -> point).stream()
                        .map(point -> Arrays.stream(point).boxed().toList())
                        .toList());
    }
}
