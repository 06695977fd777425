package dev.extrema.bench;

import static dev.extrema.support.Api.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The fault drill's client. It sends the same jobs, fits, studies and experiments every time, as from behind a load
 * balancer: to the nodes in turn, and again after a broken connection or a Retry-After.
 */
final class MixedLoad {
    private static final int STEPS_A_SHARE = 8;

    private static final List<String> JOBS = List.of(
            "{\"algorithm\": \"ibsa\", \"benchmark\": \"rastrigin\", \"budget\": 20000, \"runs\": 3, \"seed\": 1}",
            "{\"algorithm\": \"jde\", \"benchmark\": \"cec2019-f8\", \"budget\": 20000, \"runs\": 2, \"seed\": 1}",
            "{\"algorithm\": \"ring-pso\", \"benchmark\": \"cec2013-niching-f4\", \"budget\": 5000, \"seed\": 1}",
            "{\"algorithm\": \"mqso\", \"benchmark\": \"moving-peaks\", \"budget\": 20000, \"seed\": 1}",
            "{\"algorithm\": \"nsga2\", \"benchmark\": \"zdt1\", \"budget\": 2000, \"seed\": 1}",
            SmallWork.hardPlan(20));

    /** A share with a fault opens with two of these, so that it finds every worker in the middle of a run. */
    private static final String LONG =
            "{\"algorithm\": \"de\", \"benchmark\": \"cec2019-f8\", \"budget\": 3e6, \"seed\": 1, \"name\": \"long\"}";

    private static final String REPLAYED =
            SmallWork.STUDY.replace("\"budget\": 40", "\"budget\": 1000").replace("[{}]", "[{\"name\": \"f\"}]");
    private static final String SAMPLED = "{" + REPLAYED.substring(REPLAYED.indexOf("\"budget\""));

    private final List<ServiceProcess> nodes;
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger repeated = new AtomicInteger();

    /** The path of all that was acknowledged, by a name that is the same in every run. */
    private final Map<String, String> accepted = new LinkedHashMap<>();

    /** @param nodes a list in which a node may be replaced at any time */
    MixedLoad(List<ServiceProcess> nodes) {
        this.nodes = nodes;
        create("study", "studies", REPLAYED);
        create("study", "studies", SAMPLED);
    }

    /** Sends one share of the load, and waits for its end. */
    void share() {
        send();
        awaitEnd();
    }

    /** As {@link #share()}, while the fault strikes. */
    void share(Runnable fault) {
        create("job", "jobs", LONG);
        create("job", "jobs", LONG);
        CompletableFuture<Void> client = CompletableFuture.runAsync(this::send, task -> new Thread(task).start());
        fault.run();
        client.join();
        awaitEnd();
    }

    private void send() {
        String experiment = create("experiment", "experiments", SmallWork.EXPERIMENT.replace("200", "20000"));
        persistently(api -> api.upload(
                experiment + "/results",
                "label",
                "mine",
                "table",
                "benchmark,run,value\nsphere,1,0.5\nsphere,2,0.25\n"));
        for (int step = 0; step < STEPS_A_SHARE; step++) {
            for (int i = 0; i < 3; i++) {
                create("job", "jobs", JOBS.get(accepted.size() % JOBS.size()));
            }
            byte[] table = "time,temp\n0,%d\n5,71\n10,58\n20,41\n30,32\n"
                    .formatted(85 + step)
                    .getBytes(UTF_8);
            create(
                    "fit",
                    "jobs",
                    api -> api.upload(
                            "fits",
                            "table",
                            table,
                            "model",
                            "temp = room + gap*exp(-k*time)",
                            "request",
                            "{\"seed\": 1, \"budget\": 2000}"));
            askAndTell(accepted.get("study 0"), 4);
            askAndTell(accepted.get("study 1"), 1);
        }
        for (String study : List.of(accepted.get("study 0"), accepted.get("study 1"))) {
            String earlier = "x,y,f\n%s,1,9\n".formatted(accepted.size() / 100.0);
            persistently(api -> api.with("Idempotency-Key", "earlier " + accepted.size())
                    .upload(study + "/trials", "table", earlier));
            persistently(api -> api.patch(study + "/trials/2", "{\"objectives\": [%d]}".formatted(accepted.size())));
        }
    }

    private String create(String kind, String collection, String request) {
        String seeded = request.replace("\"seed\": 1", "\"seed\": " + accepted.size());
        return create(kind, collection, api -> api.post(collection, seeded));
    }

    private String create(String kind, String collection, Function<Api, Answer> request) {
        String name = kind + " " + accepted.size();
        String id = persistently(api -> request.apply(api.with("Idempotency-Key", name)))
                .get("id")
                .asString();
        accepted.put(name, collection + "/" + id);
        return accepted.get(name);
    }

    private void askAndTell(String study, int count) {
        JsonNode asked = persistently(
                api -> api.post(study + "/ask", "{\"count\": %d, \"worker\": \"drill\"}".formatted(count)));
        persistently(api -> api.post(study + "/tell", SmallWork.results(asked)));
    }

    private void awaitEnd() {
        accepted.values().stream()
                .filter(path -> !path.startsWith("studies"))
                .forEach(path -> eventually(
                        () -> persistently(api -> api.get(path + "?wait=10")), work -> work.hasNonNull("finishedAt")));
    }

    private JsonNode persistently(Function<Api, Answer> request) {
        Answer answer = eventually(() -> attempt(request), Objects::nonNull);
        return answer.expect(answer.status() <= 202 ? answer.status() : 200);
    }

    /** Null if it is to be sent again. */
    private Answer attempt(Function<Api, Answer> request) {
        try {
            Answer answer = request.apply(
                    nodes.get(requests.incrementAndGet() % nodes.size()).api());
            if (answer.status() < 400 || answer.header("Retry-After") == null) {
                return answer;
            }
        } catch (UncheckedIOException broken) {
            // The node has died, and the next may answer.
        }
        repeated.incrementAndGet();
        return null;
    }

    String traffic() {
        return repeated + " of " + requests + " requests were sent again";
    }

    /** All that can be read of each piece of work, without ids and times; and how many the lists hold. */
    Map<String, String> results() {
        Api api = nodes.get(0).api();
        Map<String, String> results = new LinkedHashMap<>();
        accepted.forEach((name, path) -> {
            List<JsonNode> parts = new ArrayList<>(List.of(api.get(path).expect(200)));
            if (path.startsWith("studies")) {
                parts.addAll(api.all(path + "/trials"));
            } else if (path.startsWith("experiments")) {
                parts.add(api.get(path + "/report").expect(200));
            } else {
                for (JsonNode run : api.all(path + "/runs")) {
                    parts.addAll(List.of(
                            run,
                            api.get(path + "/runs/" + run.get("index") + "/trace")
                                    .expect(200)));
                }
            }
            results.put(name, anonymous(parts.toString()));
        });
        for (String list : List.of("jobs", "jobs?status=succeeded", "studies", "experiments")) {
            results.put("count of " + list, Integer.toString(api.all(list).size()));
        }
        return results;
    }

    private static String anonymous(String json) {
        return json.replaceAll("\\b[0-9a-f]{28}\\b|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z|\"seconds\":[-\\d.E]+", "");
    }
}
