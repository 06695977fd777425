package dev.extrema.job;

import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CrashRecoveryIT {
    @Test
    void everyAcceptedJobEndsAfterAKillAsIfUnbroken() {
        Path folder = LocalService.scratchFolder();
        List<String> ids = new ArrayList<>();
        try (ServiceProcess first = new ServiceProcess(folder, "--extrema.workers=1")) {
            Api api = first.api();
            ids.add(api.submit(
                    "{\"algorithm\": \"jde\", \"benchmark\": \"cec2019-f8\", \"budget\": 3e6, \"runs\": 4}"));
            eventually(
                    () -> api.get("jobs/" + ids.get(0)).json(),
                    job -> job.at("/progress/runsFinished").asInt() > 0);
            for (int i = 0; i < 10; i++) {
                ids.add(api.submit(
                        "{\"algorithm\": \"ibsa\", \"benchmark\": \"ackley\", \"budget\": 5000, \"runs\": 3}"));
            }
            assertThat(api.get("jobs/" + ids.get(0)).json().get("status").asString())
                    .isEqualTo("RUNNING");
            first.kill();
        }
        try (ServiceProcess second = new ServiceProcess(folder, "--extrema.workers=2")) {
            Api api = second.api();
            for (String id : ids) {
                JsonNode resumed = api.ended("jobs/" + id);
                JsonNode unbroken = api.run(resumed.get("request").toString());

                for (String field : List.of("status", "progress", "best", "summary")) {
                    assertThat(resumed.get(field)).isEqualTo(unbroken.get(field));
                }
                assertThat(results(api, id))
                        .isEqualTo(results(api, unbroken.get("id").asString()));
            }
        }
    }

    private static List<JsonNode> results(Api api, String id) {
        List<JsonNode> runs = api.all("jobs/" + id + "/runs");
        for (JsonNode run : runs) {
            ((ObjectNode) run).remove("seconds");
            ((ObjectNode) run)
                    .set(
                            "trace",
                            api.get("jobs/" + id + "/runs/" + run.get("index") + "/trace")
                                    .json());
        }
        return runs;
    }
}
