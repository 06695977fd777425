package dev.extrema.experiment;

import static dev.extrema.experiment.Experiments.anonymous;
import static dev.extrema.experiment.Experiments.report;
import static dev.extrema.experiment.Experiments.run;
import static dev.extrema.experiment.Experiments.submit;
import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import java.util.function.Consumer;

/** The experiments' part in RecoveryIT's kill. */
public final class ExperimentRecovery {
    private static final String REQUEST = """
            {"algorithms": [{"algorithm": "ibsa"}, {"algorithm": "jde"}], "runs": 10, "budget": 100000, "seed": 1,
             "benchmarks": [{"benchmark": "cec2019-f4"}, {"benchmark": "rastrigin"}, {"benchmark": "ackley"}]}""";

    private ExperimentRecovery() {}

    /** Leaves an experiment under way, and gives the check that it resumes and gives the same report. */
    public static Consumer<Api> begin(Api api) {
        String path = submit(api, REQUEST);
        upload(api, path);
        eventually(
                () -> api.get(path).json(),
                now -> now.at("/progress/runsFinished").asInt() > 0);
        return restarted -> {
            assertThat(restarted.ended(path).get("status").asString()).isEqualTo("SUCCEEDED");
            String again = run(restarted, REQUEST);
            upload(restarted, again);
            assertThat(anonymous(report(restarted, path))).isEqualTo(anonymous(report(restarted, again)));
        };
    }

    private static void upload(Api api, String path) {
        Experiments.upload(api, path, "mine", "benchmark,run,value\nackley,1,0.5\nackley,2,0.25\n")
                .expect(201);
    }
}
