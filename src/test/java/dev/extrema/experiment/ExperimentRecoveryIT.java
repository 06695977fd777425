package dev.extrema.experiment;

import static dev.extrema.experiment.Experiments.anonymous;
import static dev.extrema.experiment.Experiments.report;
import static dev.extrema.experiment.Experiments.run;
import static dev.extrema.experiment.Experiments.submit;
import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ExperimentRecoveryIT {
    private static final String REQUEST = """
            {"algorithms": [{"algorithm": "ibsa"}, {"algorithm": "jde"}], "runs": 10, "budget": 100000, "seed": 1,
             "benchmarks": [{"benchmark": "cec2019-f4"}, {"benchmark": "rastrigin"}, {"benchmark": "ackley"}]}""";

    @Test
    void aKilledExperimentResumesAndGivesTheSameReport() {
        Path folder = LocalService.scratchFolder();
        String path;
        try (ServiceProcess first =
                new ServiceProcess(folder, "--extrema.workers=1", "--extrema.limits.experiments=1")) {
            Api api = first.api();
            path = submit(api, REQUEST);
            Api.Answer refused = api.post("experiments", REQUEST);
            assertThat(refused.expect(429).get("detail").asString()).contains("extrema.limits.experiments");
            JsonNode progress = eventually(
                    () -> api.get(path).json().get("progress"),
                    now -> now.get("runsFinished").asInt() >= 10);
            upload(api, path);
            first.kill();
            assertThat(progress.get("runsFinished").asInt())
                    .isLessThan(progress.get("runs").asInt());
        }

        try (ServiceProcess second = new ServiceProcess(folder, "--extrema.workers=2")) {
            Api api = second.api();
            assertThat(api.ended(path).get("status").asString()).isEqualTo("SUCCEEDED");
            String again = run(api, REQUEST);
            upload(api, again);
            assertThat(anonymous(report(api, path))).isEqualTo(anonymous(report(api, again)));
        }
    }

    private static void upload(Api api, String path) {
        Experiments.upload(api, path, "mine", "benchmark,run,value\nackley,1,0.5\nackley,2,0.25\n")
                .expect(201);
    }
}
