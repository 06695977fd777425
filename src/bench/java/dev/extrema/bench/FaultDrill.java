package dev.extrema.bench;

import static dev.extrema.support.Api.eventually;

import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import dev.extrema.support.Postgres;
import dev.extrema.support.PostgresProcess;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs 200 jobs and a study on two nodes through kill -9, a frozen node and a crash of the database, and compares every
 * result with that of one undisturbed node. It needs PostgreSQL's programs, and exits with 1 if anything differs.
 */
public final class FaultDrill {
    private static final int JOBS = 200;
    private static final int TRIALS = 200;

    /** One share of the jobs and trials before the faults, one during each of the three, and one after. */
    private static final int SHARES = 5;

    private static final List<String> KINDS = List.of(
            "\"algorithm\": \"ibsa\", \"benchmark\": \"rastrigin\", \"budget\": 20000, \"runs\": 3",
            "\"algorithm\": \"jde\", \"benchmark\": \"cec2019-f8\", \"budget\": 20000, \"runs\": 2",
            "\"algorithm\": \"ring-pso\", \"benchmark\": \"cec2013-niching-f4\", \"budget\": 5000",
            "\"algorithm\": \"mqso\", \"benchmark\": \"moving-peaks\", \"budget\": 20000",
            "\"algorithm\": \"nsga2\", \"benchmark\": \"zdt1\", \"budget\": 2000");

    /** Each share opens with two of these, so that the fault finds both nodes in the middle of a run. */
    private static final String LONG = "\"algorithm\": \"de\", \"benchmark\": \"cec2019-f8\", \"budget\": 1.5e7";

    private static final String STUDY = SmallWork.STUDY.replace("\"budget\": 40", "\"budget\": " + TRIALS);

    private final PostgresProcess server = new PostgresProcess();
    private final Postgres.Database database = server.server().newDatabase();
    private final ServiceProcess[] nodes = {node(), node()};
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger repeated = new AtomicInteger();
    private final List<String> ids = new ArrayList<>();
    private String study;

    private ServiceProcess node() {
        return new ServiceProcess(LocalService.scratchFolder(), "-Xmx512m", "--extrema.workers=1", database.setting());
    }

    public static void main(String[] args) {
        System.exit(new FaultDrill().run() ? 0 : 1);
    }

    private static String job(int number) {
        String kind = number % (JOBS / SHARES) < 2 && number >= JOBS / SHARES && number < JOBS - JOBS / SHARES
                ? LONG
                : KINDS.get(number % KINDS.size());
        return "{" + kind + ", \"seed\": " + number + "}";
    }

    private boolean run() {
        nodes[1].api();
        study = nodes[0].api().post("studies", STUDY).expect(201).get("id").asString();
        share(() -> {});
        share(this::killANode);
        share(this::freezeANode);
        share(this::crashTheDatabase);
        share(() -> {});
        System.out.printf("%d of %d requests had to be sent again%n", repeated.get(), requests.get());

        Api api = nodes[0].api();
        finish(api, study);
        List<JsonNode> disturbed = results(api, ids, study);
        int listed = api.all("jobs").size();
        int queued = database.jdbc().queryForObject("select count(*) from scheduled_tasks", Integer.class);
        List.of(nodes).forEach(ServiceProcess::close);
        List<JsonNode> calm = undisturbed();
        long equal = IntStream.range(0, JOBS)
                .filter(i -> calm.get(i).equals(disturbed.get(i)))
                .count();
        long succeeded = disturbed.stream()
                .limit(JOBS)
                .filter(job -> job.get("status").asString().equals("SUCCEEDED"))
                .count();
        boolean sameStudy =
                calm.get(JOBS).equals(disturbed.get(JOBS)) && calm.get(JOBS).size() == TRIALS;
        System.out.printf(
                "Of %d jobs, %d are stored, %d succeeded and %d equal the undisturbed ones; %d lanes are left in the queue%n",
                JOBS, listed, succeeded, equal, queued);
        System.out.printf("The study's %d trials %s%n", TRIALS, sameStudy ? "equal the undisturbed ones" : "DIFFER");
        return listed == JOBS && succeeded == JOBS && equal == JOBS && queued == 0 && sameStudy;
    }

    /** Strikes once both nodes have work, while a client goes on submitting jobs and working on the study. */
    private void share(Runnable fault) {
        submit(2);
        CompletableFuture<Void> client = CompletableFuture.runAsync(() -> {
            for (int step = 0; step < TRIALS / SHARES / 4; step++) {
                submit(step == 0 ? 2 : 4);
                askAndTell(this::persistently, study);
            }
        });
        fault.run();
        client.join();
        ids.forEach(id -> eventually(
                () -> persistently(api -> api.get("jobs/" + id + "?wait=10")), job -> job.hasNonNull("finishedAt")));
    }

    /** Whether the study had trials to give. It skips repeated points, so a generation may hold fewer than four. */
    private static boolean askAndTell(Function<Function<Api, Answer>, JsonNode> client, String study) {
        String path = "studies/" + study;
        JsonNode asked = client.apply(api -> api.post(path + "/ask", "{\"count\": 4, \"worker\": \"drill\"}"));
        if (asked.get("trials").isEmpty()) {
            return false;
        }
        JsonNode unused = client.apply(api -> api.post(path + "/tell", SmallWork.results(asked)));
        return true;
    }

    private static void finish(Api api, String study) {
        eventually(() -> askAndTell(request -> request.apply(api).expect(200), study), more -> !more);
    }

    private void submit(int count) {
        for (int i = 0; i < count; i++) {
            int number = ids.size();
            ids.add(persistently(
                            api -> api.with("Idempotency-Key", "job " + number).post("jobs", job(number)))
                    .get("id")
                    .asString());
        }
    }

    /** As a client behind a load balancer: the nodes in turn, and again after a broken connection or a 503. */
    private JsonNode persistently(Function<Api, Answer> request) {
        Supplier<Answer> attempt = () -> {
            Answer answer = null;
            try {
                answer = request.apply(nodes[requests.incrementAndGet() % nodes.length].api());
            } catch (UncheckedIOException broken) {
                repeated.incrementAndGet();
            }
            if (answer != null && answer.status() == 503 && answer.header("Retry-After") != null) {
                repeated.incrementAndGet();
                return null;
            }
            return answer;
        };
        Answer answer = eventually(attempt, given -> given != null);
        return answer.expect(answer.status() == 202 ? 202 : 200);
    }

    private void killANode() {
        List<Map<String, Object>> held = longLanes();
        nodes[1].kill();
        awaitMove("kill -9", held);
        ServiceProcess successor = node();
        successor.api();
        nodes[1] = successor;
    }

    private void freezeANode() {
        List<Map<String, Object>> held = longLanes();
        signal("STOP", nodes[0]);
        try {
            awaitMove("Frozen node", held);
            String lane =
                    held.get(0).get("task_instance") + "', '" + held.get(1).get("task_instance");
            // Both long jobs end on the other node, so the frozen one wakes with a result that is already stored.
            eventually(
                    () -> database.jdbc()
                            .queryForList("select 1 from scheduled_tasks where task_instance in ('" + lane + "')"),
                    List::isEmpty);
        } finally {
            signal("CONT", nodes[0]);
        }
    }

    private void crashTheDatabase() {
        longLanes();
        server.crash();
        long start = System.nanoTime();
        // Longer than a heartbeat may be missed, so that every lane looks dead when the database is back.
        eventually(() -> nodes[0].api().get("jobs").status(), status -> status == 503 && seconds(start) > 15);
        server.start();
        long back = System.nanoTime();
        for (ServiceProcess node : nodes) {
            eventually(() -> node.api().get("jobs?limit=1").status(), status -> status == 200);
        }
        System.out.printf("Database crash: both nodes answered again %.1f s after it was back%n", seconds(back));
    }

    /** The queue's entries of this share's two long jobs, once each node has one. */
    private List<Map<String, Object>> longLanes() {
        return eventually(() -> database.jdbc().queryForList("""
                        select task_instance, version from scheduled_tasks join jobs on task_instance = id || '/0'
                        where picked and algorithm = 'de' and status = 'RUNNING'"""), lanes -> lanes.size() == 2);
    }

    /** Only a lane that is taken from its node is given a new version while its run is unfinished. */
    private void awaitMove(String fault, List<Map<String, Object>> held) {
        long start = System.nanoTime();
        eventually(
                () -> database.jdbc()
                        .queryForList(
                                "select task_instance from scheduled_tasks where consecutive_failures > 0",
                                String.class),
                moved -> held.stream().anyMatch(lane -> moved.contains(lane.get("task_instance"))));
        System.out.printf("%s: its run was back in the queue after %.1f s%n", fault, seconds(start));
    }

    private static void signal(String name, ServiceProcess node) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + node.handle().pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double seconds(long sinceNanos) {
        return (System.nanoTime() - sinceNanos) / 1e9;
    }

    private static List<JsonNode> undisturbed() {
        try (ServiceProcess alone =
                new ServiceProcess(LocalService.scratchFolder(), "-Xmx512m", "--extrema.workers=2")) {
            Api api = alone.api();
            List<String> jobs = IntStream.range(0, JOBS)
                    .mapToObj(number -> api.submit(job(number)))
                    .toList();
            String study = api.post("studies", STUDY).expect(201).get("id").asString();
            finish(api, study);
            return results(api, jobs, study);
        }
    }

    /** Each job with its runs and their traces, and then the study's trials, without ids and times. */
    private static List<JsonNode> results(Api api, List<String> jobs, String study) {
        List<JsonNode> results = new ArrayList<>();
        for (String id : jobs) {
            ObjectNode job = (ObjectNode) api.ended("jobs/" + id);
            List<JsonNode> runs = api.all("jobs/" + id + "/runs");
            for (JsonNode run : runs) {
                JsonNode trace = api.get("jobs/" + id + "/runs/" + run.get("index") + "/trace")
                        .expect(200);
                ((ObjectNode) run).set("trace", trace).remove("seconds");
            }
            job.putArray("runs").addAll(runs);
            results.add(job.remove(List.of("id", "createdAt", "startedAt", "finishedAt")));
        }
        List<JsonNode> trials = api.all("studies/" + study + "/trials");
        trials.forEach(trial -> ((ObjectNode) trial).retain("id", "variables", "objectives"));
        results.add(Api.JSON.createArrayNode().addAll(trials));
        return results;
    }
}
