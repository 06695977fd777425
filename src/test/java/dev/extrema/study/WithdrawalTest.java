package dev.extrema.study;

import static dev.extrema.study.RemoteStudy.BOWL;
import static dev.extrema.study.RemoteStudy.PLANE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Undoing mistakes: a trial, a table loaded twice, and a cancel. */
class WithdrawalTest {
    private static final String TABLE = "x,y,f\n1,1,9\n2,2,17\n3,3,failed\n4,4,45\n";

    private final Api api = LocalService.shared().api();

    private RemoteStudy study(String fields) {
        return RemoteStudy.create(api, fields + ", " + BOWL);
    }

    private static List<Integer> ids(List<JsonNode> trials) {
        return trials.stream().map(trial -> trial.get("id").asInt()).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void aWithdrawnTrialCountsForNothingAndGivesItsBudgetBack(String algorithm) {
        RemoteStudy study = study("'algorithm': '%s', 'budget': 4".formatted(algorithm));
        study.ask("'count': 4");
        study.tell("{'id': 1, 'objectives': [5]}, {'id': 2, 'objectives': [-99]}, {'id': 3, 'failed': true}");
        study.tell("{'id': 4, 'objectives': [3]}");
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");

        study.withdraw("/2").expect(204);
        study.withdraw("/3").expect(204);

        JsonNode read = study.read();
        assertThat(read.get("status").asString()).isEqualTo("RUNNING");
        assertThat(read.at("/best/objectives/0").asDouble()).isEqualTo(3);
        assertThat(read.at("/summary/best/mean").asDouble()).isEqualTo(3);
        assertThat(read.get("progress").toString())
                .contains("\"evaluations\":2,\"failed\":0,\"open\":0", "\"withdrawn\":2");
        assertThat(ids(study.list("trials"))).containsExactly(1, 4);
        assertThat(study.csv("trials") + study.csv("trace") + study.csv("solutions"))
                .doesNotContain("-99");
        api.get(study.path() + "/trials/2").expect(404);
        study.withdraw("/2").expect(404);
        study.withdraw("/5").expect(404);
        study.patch("/trials/2", "'objectives': [1]").expect(404);
        assertThat(study.tell("{'id': 2, 'objectives': [-99]}")
                        .expect(200)
                        .get("accepted")
                        .asInt())
                .as("a late retry")
                .isZero();
        assertThat(ids(study.workOnBowl(99))).containsExactly(5, 6);
        assertThat(study.csv("trace")).as("by the trials' ids").contains("\n1,5.0", "\n4,3.0", "\n6,");
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "one-plus-one-es"})
    void nothingIsLearntFromAWithdrawnTable(String algorithm) {
        List<List<JsonNode>> later = new ArrayList<>();
        for (String mistake : List.of("4,4,-50\n3,4,-40\n", "-4,0,-7\n-3,-3,failed\n")) {
            RemoteStudy study = study("'algorithm': '%s', 'budget': 12, 'seed': 1".formatted(algorithm));
            study.upload(TABLE).expect(201);
            study.upload("x,y,f\n" + mistake).expect(201);
            assertThat(study.list("trials").get(5).get("addedWith").toString()).isEqualTo("[5,6]");
            study.withdraw("?first=5&last=7").expect(404);
            study.withdraw("?first=5&last=6").expect(204);
            assertThat(study.read().get("progress").toString()).contains("\"imported\":4,\"importedFailed\":1");
            assertThat(study.read().at("/best/objectives/0").asDouble()).isEqualTo(9);
            List<JsonNode> trials = new ArrayList<>();
            while (trials.size() < 12) {
                trials.add(study.workOnBowl(1).get(0));
            }
            later.add(trials);
        }
        assertThat(later.get(1)).isEqualTo(later.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "one-plus-one-es"})
    void anOpenTrialThatIsWithdrawnHoldsNothingUpAndIsNotAskedAgain(String algorithm) {
        RemoteStudy study = study("'algorithm': '%s', 'budget': 2".formatted(algorithm));
        JsonNode unwanted = study.ask("'worker': 'w'").get(0);
        study.withdraw("/1").expect(204);

        assertThat(study.report(1, "")).isTrue();
        assertThat(study.tell("{'id': 1, 'objectives': [1]}").expect(409).toString())
                .contains("withdrawn");
        List<JsonNode> next = study.ask("'worker': 'w'");
        assertThat(ids(next)).containsExactly(2);
        assertThat(next.get(0).get("variables")).isNotEqualTo(unwanted.get("variables"));
    }

    @Test
    void aFrontAndATargetFollowAWithdrawal() {
        RemoteStudy front = RemoteStudy.create(api, "'budget': 9, 'problem': {" + PLANE + ", 'objectives': [{}, {}]}");
        front.upload("x,y,f1,f2\n0,0,1,5\n1,1,5,1\n2,2,0,0\n").expect(201);
        assertThat(front.list("solutions")).hasSize(1);
        front.withdraw("/3").expect(204);
        assertThat(front.list("solutions")).hasSize(2);

        RemoteStudy reached = study("'budget': 9, 'targetValue': 0.5");
        reached.upload("x,y,f\n0,0,0.05\n").expect(201);
        assertThat(reached.outcome()).isEqualTo("SUCCEEDED TARGET");
        reached.post("resume", "").expect(409);
        reached.withdraw("/1").expect(204);
        assertThat(reached.read().get("best").isNull()).isTrue();
        assertThat(reached.ask("")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void aStudysOwnTableFilledInTellsItsOpenTrials(String algorithm) {
        RemoteStudy study = study("'algorithm': '%s', 'budget': 3".formatted(algorithm));
        List<String> rows = study.ask("'count': 3").stream()
                .map(trial -> String.format(
                        Locale.ROOT,
                        "%s,%.7g,%.7g,",
                        trial.get("id"),
                        trial.at("/variables/x").asDouble(),
                        trial.at("/variables/y").asDouble()))
                .toList();
        String sheet = "id,x,y,f\n%s7\n%sfailed\n%s".formatted(rows.toArray());

        JsonNode first = study.upload(sheet + "\n9,1,1,8").expect(201);
        assertThat(first.toString()).contains("\"ids\":[4],\"told\":[1,2]");
        assertThat(study.read().get("progress").toString()).contains("\"evaluations\":2,\"failed\":1,\"open\":1");
        assertThat(study.upload(sheet + "5").expect(201).toString()).contains("\"ids\":[],\"told\":[3]");
        assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
        assertThat(study.read().at("/best/objectives/0").asDouble()).isEqualTo(5);
        assertThat(study.upload(sheet + "5").expect(201).get("warnings").toString())
                .contains("1, 2, 3 were left out");
        assertThat(study.list("trials")).hasSize(4);
    }

    @Test
    void aTableLoadedAgainAddsOnlyItsNewRows() {
        RemoteStudy study = study("'budget': 9");
        study.upload(TABLE).expect(201);
        study.patch("/trials/2", "'objectives': [18]").expect(200);

        JsonNode again = study.upload(TABLE).expect(201);
        assertThat(again.get("accepted").asInt()).isZero();
        assertThat(again.get("warnings").toString()).contains("trials 1, 2, 3, 4 were left out");
        assertThat(study.upload(study.csv("trials")).expect(201).get("ids")).isEmpty();
        String grown = TABLE + "0,1,10\n0,2,17\n0,3,26\n0,4,37\n1,1,9\n";
        assertThat(study.upload(grown).expect(201).get("ids").toString()).isEqualTo("[5,6,7,8,9]");

        JsonNode replicates = study.upload("x,y,f\n4,4,45\n4,4,46\n4,4,44\n").expect(201);
        assertThat(replicates.get("accepted").asInt()).isEqualTo(3);
        assertThat(replicates.get("warnings").toString()).contains("trial 4, and counts again");
        byte[] table = TABLE.getBytes(StandardCharsets.UTF_8);
        assertThat(api.upload(study.path() + "/trials", "table", table, "repeats", "keep")
                        .expect(201)
                        .get("ids"))
                .hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "de"})
    void aResumedStudyGoesOnAsIfItHadNotBeenCancelled(String algorithm) {
        List<List<JsonNode>> asked = new ArrayList<>();
        for (boolean cancelled : new boolean[] {false, true}) {
            RemoteStudy study = study("'algorithm': '%s', 'budget': 9, 'seed': 2".formatted(algorithm));
            List<JsonNode> open = study.ask("'count': 3");
            study.tellBowl(open.get(0), open.get(2));
            if (cancelled) {
                study.post("cancel", "").expect(200);
                JsonNode resumed = study.post("resume", "").expect(200);
                assertThat(resumed.toString()).contains("\"RUNNING\",\"stopReason\":null", "\"finishedAt\":null");
                study.post("resume", "").expect(200);
            }
            study.tellBowl(open.get(1));
            asked.add(study.workOnBowl(99));
            assertThat(study.outcome()).isEqualTo("SUCCEEDED BUDGET");
            assertThat(study.post("resume", "").expect(409).toString()).contains("Raise the budget");
        }
        assertThat(asked.get(1)).hasSize(6).isEqualTo(asked.get(0));
    }

    @Test
    void aStudysChoicesLeaveOutWhatWasDerived() {
        RemoteStudy study = study("'algorithm': 'l-shade', 'seed': 4, 'workers': 3");
        assertThat(study.read()
                        .at("/request/algorithmParameters/populationSize")
                        .asInt())
                .isEqualTo(36);
        assertThat(api.get(study.path() + "/choices").expect(200).propertyNames())
                .containsExactly("algorithm", "problem", "workers", "seed");
    }

    @Test
    void aTimeLimitCanBeRemoved() {
        RemoteStudy study = study("'budget': 9, 'timeLimitSeconds': 0.001");
        study.ask("");
        Api.eventually(study::outcome, "SUCCEEDED TIME_LIMIT"::equals);
        study.post("resume", "").expect(409);
        assertThat(study.patch("", "'timeLimitSeconds': 0")
                        .expect(200)
                        .get("request")
                        .has("timeLimitSeconds"))
                .isFalse();
        assertThat(study.ask("")).hasSize(1);
    }

    @Test
    void trialsArePagedFromEitherEndPastThoseWithdrawn() {
        RemoteStudy study = study("'algorithm': 'random-search', 'workers': 450");
        study.ask("'worker': 'bench'");
        study.workOnBowl(449);
        study.withdraw("?first=4&last=447").expect(204);

        assertThat(ids(study.list("trials?limit=2"))).containsExactly(1, 2, 3, 448, 449, 450);
        JsonNode newest = api.get(study.path() + "/trials?order=newest&limit=4").expect(200);
        assertThat(ids(newest.get("items").valueStream().toList())).containsExactly(450, 449, 448, 3);
        assertThat(ids(study.list("trials?order=newest&limit=2"))).containsExactly(450, 449, 448, 3, 2, 1);
        assertThat(ids(study.list("trials?status=open&worker=bench"))).containsExactly(1);
        api.get(study.path() + "/trials?status=lost").expect(400);
    }
}
