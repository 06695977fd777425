package dev.extrema.job;

import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.Quota;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FullDiskIT {
    @Test
    void healthIsDownUntilThereIsRoomAndThenAllGoesOn() {
        Prerequisites.require(Quota.possible(), "prlimit");
        try (ServiceProcess service =
                new ServiceProcess(LocalService.scratchFolder(), "-XX:TieredStopAtLevel=1", "--extrema.workers=1")) {
            Api api = service.api();
            List<String> accepted = new ArrayList<>();
            for (int time = 0; time < 2; time++) {
                accepted.add(
                        api.submit(
                                "{\"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 1e14, \"timeLimitSeconds\": 1}"));
                accepted.add(api.submit(SmallWork.JOB));
                try (Quota unused = new Quota(service)) {
                    assertThat(api.post("jobs", SmallWork.JOB).status()).isEqualTo(503);
                    eventually(() -> api.get("/actuator/health/readiness").status(), status -> status == 503);
                    api.get("/actuator/health").expect(503);
                    api.get("/actuator/health/liveness").expect(200);
                }
                eventually(() -> api.get("/actuator/health").status(), status -> status == 200);

                for (String id : accepted) {
                    assertThat(api.ended("jobs/" + id).get("status").asString()).isEqualTo("SUCCEEDED");
                }
            }
            assertThat(api.all("jobs")).hasSameSizeAs(accepted);
        }
    }
}
