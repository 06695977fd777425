package dev.extrema.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Many workers on one study. */
final class Crowd {
    private static final int WORKERS = 6;
    private static final int BUDGET = 150;

    private Crowd() {}

    /** Each worker turns from node to node. The study must go as it does for one worker on one node. */
    static void worksAsOneWorkerDoes(List<Api> nodes) {
        String request =
                "'algorithm': 'jde', 'algorithmParameters': {'populationSize': 10}, 'seed': 2, 'budget': %d, %s"
                        .formatted(BUDGET, RemoteStudy.BOWL);
        RemoteStudy study = RemoteStudy.create(nodes.get(0), request);
        assertThat(workOn(study, nodes)).isEqualTo(BUDGET);

        RemoteStudy alone = RemoteStudy.create(nodes.get(0), request);
        assertThat(study.list("trials"))
                .extracting(trial -> trial.get("variables"))
                .isEqualTo(alone.workOnBowl(BUDGET).stream()
                        .map(trial -> trial.get("variables"))
                        .toList());
        for (String field : List.of("status", "progress", "best", "summary", "warnings")) {
            assertThat(study.read().get(field)).isEqualTo(alone.read().get(field));
        }
    }

    /** How many trials they told. */
    static int workOn(RemoteStudy study, List<Api> nodes) {
        List<CompletableFuture<Integer>> workers = new ArrayList<>();
        for (int worker = 0; worker < WORKERS; worker++) {
            int number = worker;
            workers.add(
                    CompletableFuture.supplyAsync(() -> work(study, nodes, number), task -> new Thread(task).start()));
        }
        return workers.stream().mapToInt(CompletableFuture::join).sum();
    }

    /** How many trials it was the first to tell. */
    private static int work(RemoteStudy study, List<Api> nodes, int number) {
        int told = 0;
        for (int turn = number; ; turn++) {
            JsonNode answer = study.at(nodes.get(turn % nodes.size()))
                    .post("ask?wait=5", "'count': 2, 'worker': 'w" + number + "'")
                    .expect(200);
            if (!answer.get("status").asString().equals("RUNNING")) {
                return told;
            }
            JsonNode[] trials = answer.get("trials").valueStream().toArray(JsonNode[]::new);
            JsonNode receipt = study.at(nodes.get((turn + 1) % nodes.size())).tellBowl(trials);
            assertThat(receipt.get("accepted").asInt())
                    .as("no trial went to two workers")
                    .isEqualTo(trials.length);
            told += trials.length;
        }
    }
}
