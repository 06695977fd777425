package dev.extrema.experiment;

import static dev.extrema.experiment.Experiments.each;
import static dev.extrema.experiment.Experiments.job;
import static dev.extrema.experiment.Experiments.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ReportTest {
    /** A search of one evaluation, which any real one beats. */
    private static final String GUESS_AND_SEARCH = """
            [{"algorithm": "random-search", "label": "guess", "budget": 1}, {"algorithm": "de", "budget": 3000}]""";

    private final Api api = LocalService.shared().api();

    private JsonNode report(String request) {
        return Experiments.report(api, run(api, request));
    }

    private JsonNode guessAgainstSearch(String goal, String constraints, String more) {
        return report("""
                {"algorithms": %s, "runs": 8, "seed": 1 %s,
                 "benchmarks": [{"problem": {"variables": [{"name": "x", "min": 0, "max": 1}],
                                 "objectives": [{"formula": "x", "goal": "%s"}], "constraints": [%s]}}]}""".formatted(GUESS_AND_SEARCH, more, goal, constraints));
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimize", "maximize"})
    void theBetterAlgorithmWinsWhateverTheGoal(String goal) {
        JsonNode report = guessAgainstSearch(goal, "", "");

        assertThat(report.at("/benchmarks/0/higherIsBetter").asBoolean()).isEqualTo(goal.equals("maximize"));
        assertThat(report.at("/comparisons/0/outcome").asString()).isEqualTo("loss");
        assertThat(report.at("/comparisons/0/effectSize").asDouble()).isZero();
        assertThat(each(report.get("ranking"), "/algorithm")).containsExactly("de", "guess");
        assertThat(each(report.get("ranking"), "/wins")).containsExactly("1", "0");
        assertThat(each(report.get("cells"), "/successRate")).containsOnly("null");
    }

    @Test
    void runsWithoutAFeasiblePointRankLast() {
        JsonNode report = guessAgainstSearch("minimize", "\"x >= 0.999\"", "");

        assertThat(each(report.get("cells"), "/unscored")).containsExactly("8", "0");
        assertThat(each(report.get("cells"), "/rank")).containsExactly("2.0", "1.0");
        assertThat(report.at("/comparisons/0/outcome").asString()).isEqualTo("loss");
        assertThat(each(report.at("/ecdf/curves/0/shares"), "")).containsOnly("0.0");
        assertThat(report.get("warnings").toString()).contains("feasible point: 8");
    }

    @Test
    void aLuckyRunDoesNotOutweighInfeasibleOnes() {
        // Every feasible point scores 1, so the means are equal and only the unscored runs can decide.
        JsonNode report = report("""
                {"algorithms": %s, "runs": 20, "seed": 1,
                 "benchmarks": [{"problem": {"variables": [{"name": "x", "min": 0, "max": 1}],
                                 "objectives": [{"formula": "1"}], "constraints": ["x >= 0.5"]}}]}""".formatted(GUESS_AND_SEARCH));

        assertThat(each(report.get("cells"), "/summary/best/mean")).containsOnly("1.0");
        assertThat(each(report.get("cells"), "/rank")).containsExactly("2.0", "1.0");
    }

    @Test
    void runsThatReachTheTargetTieHoweverFarTheyOvershoot() {
        JsonNode report = guessAgainstSearch("maximize", "", ", \"targetValue\": 0");
        JsonNode benchmark = report("""
                {"algorithms": [{"algorithm": "de"}, {"algorithm": "cma-es"}], "runs": 8, "seed": 1, "targetError": 1e-3,
                 "benchmarks": [{"benchmark": "sphere", "benchmarkParameters": {"dimension": 2}}]}""");

        for (JsonNode tied : List.of(report, benchmark)) {
            assertThat(each(tied.get("cells"), "/successRate")).containsOnly("1.0");
            assertThat(each(tied.get("cells"), "/rank")).containsOnly("1.5");
            assertThat(tied.at("/comparisons/0/pValue").asDouble()).isEqualTo(1);
        }
    }

    @Test
    void successesAndCurvesFollowFromTheRuns() {
        JsonNode report = report("""
                {"algorithms": [{"algorithm": "random-search"}], "runs": 30, "seed": 1, "budget": 300, "targetError": 0.1,
                 "benchmarks": [{"benchmark": "sphere", "benchmarkParameters": {"dimension": 2}}]}""");
        List<JsonNode> runs = api.all(job(report, 0) + "/runs");
        long successes = runs.stream()
                .filter(run -> run.get("stopReason").asString().equals("TARGET"))
                .count();
        double spent = runs.stream()
                .mapToDouble(run -> run.get("evaluations").asDouble())
                .sum();
        double targetsReached = runs.stream()
                .mapToLong(run -> IntStream.rangeClosed(-5, 10)
                        .filter(fifth -> run.at("/metrics/error").asDouble() <= Math.pow(10, fifth / 5.0))
                        .count())
                .sum();
        JsonNode shares = report.at("/ecdf/curves/0/shares");

        assertThat(successes).isBetween(1L, 29L);
        assertThat(report.at("/cells/0/successRate").asDouble()).isEqualTo(successes / 30.0);
        assertThat(report.at("/cells/0/expectedEvaluations").asDouble()).isEqualTo(spent / successes);
        assertThat(each(report.at("/ecdf/evaluations"), ""))
                .startsWith("1")
                .endsWith("300")
                .hasSize(shares.size());
        assertThat(shares.valueStream().map(JsonNode::asDouble).toList()).isSorted();
        assertThat(shares.get(shares.size() - 1).asDouble()).isCloseTo(targetsReached / (30 * 16), within(1e-12));
    }

    @Test
    void holmCorrectsOverThePairsOfEachBenchmark() {
        JsonNode report = report("""
                {"algorithms": [{"algorithm": "de", "budget": 1}, {"algorithm": "de", "budget": 2000}, {"algorithm": "de", "budget": 6000}],
                 "benchmarks": [{"benchmark": "sphere"}, {"benchmark": "ackley"}], "runs": 4, "seed": 1}""");

        assertThat(report.get("comparisons")).hasSize(6).allSatisfy(comparison -> {
            assertThat(comparison.get("pValue").asDouble()).isCloseTo(2 / 70.0, within(1e-12));
            assertThat(comparison.get("adjustedPValue").asDouble()).isCloseTo(6 / 70.0, within(1e-12));
            assertThat(comparison.get("outcome").asString()).isEqualTo("tie");
        });
        assertThat(each(report.get("ranking"), "/algorithm")).containsExactly("de 3", "de 2", "de");
        assertThat(report.get("warnings").toString()).contains("a win needs at least 5 runs");
        assertThat(report.at("/friedman/statistic").asDouble()).isEqualTo(4);
    }

    @Test
    void eachKindIsComparedByItsOwnMetric() {
        JsonNode report = report("""
                {"algorithms": [{"label": "short", "budget": 10}, {"label": "long", "budget": 2000}], "runs": 3, "seed": 1,
                 "benchmarks": [{"benchmark": "kgsa-f1"}, {"benchmark": "moving-peaks"}, {"benchmark": "fonseca-fleming"},
                                {"benchmark": "fonseca-fleming", "metric": "igd"}]}""");

        assertThat(each(report.get("benchmarks"), "/metric"))
                .containsExactly("peakRatio", "offlineError", "hypervolume", "igd");
        assertThat(each(report.get("benchmarks"), "/higherIsBetter")).containsExactly("true", "false", "true", "false");
        assertThat(each(report.get("ranking"), "/meanRank")).containsExactly("1.0", "2.0");
        assertThat(report.at("/ranking/0/algorithm").asString()).isEqualTo("long");
        assertThat(report.at("/ranking/0/peakRatio").asDouble()).isEqualTo(1);
        assertThat(report.at("/cells/1/expectedEvaluations"))
                .isEqualTo(report.at("/cells/1/summary/evaluationsToSuccess/mean"));
        assertThat(each(report.get("tables"), "/metric")).containsExactly("peakRatio");
        assertThat(report.get("ecdf").isNull()).isTrue();
        assertThat(api.get("experiments/" + report.get("id").asString() + "/report?format=iohanalyzer")
                        .faults())
                .singleElement()
                .asString()
                .contains("single-objective");
    }

    @Test
    void frontsWithoutAReferencePointAreScoredOnOneScale() {
        JsonNode report = report("""
                {"algorithms": [{"algorithm": "nsga2", "budget": 1}, {"algorithm": "nsga2", "budget": 2000}], "runs": 5, "seed": 1,
                 "benchmarks": [{"problem": {"variables": [{"name": "x", "min": 0, "max": 1}, {"name": "y", "min": 0, "max": 1}],
                     "objectives": [{"formula": "x + y"}, {"formula": "x - y", "goal": "maximize"}]}}]}""");

        // On its own scale a lone point fills the whole box, and would win.
        assertThat(api.get(job(report, 0)).json().at("/summary/hypervolume/min").asDouble())
                .isGreaterThan(1);
        // The front is a straight line, which leaves 1.1^2 - 1/2.
        assertThat(report.at("/cells/1/summary/hypervolume/mean").asDouble()).isBetween(0.68, 0.73);
        assertThat(report.at("/comparisons/0/outcome").asString()).isEqualTo("loss");
        assertThat(report.at("/benchmarks/0/details/referencePoint")).hasSize(2);
    }

    @Test
    void tablesSetPublishedFiguresBesideMeasuredOnes() {
        JsonNode report = report("""
                {"algorithms": [{"algorithm": "jde"}, {"algorithm": "random-search", "budget": 10}], "runs": 5, "seed": 1, "budget": 12000,
                 "benchmarks": [{"benchmark": "cec2019-f6", "label": "F6"}, {"benchmark": "cec2019-f9", "label": "F9"}],
                 "tables": [{"metric": "digits", "statistic": "bestHalfMean", "total": "sum",
                             "published": [{"label": "Other", "values": {"F9": 7}},
                                           {"label": "Ours", "beside": "jde", "values": {"F6": 2, "F9": 8}}]},
                            {"metric": "error", "statistic": "best", "total": "geometricMean",
                             "published": [{"label": "Ours", "values": {"F6": 2, "F9": 8}}]}]}""");
        double bestThree = api.all(job(report, 0) + "/runs").stream()
                        .mapToDouble(run -> run.at("/metrics/digits").asDouble())
                        .sorted()
                        .skip(2)
                        .sum()
                / 3;
        JsonNode digits = report.at("/tables/0");

        assertThat(bestThree).isPositive();
        assertThat(each(digits.get("columns"), "/label")).containsExactly("jde", "Ours", "random-search", "Other");
        assertThat(digits.at("/rows/0/values/0").asDouble())
                .isEqualTo(bestThree)
                .isEqualTo(report.at("/cells/0/digitScore").asDouble());
        assertThat(each(digits.at("/total/values"), ""))
                .containsExactly(report.at("/ranking/0/digitScore").toString(), "10.0", "0.0", "null");
        assertThat(report.at("/tables/1/rows/1/values/0")).isEqualTo(report.at("/cells/2/summary/error/min"));
        assertThat(report.at("/tables/1/total/values/2").asDouble()).isCloseTo(4, within(1e-12));
    }
}
