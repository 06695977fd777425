package dev.extrema.job;

import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.job.queue.BusyWorkers;
import dev.extrema.job.queue.TimeSlice;
import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.SmallWork;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Two nodes on one PostgreSQL database: one that only answers, and one with a worker. */
class ClusterTest {
    private static final String ENDLESS = """
            {"algorithm": "random-search", "benchmark": "rastrigin", "budget": 1e14}""";

    private static Postgres.Database database;
    private static LocalService front;
    private static LocalService back;

    private final Api api = front.api();

    @BeforeAll
    static void start() {
        database = Postgres.shared().newDatabase();
        front = node(0);
        back = node(1);
    }

    private static LocalService node(int workers) {
        return new LocalService(LocalService.scratchFolder(), database.setting(), "--extrema.workers=" + workers);
    }

    @AfterAll
    static void stop() {
        if (back != null) {
            back.close();
            front.close();
        }
    }

    private TimeSlice turnOf(String id) {
        return eventually(() -> back.bean(BusyWorkers.class).of(id), held -> !held.isEmpty())
                .get(0);
    }

    @Test
    void aNodeFollowsAndCancelsARunOnAnother() {
        String id = api.submit(ENDLESS);
        CompletableFuture<Answer> events = CompletableFuture.supplyAsync(() -> api.get("jobs/" + id + "/events"));
        eventually(() -> api.get("jobs/" + id).json(), job -> job.hasNonNull("best"));
        api.post("jobs/" + id + "/cancel", "").expect(200);

        assertThat(events.join().text()).contains("\"status\":\"RUNNING\"", "\"status\":\"CANCELLED\"");
        assertThat(api.all("jobs/" + id + "/runs")).hasSize(1);
    }

    @Test
    void aStudyGoesOnAtEitherNode() {
        String here = api.post("studies", SmallWork.STUDY).expect(201).get("id").asString();
        String both = api.post("studies", SmallWork.STUDY).expect(201).get("id").asString();
        for (int generation = 0; generation < 10; generation++) {
            SmallWork.workOn(api, here, 1);
            SmallWork.workOn(generation % 2 == 0 ? api : back.api(), both, 1);
        }

        assertThat(api.get("studies/" + both + "/trials").json().findValues("variables"))
                .hasSize(40)
                .isEqualTo(api.get("studies/" + here + "/trials").json().findValues("variables"));
    }

    @Test
    void aGracefulStopHandsItsLaneOverUnblamed() {
        String id = api.submit(ENDLESS);
        turnOf(id);
        back.close();
        List<Integer> failures = database.jdbc()
                .queryForList("select consecutive_failures from scheduled_tasks where not picked", Integer.class);
        back = node(1);
        turnOf(id);
        api.delete("jobs/" + id);

        assertThat(failures).containsExactly(0);
    }

    @Test
    void anOutageGives503AndARunThatEndsMeanwhileIsKept() {
        String id = api.submit(ENDLESS.replace("}", ", \"timeLimitSeconds\": 2}"));
        TimeSlice turn = turnOf(id);
        database.takeAway();
        try {
            Answer sudden = api.get("jobs/" + id);
            eventually(() -> api.get("/actuator/health/readiness").status(), status -> status == 503);
            for (Answer answer :
                    List.of(sudden, api.post("jobs", ENDLESS), api.get("studies"), api.get("experiments"))) {
                assertThat(answer.expect(503).get("detail").asString()).contains("database");
                assertThat(answer.header("Retry-After")).isNotNull();
            }
            api.get("/actuator/health/liveness").expect(200);
            api.get("algorithms").expect(200);
            eventually(turn::finished, runs -> !runs.isEmpty());
        } finally {
            database.bringBack();
        }
        eventually(() -> api.get("jobs/" + id).status(), status -> status == 200);
        JsonNode job = api.ended("jobs/" + id);

        assertThat(job.get("status").asString()).isEqualTo("SUCCEEDED");
        assertThat(job.at("/progress/evaluations").asLong())
                .as("a second try would have reached another count in its two seconds")
                .isEqualTo(turn.tally().evaluations());
        api.run(SmallWork.JOB);
    }

    @Test
    void aFrozenNodesLocksAreFreed() throws SQLException {
        String study =
                api.post("studies", SmallWork.STUDY).expect(201).get("id").asString();
        try (Connection pulse = DriverManager.getConnection(database.url() + "&ApplicationName=extrema-frozen+pulse");
                Connection frozen = DriverManager.getConnection(database.url() + "&ApplicationName=extrema-frozen");
                Statement statement = frozen.createStatement()) {
            frozen.setAutoCommit(false);
            statement.execute("select * from studies for update");
            SmallWork.workOn(api, study, 1);

            assertThat(frozen.isValid(5)).isFalse();
            assertThat(pulse.isValid(5)).isTrue();
        }
    }
}
