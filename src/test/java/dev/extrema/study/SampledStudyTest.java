package dev.extrema.study;

import static dev.extrema.study.RemoteStudy.BOWL;
import static dev.extrema.study.RemoteStudy.PLANE;
import static dev.extrema.study.RemoteStudy.bowl;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.study.session.StudySessions;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What the sampler brings to a study, as seen over HTTP. */
class SampledStudyTest {
    private final LocalService service = LocalService.shared();
    private final Api api = service.api();

    private RemoteStudy create(String fields) {
        return RemoteStudy.create(api, fields);
    }

    @Test
    void itNeverWaitsAndAsksTheSameWhateverTheNodeRemembers() {
        List<List<JsonNode>> asked = new ArrayList<>();
        for (boolean forgetful : new boolean[] {false, true}) {
            RemoteStudy study = create("'budget': 12, 'workers': 3, 'seed': 9, " + BOWL);
            List<JsonNode> trials = new ArrayList<>(study.ask("'count': 2"));
            while (trials.size() < 12) {
                if (forgetful) {
                    service.bean(StudySessions.class).unparkAll();
                }
                study.tellBowl(trials.get(trials.size() - 1)); // the first stays open throughout
                trials.add(study.ask("").get(0));
            }
            assertThat(study.ask("")).isEmpty();
            study.tellBowl(trials.get(0), trials.get(11));
            assertThat(study.read().get("algorithm").asString()).isEqualTo("sampler");
            assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
            asked.add(trials);
        }
        assertThat(asked.get(1)).isEqualTo(asked.get(0));
    }

    @Test
    void aPoorTrialIsStoppedEarlyAndIsNeverBest() {
        RemoteStudy study = create("'budget': 20, " + BOWL);
        study.ask("'count': 9");
        for (int id = 1; id <= 8; id++) {
            for (int step = 1; step <= 4; step++) {
                assertThat(study.report(id, "'step': %d, 'value': %s".formatted(step, 20.0 - id - step)))
                        .as("each is the best so far")
                        .isFalse();
            }
            study.tell("{'id': %d, 'objectives': [%d]}".formatted(id, 16 - id)).expect(200);
        }
        assertThat(IntStream.rangeClosed(1, 3).anyMatch(step -> study.report(9, "'step': " + step + ", 'value': 99")))
                .isTrue();
        study.tell("{'id': 9, 'stopped': true}").expect(200);

        assertThat(study.list("trials").get(8).toString()).contains("\"STOPPED\"", "\"reports\":[[1.0,99.0]");
        assertThat(study.read().get("progress").toString()).contains("\"failed\":0", "\"stopped\":1");
        assertThat(study.read().at("/best/objectives/0").asDouble()).isEqualTo(8);
        assertThat(study.ask("")).hasSize(1);
    }

    @Test
    void aReportRenewsALeaseOrGivesItBack() {
        RemoteStudy study = create("'budget': 1, " + BOWL);
        List<JsonNode> held = study.ask("'worker': 'a', 'leaseSeconds': 0.001");
        study.report(1, "'leaseSeconds': 9999");
        study.report(1, "");
        assertThat(study.ask("'worker': 'b'")).isEmpty();
        study.report(1, "'leaseSeconds': 0");
        assertThat(study.ask("'worker': 'b'")).isEqualTo(held);

        assertThat(study.post("trials/1/progress", "'step': 1").faults())
                .singleElement()
                .asString()
                .startsWith("value");
        study.post("trials/2/progress", "").expect(404);
        study.post("cancel", "").expect(200);
        assertThat(study.report(1, "")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void underNoiseTheRecommendationIsNoFlukeAndTheAnalysisFindsWhatMatters(String algorithm) {
        RemoteStudy study = create("'algorithm': '%s', 'budget': 5, 'problem': {%s, 'objectives': [{}], 'noisy': true}"
                .formatted(algorithm, PLANE));
        Random noise = new Random(1);
        study.add(IntStream.range(0, 60)
                        .mapToObj(i -> "{'variables': {'x': %d, 'y': %d}, 'objectives': [%s]}"
                                .formatted(i % 5 - 2, i % 3, Math.pow(i % 5 - 2, 2) + 0.5 * noise.nextGaussian()))
                        .collect(Collectors.joining(", ")))
                .expect(201);

        JsonNode read = study.read();
        JsonNode advice = read.get("recommendation");
        assertThat(advice.at("/variables/x").asDouble()).isZero();
        assertThat(advice.at("/objectives/0").asDouble())
                .isGreaterThan(read.at("/best/objectives/0").asDouble())
                .isStrictlyBetween(
                        advice.at("/interval/0").asDouble(),
                        advice.at("/interval/1").asDouble());
        assertThat(api.all("studies?limit=50")).contains(read);

        JsonNode variables = api.get(study.path() + "/analysis").expect(200).get("variables");
        assertThat(variables
                        .valueStream()
                        .mapToDouble(variable -> variable.get("importance").asDouble())
                        .sum())
                .isBetween(0.999, 1.001);
        assertThat(variables
                        .valueStream()
                        .filter(variable -> variable.get("importance").asDouble() > 0.8))
                .singleElement()
                .matches(variable -> variable.get("name").asString().equals("x")
                        && variable.at("/effect/0").size() == 2);
        api.get(study.path() + "/analysis?objective=g").expect(400);
    }

    @Test
    void rulesAndConditionsHoldInEveryTrialAtAnyBudget() {
        String problem = """
                'problem': {'variables': [{'name': 'x', 'min': 0, 'max': 1}, {'name': 'y', 'min': 0, 'max': 1},
                                          {'name': 'way', 'values': ['a', null]},
                                          {'name': 'z', 'min': 0, 'max': 1, 'when': {'way': ['a']}}],
                            'rules': ['x + y <= 1'], 'objectives': [{}]}""";
        RemoteStudy study = create("'startPoints': [{'x': 0.25, 'y': 0.5, 'way': null}], " + problem);
        assertThat(study.add("{'variables': {'x': 1, 'y': 1, 'way': null, 'z': 0}, 'objectives': [-1]}")
                        .expect(201)
                        .get("best")
                        .isNull())
                .isTrue();
        List<JsonNode> points = study.work(8, point -> new double[] {bowl(point)}).stream()
                .map(trial -> trial.get("variables"))
                .toList();

        assertThat(points.get(0).toString()).isEqualTo("{\"x\":0.25,\"y\":0.5,\"way\":null}");
        assertThat(points)
                .hasSize(8)
                .allMatch(point -> point.get("x").asDouble() + point.get("y").asDouble() <= 1 + 1e-12)
                .allMatch(point -> point.has("z") != point.get("way").isNull());
        assertThat(create(problem)
                        .upload(study.csv("trials"))
                        .expect(201)
                        .get("accepted")
                        .asInt())
                .isEqualTo(9);
        assertThat(RemoteStudy.post(api, "'algorithm': 'de', " + problem).faults())
                .singleElement()
                .asString()
                .contains("cannot keep rules");
        RemoteStudy.post(api, "'startPoints': [{'x': 1, 'y': 1, 'way': null}], " + problem)
                .expect(400);
        assertThat(create("'problem': {" + PLANE + ", 'objectives': [{}], 'constraints': ['x + y <= 1']}")
                        .read()
                        .get("warnings")
                        .toString())
                .contains("rules");
    }
}
