package dev.extrema.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.StopReason;
import dev.extrema.fit.Fitting;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class OutcomeTest {
    private final Api api = LocalService.shared().api();

    private JsonNode run(String fields) {
        return api.run(("{'seed': 1, " + fields + "}").replace('\'', '"'));
    }

    private JsonNode analysis(JsonNode job) {
        return api.get("jobs/" + job.get("id").asString() + "/analysis").expect(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'runs': 2         | 'objectives': [{'formula': 'x + 2*y'}], 'constraints': ['x + y >= 3']  | OPTIMAL     | within a gap of
            'runs': 1         | 'constraints': ['x*y == 2', 'x - y == 1']                              | OPTIMAL     | any point that meets
            'runs': 2         | 'objectives': [{'formula': 'x'}], 'constraints': ['x + y >= 11']       | INFEASIBLE  | No point meets all
            'algorithm': 'de' | 'objectives': [{'formula': 'x + 2*y'}]                                 | BEST_FOUND  | 'de' was asked for
            'algorithm': 'de', 'targetValue': 4 | 'objectives': [{'formula': 'x + 2*y'}]               | BEST_FOUND  | stopped at the target
            'algorithm': 'de' | 'objectives': [{'formula': 'x'}], 'constraints': ['x <= 5', 'x + y >= 11'] | NO_SOLUTION | breaks 'x + y >= 11';
            'algorithm': 'de' | 'objectives': [{'formula': 'sqrt(-1 - x) + y'}]                        | NO_SOLUTION | sqrt(-1 - x) has no value
            'algorithm': 'nsga2' | 'objectives': [{'formula': 'x'}, {'formula': 'y - x'}]              | BEST_FOUND  | 'nsga2' was asked for
            'algorithm': 'nsga2' | 'objectives': [{'formula': 'x'}, {'formula': 'y'}], 'constraints': ['x >= 6'] | NO_SOLUTION | breaks 'x >= 6'
            'runs': 1         | 'kind': 'multimodal', 'objectives': [{'formula': 'sin(3*x) + (y - 1)^2'}] | BEST_FOUND | no others
            'runs': 1         | 'kind': 'dynamic', 'changeEvery': 500, 'objectives': [{'formula': '(x - t)^2 + y'}] | BEST_FOUND | moving optimum
            """)
    void everyKindOfJobSaysWhatItsAnswerIsWorth(String settings, String problem, String outcome, String words) {
        JsonNode job = run(settings + ", 'budget': 2000, 'problem': {'variables': [{'name': 'x', 'min': 0, 'max': 5},"
                + " {'name': 'y', 'min': 0, 'max': 5}], " + problem + "}");

        assertThat(job.get("status").asString()).isEqualTo("SUCCEEDED");
        assertThat(job.get("outcome").asString()).as("%s", job).isEqualTo(outcome);
        assertThat(job.get("outcomeReason").asString())
                .contains(words)
                .endsWith(".")
                .doesNotContain(". ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'name': 'r'}, {'name': 'h'}                     | 2*pi*r*(r + h) | 'pi*r^2*h == 1000' | 'r' went negative, so there is no best point; give it min: 0
            {'name': 'r'}, {'name': 'h'}                     | 2*pi*r*(r + h) | 'pi*r^2*h >= 1000' | 'r' went negative, so there is no best point; give it min: 0
            {'name': 'r', 'min': 0}, {'name': 'h'}           | (h + 3)^2 - sqrt(r) | 'r >= 1'      | as 'r' grows, so there is no best point; give 'r' a max
            {'name': 'r'}, {'name': 'h', 'min': 0, 'max': 1} | r^3 + h        | 'h <= 2'           | as 'r' falls
            """)
    void anUnboundedJobNamesTheBoundThatWouldStopIt(String variables, String formula, String constraint, String words) {
        JsonNode job = run(
                "'budget': 5000, 'problem': {'variables': [%s], 'objectives': [{'formula': '%s'}], 'constraints': [%s]}"
                        .formatted(variables, formula, constraint));

        assertThat(job.get("outcome").asString()).as("%s", job).isEqualTo("UNBOUNDED");
        assertThat(job.get("outcomeReason").asString()).as("%s", job).contains(words);
        assertThat(analysis(job).findValues("shadowPrice")).isNotEmpty().allMatch(JsonNode::isNull);
    }

    @Test
    void aFrontIsOptimalWhenEveryRunIsProved() {
        JsonNode job = run("'runs': 2, 'problem': {'variables': [{'name': 'n', 'type': 'integer', 'min': 0, 'max': 4}],"
                + " 'objectives': [{'formula': 'n'}, {'formula': '9 - 2*n'}]}");

        assertThat(job.get("outcome").asString()).as("%s", job).isEqualTo("OPTIMAL");
        assertThat(job.at("/proof/status").asString()).isEqualTo("optimal");
    }

    @Test
    void aTimeLimitIsNamed() {
        JsonNode job =
                run("'algorithm': 'random-search', 'benchmark': 'sphere', 'budget': 1e12, 'timeLimitSeconds': 0.05");

        assertThat(job.get("outcomeReason").asString()).contains("the time limit of 0.05 s cut it short");
    }

    @Test
    void aTimeLimitComesBeforeWhatWasNotFound() {
        JsonNode job = run(
                "'algorithm': 'random-search', 'budget': 1e12, 'timeLimitSeconds': 0.05, 'problem': {'variables':"
                        + " [{'name': 'x', 'min': 0, 'max': 9}], 'objectives': [{'formula': 'x'}], 'constraints': ['(x - pi)^2 <= 1e-28']}");

        assertThat(job.get("outcome").asString()).isEqualTo("NO_SOLUTION");
        assertThat(job.get("outcomeReason").asString()).startsWith("The time limit of 0.05 s cut it short; ");
    }

    @Test
    void aFitWithoutAValueNamesTheRow() {
        JsonNode job = run("'budget': 300, 'problem': {'definitions': {'t': [1, 0, 2, 3], 'y': [1, 2, 3, 4]},"
                + " 'fit': {'model': 'y = a + b*log(t)'}}");

        assertThat(job.get("outcome").asString()).isEqualTo("NO_SOLUTION");
        assertThat(job.get("outcomeReason").asString()).contains("log(t)", "row 2");
    }

    @Test
    void aModelThatWasNeverTriedIsNotBlamed() {
        Run run = new Run(
                Fitting.plan(
                        Fitting.read(
                                Fitting.problem("y = a*x", Map.of("x", List.of(1, 2), "y", List.of(2, 5)), Map.of())),
                        0),
                1);
        run.stop(StopReason.TIME_LIMIT);

        assertThat(run.execute().warnings()).isEmpty();
    }

    @Test
    void anImpossibleModelNamesItsConflictForFrontsToo() {
        for (String objectives : List.of("{'formula': 'x'}", "{'formula': 'x'}, {'formula': 'y'}")) {
            JsonNode job = run(
                    "'budget': 500, 'problem': {'variables': [{'name': 'x'}, {'name': 'y', 'min': 0, 'max': 5}], 'objectives': ["
                            + objectives + "], 'constraints': ['x <= 2', 'y >= 1', 'x + y >= 11']}");

            assertThat(job.get("outcomeReason").asString()).contains("'x + y >= 11'", "cannot hold together");
            assertThat(analysis(job).get("conflict").valueStream().map(JsonNode::asString))
                    .containsExactlyInAnyOrder("x <= 2", "x + y >= 11", "y <= 5");
        }
    }

    @Test
    void aCancelledJobSaysSoAndSumsUpOnlyWholeRuns() {
        String id = api.submit("""
                {"algorithm": "random-search", "benchmark": "sphere", "budget": 1e12, "runs": 2}""");
        JsonNode running = Api.eventually(() -> api.get("jobs/" + id).json(), job -> job.hasNonNull("best"));
        api.post("jobs/" + id + "/cancel", "").expect(200);
        JsonNode job = api.ended("jobs/" + id);

        assertThat(running.get("outcome").isNull()).isTrue();
        assertThat(job.get("outcome").asString()).isEqualTo("BEST_FOUND");
        assertThat(job.get("outcomeReason").asString()).contains("black box", "cancelled");
        assertThat(job.get("summary")).isEmpty();
    }

    @Test
    void theListIsFilteredByOutcomeAndFindsAJobByItsTitle() {
        JsonNode searched = run("'tags': ['worth'], 'algorithm': 'de', 'benchmark': 'ackley', 'budget': 10,"
                + " 'benchmarkParameters': {'dimension': 3}");
        JsonNode broken = run("'tags': ['worth'], 'algorithm': 'de', 'budget': 10, 'problem': {'variables':"
                + " [{'name': 'x', 'min': 0, 'max': 1}], 'objectives': [{'formula': 'x'}], 'constraints': ['x >= 2']}");

        assertThat(searched.get("title").asString()).isEqualTo("de on ackley, 3-D");
        assertThat(ids("name=DE%20on%20ackley,%203")).containsExactly(searched.get("id"));
        assertThat(broken.get("title").asString()).isEqualTo("Minimise x");
        assertThat(ids("name=minimise%20X")).containsExactly(broken.get("id"));
        assertThat(broken.get("warnings")).contains(broken.get("outcomeWarning"));
        assertThat(broken.get("outcomeWarning").asString()).startsWith("No feasible point");
        assertThat(searched.get("outcomeWarning").isNull()).isTrue();
        assertThat(ids("outcome=no_solution")).containsExactly(broken.get("id"));
        assertThat(ids("outcome=NO_SOLUTION,BEST_FOUND")).hasSize(2);
        assertThat(ids("outcome=OPTIMAL")).isEmpty();
        assertThat(api.get("jobs?outcome=OPTIMUM").expect(400).get("detail").asString())
                .contains("'OPTIMAL'");
    }

    private List<JsonNode> ids(String filter) {
        return api.get("jobs?tag=worth&" + filter)
                .expect(200)
                .get("items")
                .valueStream()
                .map(job -> job.get("id"))
                .toList();
    }

    /** The near depot's 50 exactly cover the need, so one unit more comes from afar, and one less is saved nearby. */
    @Test
    void aCornerHasOnePriceUpAndAnotherDown() {
        JsonNode analysis = analysis(run("""
                'problem': {'variables': [{'name': 'near', 'min': 0}, {'name': 'far', 'min': 0}],
                 'objectives': [{'formula': '5*near + 10*far'}], 'constraints': ['near + far >= 50', 'near <= 50']}"""));

        assertThat(analysis.at("/constraints/0/shadowPrice").asDouble()).isCloseTo(10, within(1e-6));
        assertThat(analysis.at("/constraints/0/shadowPriceDown").asDouble()).isCloseTo(-5, within(1e-6));
        assertThat(analysis.at("/constraints/1/shadowPrice").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(analysis.at("/constraints/1/shadowPriceDown").asDouble()).isCloseTo(5, within(1e-6));
        assertThat(analysis.get("conflict")).isEmpty();
    }

    @Test
    void choicesLeaveOutWhatWasDerivedAndMakeTheSameJob() {
        JsonNode job = run("'algorithm': 'de', 'algorithmParameters': {'populationSize': 13}, 'benchmark': 'sphere',"
                + " 'benchmarkParameters': {'dimension': 2}, 'targetError': 1");

        JsonNode choices =
                api.get("jobs/" + job.get("id").asString() + "/choices").expect(200);

        assertThat(choices.get("algorithmParameters")).hasToString("{\"populationSize\":13}");
        assertThat(choices.get("benchmarkParameters")).hasToString("{\"dimension\":2}");
        assertThat(choices.propertyNames()).doesNotContain("budget", "timeLimitSeconds");
        assertThat(api.run(choices.toString()).get("request")).isEqualTo(job.get("request"));
    }
}
