package dev.extrema.study;

import static dev.extrema.study.RemoteStudy.BOWL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Asks that fix some variables, and asks that would take long. */
class AskTest {
    private static final String KITCHEN = """
            'budget': 40, 'problem': {'objectives': [{}], 'rules': ['a + b + c == 100'], 'variables': [
                {'name': 'a', 'min': 0, 'max': 100}, {'name': 'b', 'min': 0, 'max': 60}, {'name': 'c', 'min': 0, 'max': 30},
                {'name': 'heat', 'min': 20, 'max': 90, 'step': 5}, {'name': 'oven', 'values': ['gas', 'fan']},
                {'name': 'speed', 'min': 1, 'max': 999, 'scale': 'log', 'when': {'oven': ['fan']}}]}""";

    private final Api api = LocalService.shared().api();

    @Test
    void everyTrialOfAnAskHasItsFixedValuesAndMeetsTheRules() {
        RemoteStudy study = RemoteStudy.create(api, KITCHEN);
        study.ask("'count': 2, 'worker': 'w'");
        for (int round = 0; round < 4; round++) {
            List<JsonNode> trials =
                    study.ask("'count': 5, 'worker': 'w', 'fixed': {'a': 33.3, 'heat': 50, 'oven': 'fan', 'speed': 7}");
            assertThat(trials)
                    .extracting(trial -> trial.get("variables"))
                    .hasSize(5)
                    .doesNotHaveDuplicates()
                    .allSatisfy(point -> {
                        assertThat(point.toString())
                                .contains("\"a\":33.3,", "\"heat\":50", "\"oven\":\"fan\",\"speed\":7.0");
                        assertThat(point.get("b").asDouble() + point.get("c").asDouble())
                                .isCloseTo(66.7, within(1e-6));
                    });
            assertThat(study.ask("'count': 5, 'worker': 'w', 'fixed': {'a': 33.3}"))
                    .as("a retry")
                    .isEqualTo(trials);
            study.tell(trials, point -> new double[] {Math.pow(point.get("c").asDouble() - 12, 2)});
        }
        assertThat(study.read().at("/best/variables/c").asDouble()).isCloseTo(12, within(1.0));

        for (String impossible : List.of(
                "'a': 5", "'heat': 52", "'heat': 95", "'hat': 50", "'speed': 7", "'oven': 'wood'", "'a': null")) {
            assertThat(study.post("ask", "'fixed': {" + impossible + "}")
                            .expect(400)
                            .at("/errors/0/field")
                            .asString())
                    .startsWith("fixed");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'algorithm': 'de', 'budget': 12", "'budget': 5000"})
    void otherAlgorithmsTakeFixedValuesToo(String fields) {
        RemoteStudy study = RemoteStudy.create(api, fields + ", " + BOWL);
        study.workOnBowl(4);
        List<JsonNode> trials = study.ask("'count': 3, 'fixed': {'y': -2}");
        assertThat(trials).hasSize(3).allMatch(trial -> trial.at("/variables/y").asDouble() == -2);
        study.tellBowl(trials.toArray(JsonNode[]::new));
        assertThat(study.workOnBowl(5)).hasSize(5);
    }

    @Test
    void aStudyGoesOnWhenTheFixedValuesHaveNoPointLeft() {
        RemoteStudy study = RemoteStudy.create(api, """
                'budget': 9, 'problem': {'objectives': [{}],
                    'variables': [{'name': 'x', 'values': [1, 2]}, {'name': 'y', 'values': [3, 4]}]}""");
        List<JsonNode> trials = study.ask("'count': 5, 'fixed': {'x': 2}");
        assertThat(trials).hasSize(2);
        JsonNode told = study.post(
                        "tell",
                        "'results': [{'id': 1, 'objectives': [1]}, {'id': 2, 'objectives': [2]}], 'ask': {'fixed': {'x': 2}}")
                .expect(200);
        assertThat(told.get("accepted").asInt())
                .as("a refused ask does not deny the results")
                .isEqualTo(2);
        study.post("ask", "'fixed': {'x': 2}").expect(409);
        assertThat(study.workOnBowl(9)).hasSize(2);
    }

    @Test
    void aLongAskGivesWhatItHasAndKeepsNobodyWaiting() {
        RemoteStudy study = RemoteStudy.create(api, """
                'budget': 2000, 'problem': {'objectives': [{}], 'variables': [{'name': 'x', 'size': 100, 'min': 0, 'max': 1}]}""");
        List<JsonNode> first = study.ask("'count': 120");
        study.tell(first.subList(1, first.size()), point ->
                new double[] {point.at("/x/0").asDouble()});

        CompletableFuture<List<JsonNode>> many = CompletableFuture.supplyAsync(() -> study.ask("'count': 1000"));
        Api.eventually(AskTest::samplerComputes, computes -> computes);
        study.tell("{'id': 1, 'objectives': [-1]}").expect(200);
        assertThat(samplerComputes()).as("the tell was answered meanwhile").isTrue();
        assertThat(many.join()).hasSizeBetween(1, 999);

        many = CompletableFuture.supplyAsync(() -> study.ask("'count': 1000"));
        Api.eventually(AskTest::samplerComputes, computes -> computes);
        assertThat(study.post("cancel", "").expect(200).get("status").asString())
                .isEqualTo("CANCELLED");
        assertThat(many.join()).isEmpty();
    }

    private static boolean samplerComputes() {
        return Thread.getAllStackTraces().values().stream()
                .map(Arrays::toString)
                .anyMatch(stack -> stack.contains("Sampler.propose"));
    }
}
