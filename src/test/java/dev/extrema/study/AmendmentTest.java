package dev.extrema.study;

import static dev.extrema.study.RemoteStudy.BOWL;
import static dev.extrema.study.RemoteStudy.PLANE;
import static dev.extrema.study.RemoteStudy.bowl;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Earlier results, corrections and new budgets, with the sampler and with a run that is replayed. */
class AmendmentTest {
    private static final String MIXED = """
            'budget': 6, 'seed': 1, 'problem': {
              'variables': [{'name': 'id', 'min': 0, 'max': 1}, {'name': '=mode', 'values': ['-a', 'b, c', 2, true, null]},
                            {'name': 'm', 'size': [2, 2], 'type': 'integer', 'min': 0, 'max': 9}],
              'objectives': [{'name': 'status'}, {'name': 'life time', 'goal': 'maximize'}], 'constraints': ['heat']}""";

    private final Api api = LocalService.shared().api();

    private RemoteStudy create(String fields) {
        return RemoteStudy.create(api, fields);
    }

    private RemoteStudy bowlStudy(String algorithm, int budget) {
        return create("'algorithm': '%s', 'budget': %d, 'seed': 4, %s".formatted(algorithm, budget, BOWL));
    }

    private static double best(RemoteStudy study) {
        return study.read().at("/best/objectives/0").asDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void earlierResultsSpendNoBudgetAndOneOutsideIsNeverBest(String algorithm) {
        RemoteStudy study = bowlStudy(algorithm, 5);
        JsonNode answer = study.add("""
                        {'variables': {'x': 1, 'y': -2}, 'objectives': [0]},
                        {'variables': {'x': 7, 'y': 0}, 'objectives': [-9]},
                        {'variables': {'x': 0, 'y': 0}, 'failed': true},
                        {'variables': {'x': 3, 'y': 3}}""").expect(201);
        assertThat(answer.get("ids").toString()).isEqualTo("[1,2,3,4]");
        assertThat(answer.get("warnings").toString()).contains("never the best: 2.");

        List<JsonNode> asked = study.workOnBowl(99);
        assertThat(asked).hasSize(5);
        assertThat(asked.get(0).toString()).isEqualTo("{\"id\":4,\"variables\":{\"x\":3.0,\"y\":3.0}}");
        JsonNode read = study.read();
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
        assertThat(read.get("progress").toString()).contains("\"evaluations\":5", "\"imported\":3", "\"failed\":0");
        assertThat(read.at("/best/variables").toString()).isEqualTo("{\"x\":1.0,\"y\":-2.0}");
        assertThat(read.at("/summary/best/mean").asDouble()).isZero();
        assertThat(read.at("/recommendation/interval").toString()).isEqualTo("[0.0,0.0]");
        assertThat(read.get("warnings").toString().contains("started again")).isEqualTo(algorithm.equals("de"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void aCorrectedTypoMovesTheBestAndTakesBackATargetThatItReached(String algorithm) {
        RemoteStudy study = create("'algorithm': '%s', 'budget': 8, 'targetValue': -1, %s".formatted(algorithm, BOWL));
        study.workOnBowl(3);
        double honest = best(study);
        study.ask("");
        study.tell("{'id': 4, 'objectives': [-500]}").expect(200);
        assertThat(study.outcome()).isEqualTo("SUCCEEDED TARGET");

        study.patch("/trials/4", "'objectives': [500]").expect(200);
        JsonNode trial = study.patch("/trials/4", "'objectives': [500]").expect(200);
        study.tell("{'id': 4, 'objectives': [-500]}").expect(200);
        assertThat(trial.get("corrections"))
                .singleElement()
                .matches(was -> was.at("/objectives/0").asDouble() == -500);
        assertThat(best(study)).isEqualTo(honest);
        assertThat(study.read().at("/summary/best/mean").asDouble()).isEqualTo(honest);
        assertThat(study.workOnBowl(99)).hasSize(4);

        study.patch("/trials/1", "'failed': true").expect(200);
        assertThat(study.read().at("/progress/failed").asInt()).isEqualTo(1);
        study.patch("/trials/1", "'variables': {'x': 1}, 'objectives': [0]").expect(200);
        assertThat(study.read().at("/best/variables/x").asDouble()).isEqualTo(1);
        assertThat(study.read().at("/progress/failed").asInt()).isZero();
        study.patch("/trials/1", "'variables': {'x': 6}").expect(200);
        assertThat(best(study)).isPositive();
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de", "surrogate"})
    void aLargerBudgetReopensAStudyThatSpentItsOwn(String algorithm) {
        RemoteStudy study = bowlStudy(algorithm, 6);
        List<JsonNode> asked = new ArrayList<>(study.workOnBowl(99));
        assertThat(study.patch("", "'budget': 5").faults())
                .singleElement()
                .asString()
                .contains("at least 6");
        JsonNode renamed =
                study.patch("", "'name': 'Zweiter Ofen', 'tags': ['kiln']").expect(200);
        assertThat(renamed.get("status").asString()).isEqualTo("SUCCEEDED");
        assertThat(api.all("studies?name=ter%20of&tag=kiln")).contains(renamed);

        JsonNode reopened = study.patch("", "'budget': 10, 'workers': 2").expect(200);
        assertThat(reopened.get("finishedAt").isNull()).isTrue();
        asked.addAll(study.workOnBowl(99));
        assertThat(asked)
                .extracting(trial -> trial.get("variables"))
                .hasSize(10)
                .doesNotHaveDuplicates();
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
        assertThat(api.get(study.path() + "/trace?format=csv").text()).contains("\n10,");
    }

    @Test
    void aLongerTimeLimitReopensAStudyButNothingReopensACancelledOne() {
        RemoteStudy study = create("'budget': 5, 'timeLimitSeconds': 0.01, " + BOWL);
        study.ask("");
        api.ended(study.path());
        study.patch("", "'timeLimitSeconds': 9999").expect(200);
        assertThat(study.ask("")).hasSize(1);

        study.post("cancel", "").expect(200);
        study.patch("", "'budget': 50").expect(200);
        assertThat(study.outcome()).isEqualTo("CANCELLED CANCELLED");
        study.add("{'variables': {'x': 0, 'y': 0}}").expect(409);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "nsga2"})
    void aFrontFollowsACorrectionAndLeavesOutAPartialResult(String algorithm) {
        RemoteStudy study = create(
                "'algorithm': '%s', 'budget': 4, 'problem': {%s, 'objectives': [{}, {}]}".formatted(algorithm, PLANE));
        study.ask("'count': 4");
        study.tell("{'id': 1, 'objectives': [1, 3]}, {'id': 2, 'objectives': [2, 2]},"
                        + " {'id': 3, 'objectives': [0, 0]}, {'id': 4, 'objectives': [null, -1]}")
                .expect(200);
        assertThat(study.list("solutions")).hasSize(1);
        study.patch("/trials/3", "'objectives': [3, 1]").expect(200);

        assertThat(study.list("solutions"))
                .extracting(solution -> solution.get("objectives").toString())
                .containsExactlyInAnyOrder("[1.0,3.0]", "[2.0,2.0]", "[3.0,1.0]");
        assertThat(study.list("trials").get(3).get("objectives").toString()).isEqualTo("[null,-1.0]");
    }

    @Test
    void aFinishedMultimodalStudyKeepsItsOptimaThroughACorrection() {
        RemoteStudy study = create("""
                'budget': 200, 'seed': 1,
                'problem': {'kind': 'multimodal', 'variables': [{'name': 'x', 'min': -2, 'max': 2}], 'objectives': [{}]}""");
        study.work(999, point -> new double[] {Math.pow(Math.abs(point.get("x").asDouble()) - 1, 2)});
        List<JsonNode> optima = study.list("solutions");
        study.add("{'variables': {'x': 0}, 'objectives': [1]}").expect(201);
        assertThat(study.list("solutions")).hasSize(2).containsExactlyInAnyOrderElementsOf(optima);
    }

    @Test
    void aStudysOwnExportIsImportedWhole() {
        RemoteStudy first = create(MIXED);
        assertThat(first.csv("trials"))
                .startsWith("id,status,id_2,'=mode,\"m[1, 1]\"")
                .contains("status_2,life time,heat");
        assertThat(first.csv("solutions")).endsWith("life time,heat,feasible,violation,knee\r\n");
        String point = "'variables': {'id': 0.1234567890123, '=mode': %s, 'm': [[1, 2], [3, 4]]}";
        first.add(Stream.of(
                                point.formatted("'-a'") + ", 'objectives': [-1e-30, 2], 'constraints': [0.5]",
                                point.formatted("'b, c'") + ", 'objectives': [null, 2], 'constraints': [-1]",
                                point.formatted("2") + ", 'failed': true",
                                point.formatted("true") + ", 'stopped': true",
                                point.formatted("null"))
                        .collect(Collectors.joining("}, {", "{", "}")))
                .expect(201);

        RemoteStudy second = create(MIXED);
        assertThat(second.upload(first.csv("trials")).expect(201).get("warnings"))
                .isEmpty();
        for (String field : List.of("status", "variables", "objectives", "constraints")) {
            assertThat(second.list("trials").stream().map(trial -> trial.get(field)))
                    .containsExactlyElementsOf(first.list("trials").stream()
                            .map(trial -> trial.get(field))
                            .toList());
        }
    }

    @Test
    void aChoiceMayBeTypedLooselyButIsNeverGuessed() {
        RemoteStudy study = create("""
                'problem': {'objectives': [{}], 'variables': [{'name': 'the solvent', 'values': ['éthanol', '1', 1, null]},
                                                              {'name': 'stir', 'values': [true, false]}]}""");
        study.upload("The_Solvent,stir,f\nE\u0301thanol,Yes,1\nnone,0,2\n").expect(201);

        assertThat(study.list("trials"))
                .map(trial -> trial.get("variables").toString())
                .containsExactly(
                        "{\"the solvent\":\"éthanol\",\"stir\":true}", "{\"the solvent\":null,\"stir\":false}");
        assertThat(study.upload("the solvent,stir,f\n1,true,1\n").faults())
                .singleElement()
                .asString()
                .contains("row 2", "may be the value '1' or 1");
    }

    @Test
    void theSolutionsTableHoldsAMatrixBesideAVariableThatIsLeftOut() {
        RemoteStudy study = create("""
                'problem': {'objectives': [{}], 'variables': [{'name': 'a', 'values': [0, 1]},
                    {'name': 'b', 'min': 0, 'max': 1, 'when': {'a': [1]}}, {'name': 'm', 'size': [1, 2], 'min': 0, 'max': 9}]}""");
        study.add("{'variables': {'a': 0, 'm': [[3, 4]]}, 'objectives': [5]}").expect(201);
        assertThat(study.csv("solutions")).contains("\n0,,3.0,4.0,5.0,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void aPointThatWasNotUsedAfterAllIsAskedAgain(String algorithm) {
        RemoteStudy study = create("""
                'algorithm': '%s', 'budget': 9,
                'problem': {'objectives': [{}], 'variables': [{'name': 'a', 'values': [1, 2, 3]}]}""".formatted(algorithm));
        List<JsonNode> asked =
                study.work(9, variables -> new double[] {variables.get("a").asDouble()});
        assertThat(study.outcome()).isEqualTo("SUCCEEDED EXHAUSTED");

        study.patch("/trials/1", "'variables': " + asked.get(1).get("variables"))
                .expect(200);
        assertThat(study.work(9, variables -> new double[] {0}))
                .map(trial -> trial.get("variables"))
                .containsExactly(asked.get(0).get("variables"));
        assertThat(study.outcome()).isEqualTo("SUCCEEDED EXHAUSTED");
    }

    @Test
    void aTableIsReadByItsHeadingsAndStoredOnceUnderAKey() {
        RemoteStudy study = bowlStudy("auto", 5).at(api.with("Idempotency-Key", "sheet"));
        String table = "Who;F;Y (mm);x\nAda;2,5;1,5;0\nBo;failed;2;2\nCy;;3;3\n";
        JsonNode answer = study.upload(table).expect(201);

        assertThat(study.upload(table).expect(201)).isEqualTo(answer);
        study.upload(table + "Di;1;1;1\n").expect(409);
        assertThat(answer.get("warnings").toString()).contains("left out", "Who", "handed out next: 4.");
        assertThat(answer.get("best").toString()).contains("{\"x\":0.0,\"y\":1.5},\"objectives\":[2.5]");
        assertThat(study.list("trials"))
                .extracting(trial -> trial.get("status").asString())
                .containsExactly("SUCCEEDED", "FAILED", "OPEN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x,y,f/1,1,1/2,two,2/3,3,3 | row 3, column
            x,y,f/1,1,1/2,,2          | row 3, column y: is missing
            x,y,f/1,1,1/9,1,          | row 3, column x: 9 is outside its bounds
            1,1,1/2,2,2               | has no headings
            x,y,ff/1,1,1              | has no column headed 'f'
            """)
    void aFaultyTableIsNamedAndNothingIsStored(String table, String fault) {
        RemoteStudy study = bowlStudy("auto", 5);
        assertThat(study.upload(table.replace('/', '\n')).faults())
                .singleElement()
                .asString()
                .contains(fault);
        assertThat(study.list("trials")).isEmpty();
    }

    @Test
    void everyFaultOfAnImportOrACorrectionIsListed() {
        RemoteStudy study = bowlStudy("auto", 1);
        assertThat(study.add("{'variables': {'x': 1, 'y': 1}, 'objectives': [1]}, {'variables': {'x': 'a', 'z': 1},"
                                + " 'objectives': [1, 2]}, {}")
                        .faults())
                .extracting(fault -> fault.substring(0, fault.indexOf(':')))
                .containsExactlyInAnyOrder(
                        "trials[1].variables.x",
                        "trials[1].variables.y",
                        "trials[1].variables.z",
                        "trials[1].objectives",
                        "trials[2].variables");
        study.add("{'variables': {'x': 1, 'y': 1}}, {'variables': {'x': 2, 'y': 1}}")
                .expect(409);
        study.patch("/trials/1", "'failed': true").expect(404);

        JsonNode open = study.ask("").get(0);
        study.patch("/trials/1", "").expect(400);
        study.patch("/trials/1", "'failed': true, 'objectives': [1]").expect(400);
        study.patch("/trials/1", "'objectives': [%s]".formatted(bowl(open.get("variables"))))
                .expect(200);
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
    }
}
