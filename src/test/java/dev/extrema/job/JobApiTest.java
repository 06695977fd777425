package dev.extrema.job;

import static dev.extrema.support.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import dev.extrema.support.Wire;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** A job's life, through HTTP. */
class JobApiTest {
    private static final String SMALL = """
            {"algorithm": "de", "benchmark": "sphere", "budget": 2000, "seed": 42}""";
    private static final String ENDLESS = """
            {"algorithm": "random-search", "benchmark": "rastrigin", "budget": 1e14, "runs": %d}""";

    private final Api api = service().api();

    LocalService service() {
        return LocalService.shared();
    }

    @Test
    void aRunThatCountsInTheProgressCanBeRead() {
        for (int attempt = 0; attempt < 30; attempt++) {
            String job = "jobs/"
                    + api.post("jobs", "{\"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 20000}")
                            .expect(202)
                            .get("id")
                            .asString();
            // Without a pause, to land between the run's end and its commit.
            for (int poll = 0; poll < 20_000; poll++) {
                if (api.get(job).expect(200).at("/progress/evaluations").asLong() > 0) {
                    break;
                }
            }

            assertThat(api.get(job + "/runs/0/trace").expect(200).get("columns"))
                    .isNotEmpty();
            api.ended(job);
        }
    }

    @Test
    void isAcceptedThenPolledToItsResult() {
        Answer accepted = api.post("jobs", """
                {"algorithm": "IBSA", "benchmark": "CEC2019-F6", "budget": 5e5, "targetError": 1e-9, "seed": 1}""");
        accepted.expect(202);
        JsonNode job = api.ended(accepted.header("Location"));

        assertThat(job.get("status").asString()).isEqualTo("SUCCEEDED");
        assertThat(job.get("kind").asString()).isEqualTo("single");
        assertThat(job.get("algorithm").asString()).isEqualTo("ibsa");
        assertThat(job.at("/request/algorithmParameters/populationSize").asInt())
                .isEqualTo(50);
        assertThat(job.at("/request/benchmarkParameters/instance").asInt()).isOne();
        assertThat(job.at("/warnings/0").asString()).contains("extrema.benchmark-data");
        assertThat(job.at("/progress/fraction").asDouble()).isOne();
        assertThat(job.at("/best/variables/x")).hasSize(10);
        assertThat(job.at("/summary/digits/mean").asDouble()).isEqualTo(10);
        assertThat(job.get("createdAt").asString()).matches("\\d{4}-.*T.*Z");
        JsonNode run = api.all(path(job) + "/runs").get(0);
        assertThat(run.get("stopReason").asString()).isEqualTo("TARGET");
        assertThat(run.get("evaluations")).isEqualTo(job.at("/progress/evaluations"));
        assertThat(run.at("/solutions/0")).isEqualTo(job.get("best"));
    }

    @Test
    void itsRequestRepeatsItAndItsRunsAreTheEnginesOwn() {
        JsonNode first = api.run("""
                {"algorithm": "jde", "benchmark": "rastrigin", "budget": 1500, "runs": 130}""");
        JsonNode again = api.run(first.get("request").toString());
        long seed = first.at("/request/seed").asLong();
        double[] expected = Runs.metric(
                Runs.repeat(Extrema.plan("jde", Map.of(), Runs.benchmark("rastrigin", Map.of()), 1500), 130, seed),
                "best");

        assertThat(again.get("request")).isEqualTo(first.get("request"));
        assertThat(again.get("summary")).isEqualTo(first.get("summary"));
        assertThat(again.get("best")).isEqualTo(first.get("best"));
        assertThat(first.at("/best/objectives/0")).isEqualTo(first.at("/summary/best/min"));
        assertThat(api.all(path(first) + "/runs").stream()
                        .mapToDouble(run -> run.at("/metrics/best").asDouble())
                        .toArray())
                .containsExactly(expected);
        assertThat(api.all(path(first) + "/solutions?limit=7").stream()
                        .map(found -> found.get("run").asInt()))
                .containsExactlyElementsOf(IntStream.range(0, 130).boxed().toList());
    }

    @Test
    void aWaitAnswers200AndAnUnchangedJob304() {
        String path = path(api.post("jobs?wait=60", SMALL).expect(200));
        Api caching = api.with("If-None-Match", api.get(path).header("ETag"));

        assertThat(caching.get(path).status()).isEqualTo(304);
        assertThat(caching.get(path + "?wait=1").status()).isEqualTo(200);
    }

    @Test
    void anIdempotencyKeyMakesOneJobEvenInARace() {
        Api keyed = api.with("Idempotency-Key", UUID.randomUUID().toString());
        String unseeded = "{\"benchmark\": \"sphere\", \"budget\": 10}";
        List<CompletableFuture<String>> posts = IntStream.range(0, 6)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> keyed.submit(unseeded), r -> new Thread(r).start()))
                .toList();

        assertThat(posts.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        assertThat(keyed.post("jobs", SMALL).status()).isEqualTo(409);
    }

    @Test
    void aQuotedIdempotencyKeyIsTheSameKey() {
        String key = UUID.randomUUID().toString();
        Api bare = api.with("Idempotency-Key", key);
        Api quoted = api.with("Idempotency-Key", '"' + key + '"');
        String id = bare.submit(SMALL);

        assertThat(quoted.submit(SMALL)).isEqualTo(id);
    }

    @Test
    void theETagFollowsWhatDoesNotShowInTheProgress() {
        JsonNode job = api.run(SMALL);
        Api caching = api.with("If-None-Match", api.get(path(job)).header("ETag"));

        service()
                .bean(TransactionTemplate.class)
                .executeWithoutResult(status -> service()
                        .bean(JdbcTemplate.class)
                        .update(
                                "update jobs set warnings = '[\"new\"]' where id = ?",
                                job.get("id").asString()));

        assertThat(caching.get(path(job)).status()).isEqualTo(200);
    }

    @Test
    void headOnEventsEndsWithItsHeaders() {
        String path = "/api/v1/jobs/" + api.submit(ENDLESS.formatted(1));
        try {
            String answer = Wire.send(api, "HEAD " + path + "/events", "Host: localhost");

            assertThat(answer).startsWith("HTTP/1.1 200").contains("text/event-stream", "X-Accel-Buffering: no");
        } finally {
            api.delete(path);
        }
    }

    @Test
    void aListIsFilteredByPartOfAName() {
        String word = UUID.randomUUID().toString();
        String named = "{\"benchmark\": \"sphere\", \"budget\": 5, \"name\": \"%s\"}";
        String plain = api.submit(named.formatted("A " + word + " 50x"));
        String odd = api.submit(named.formatted("\u00c9" + word + " 50%_"));

        assertThat(ids("jobs?name=" + word.toUpperCase(Locale.ROOT))).containsExactly(odd, plain);
        assertThat(ids("jobs?name=%C3%A9" + word)).containsExactly(odd);
        assertThat(ids("jobs?name=" + word + "%2050%25")).containsExactly(odd);
    }

    @Test
    void aTableOfSolutionsAlwaysHasAHeaderWhoseNamesDiffer() {
        String request = """
                {"budget": 20, "problem": {"variables": [{"name": "run", "min": 0, "max": 1}, {"name": "run_2", "min": 0, "max": 1}],
                 "objectives": [{"name": "violation", "formula": "%s"}], "constraints": ["run < 2"]}}""";
        String header = "run,run_3,run_2,violation_2,run < 2,feasible,violation";

        assertThat(api.get(path(api.run(request.formatted("run"))) + "/solutions?format=csv")
                        .text()
                        .lines())
                .hasSize(2)
                .startsWith(header);
        assertThat(api.get(path(api.run(request.formatted("1/(run - run)"))) + "/solutions?format=csv")
                        .text()
                        .lines())
                .containsExactly(header);
    }

    @Test
    void aMatrixAndAPermutationGetAColumnForEachElement() {
        JsonNode job = api.run("""
                {"budget": 30, "algorithm": "random-search", "startPoints": [{"m": [[1, 2, 3], [4, 5, 6]], "p": [3, 1, 2]}],
                 "targetValue": 0, "problem": {"objectives": [{"name": "f", "formula": "m[2, 1] - 4 + p[1] - 3"}],
                  "variables": [{"name": "m", "size": [2, 3], "type": "integer", "min": 0, "max": 9},
                                {"name": "p", "type": "permutation", "size": 3}]}}""");

        assertThat(api.get(path(job) + "/runs/0/solutions?format=csv").text().lines())
                .containsExactly(
                        "\"m[1, 1]\",\"m[1, 2]\",\"m[1, 3]\",\"m[2, 1]\",\"m[2, 2]\",\"m[2, 3]\",p[1],p[2],p[3],f,feasible,violation",
                        "1,2,3,4,5,6,3,1,2,0.0,true,0.0");
    }

    @Test
    void showsLiveProgressAndKeepsItWhenCancelled() {
        String path = "jobs/" + api.submit(ENDLESS.formatted(5));
        JsonNode live = eventually(() -> api.get(path).json(), job -> job.hasNonNull("best"));
        assertThat(live.get("status").asString()).isEqualTo("RUNNING");
        assertThat(api.get(path + "/trace").json().get("rows")).isNotEmpty();

        api.post(path + "/cancel", "").expect(200);
        JsonNode cancelled = api.ended(path);

        assertThat(cancelled.get("status").asString()).isEqualTo("CANCELLED");
        assertThat(cancelled.at("/progress/fraction").asDouble()).isLessThan(0.01);
        assertThat(cancelled.at("/best/objectives/0").asDouble())
                .isLessThanOrEqualTo(live.at("/best/objectives/0").asDouble());
        assertThat(api.all(path + "/runs"))
                .isNotEmpty()
                .allMatch(run -> run.get("stopReason").asString().equals("CANCELLED"));
    }

    @Test
    void aQueuedJobIsCancelledAtOnceAndADeletedOneFreesItsWorkers() {
        String blocker = "jobs/" + api.submit(ENDLESS.formatted(2));
        eventually(
                () -> api.get(blocker + "/trace").json(),
                trace -> trace.path("runs").asInt() == 2);
        String queued = "jobs/" + api.submit(SMALL);

        assertThat(api.post(queued + "/cancel", "").expect(200).get("status").asString())
                .isEqualTo("CANCELLED");
        assertThat(api.all(queued + "/runs")).isEmpty();
        assertThat(api.delete(blocker).status()).isEqualTo(204);
        assertThat(api.get(blocker).status()).isEqualTo(404);
        assertThat(api.get(blocker + "/runs").status()).isEqualTo(404);
        api.run(SMALL);
    }

    @Test
    void aTimeLimitEndsARunThatWasPublishedMeanwhile() {
        JsonNode job = api.run("""
                {"algorithm": "de", "benchmark": "sphere", "budget": 1e14, "timeLimitSeconds": 2.5}""");

        assertThat(api.all(path(job) + "/runs"))
                .singleElement()
                .matches(run -> run.get("stopReason").asString().equals("TIME_LIMIT"));
        Long stored = service()
                .bean(JdbcTemplate.class)
                .queryForObject(
                        "select sum(octet_length(trace) + length(solutions)) from runs where job_id = ?",
                        Long.class,
                        job.get("id").asString());
        assertThat(stored).isLessThan(50_000);
    }

    @Test
    void eventsEndWithTheFinishedJob() {
        String id = api.submit("{\"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 3e6}");
        Answer stream = api.get("jobs/" + id + "/events");
        List<String> events =
                stream.text().lines().filter(line -> line.startsWith("data: ")).toList();

        assertThat(stream.header("Content-Type")).startsWith("text/event-stream");
        assertThat(Api.JSON.readTree(events.get(events.size() - 1).substring(6)))
                .isEqualTo(api.get("jobs/" + id).json());
    }

    @Test
    void listsNewestFirstByFilterAndPage() {
        String tag = "t" + UUID.randomUUID();
        String request = "{\"algorithm\": \"%s\", \"benchmark\": \"%s\", \"budget\": 5, \"tags\": [\"%s\", \"'; --\"]}";
        String a = api.run(request.formatted("de", "sphere", tag)).get("id").asString();
        String b = api.run(request.formatted("bsa", "sphere", tag)).get("id").asString();
        String c = api.run(request.formatted("auto", "ackley", tag)).get("id").asString();
        String tagged = "jobs?tag=" + tag;

        assertThat(ids(tagged + "&limit=2")).containsExactly(c, b, a);
        assertThat(ids(tagged + "&algorithm=BSA")).containsExactly(b);
        assertThat(ids(tagged + "&algorithm=auto")).containsExactly(c);
        assertThat(ids(tagged + "&benchmark=sphere&status=succeeded,failed")).containsExactly(b, a);
        assertThat(ids(tagged + "&status=RUNNING")).isEmpty();
    }

    @Test
    void theTraceOverRunsHoldsTheirQuartiles() {
        JsonNode job = api.run("{\"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 3000, \"runs\": 5}");
        double[] finals = api.all(path(job) + "/runs").stream()
                .mapToDouble(run -> run.at("/metrics/best").asDouble())
                .sorted()
                .toArray();
        JsonNode rows = api.get(path(job) + "/trace").expect(200).get("rows");

        assertThat(rows.get(0).get(0).asInt()).isOne();
        assertThat(rows.get(rows.size() - 1).valueStream().map(JsonNode::asDouble))
                .containsExactly(3000.0, finals[2], finals[1], finals[3]);
    }

    @Test
    void tablesComeAsCsvWithTextKeptAsText() {
        String path = path(api.run("""
                {"budget": 200, "runs": 2, "problem": {
                  "variables": [{"name": "x", "size": 2, "min": -2, "max": -1}],
                  "objectives": [{"name": "=cost", "formula": "x[1]"}], "constraints": ["-x[2] <= max(3, 4)"]}}"""));

        assertThat(api.get(path + "/solutions?format=csv").text().lines())
                .hasSize(3)
                .startsWith("run,x[1],x[2],'=cost,\"'-x[2] <= max(3, 4)\",feasible,violation")
                .anyMatch(line -> line.startsWith("1,-"));
        assertThat(api.get(path + "/runs?format=csv").text().lines())
                .hasSize(3)
                .startsWith("index,seed,evaluations,invalidEvaluations,stopReason,seconds,best");
        assertThat(api.get(path + "/runs/1/trace?format=csv").text()).startsWith("evaluations,best,violation\r\n1,-");
    }

    @Test
    void valuesThatAreNotFiniteAreNull() {
        JsonNode job = api.run("""
                {"budget": 50, "problem": {"variables": [{"name": "x", "min": 0, "max": 1}],
                                           "objectives": [{"formula": "1/(x - x)"}]}}""");

        assertThat(job.get("best").isNull()).isTrue();
        assertThat(job.at("/warnings/0").asString()).contains("No evaluation was valid");
        assertThat(api.get(path(job) + "/runs/0/trace").json().get("rows")).hasToString("[[1,null],[50,null]]");
        assertThat(api.get(path(job) + "/trace").json().at("/rows/0")).hasToString("[1,null,null,null]");
    }

    private List<String> ids(String list) {
        return api.all(list).stream().map(job -> job.get("id").asString()).toList();
    }

    private static String path(JsonNode job) {
        return "jobs/" + job.get("id").asString();
    }
}
