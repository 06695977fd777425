package dev.extrema.bench;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/**
 * What a study costs the service, on its own H2 file, with one worker that asks for and tells one trial at a time over HTTP.
 * Trials near 1,000 and near 10,000 come from two studies in turns, so that both meet the same JIT and the same load.
 *
 * <p>The arguments are the kinds to measure, and {@code idle}; by default {@code single dynamic idle}.
 */
public final class StudySpeed {
    private static final int TURNS = 10;
    private static final int TRIALS_A_TURN = 100;
    private static final int WARM_UP_TURNS = 5;
    private static final int TRIALS_TO_WARM_UP = 1_000;
    private static final int IDLE_STUDIES = 10_000;
    private static final String REQUEST = """
            {%s"seed": 1, "problem": {"kind": "%s", "objectives": [%s],
                                      "variables": [{"name": "x", "size": 5, "min": -5.12, "max": 5.12}]}}""";

    private final ServiceProcess service;
    private final Api api;

    private StudySpeed(ServiceProcess service) {
        this.service = service;
        api = service.api();
    }

    public static void main(String[] arguments) {
        try (ServiceProcess service = new ServiceProcess(
                LocalService.scratchFolder(), "--management.endpoints.web.exposure.include=metrics")) {
            StudySpeed bench = new StudySpeed(service);
            bench.warmUp();
            for (String part : arguments.length > 0 ? List.of(arguments) : List.of("single", "dynamic", "idle")) {
                if (part.equals("idle")) {
                    bench.idle();
                } else {
                    bench.growth(part);
                }
            }
        }
    }

    /** Also shows how long the JIT takes to compile the path of a request. */
    private void warmUp() {
        String study = create("single");
        for (int turn = 1; turn <= WARM_UP_TURNS; turn++) {
            long before = System.nanoTime();
            work(study, TRIALS_TO_WARM_UP, 1, false);
            System.out.printf(
                    "the service's trials up to %,d: %.0f a second%n",
                    turn * TRIALS_TO_WARM_UP, TRIALS_TO_WARM_UP * 1e9 / (System.nanoTime() - before));
        }
    }

    private void growth(String kind) {
        boolean twoObjectives = kind.equals("multi-objective");
        String[] studies = {create(kind), create(kind)};
        work(studies[0], 1_000 - TURNS * TRIALS_A_TURN / 2, TRIALS_A_TURN, twoObjectives);
        work(studies[1], 10_000 - TURNS * TRIALS_A_TURN / 2, TRIALS_A_TURN, twoObjectives);
        double[] seconds = new double[2];
        double[] cpuSeconds = new double[2];
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            double cpuBefore = cpuSeconds();
            long before = System.nanoTime();
            work(studies[turn % 2], TRIALS_A_TURN, 1, twoObjectives);
            seconds[turn % 2] += (System.nanoTime() - before) / 1e9;
            cpuSeconds[turn % 2] += cpuSeconds() - cpuBefore;
        }
        double trials = TURNS * TRIALS_A_TURN;
        System.out.printf(
                "%s: near trial 1,000, %.0f trials a second and %.2f ms of the service's CPU each;"
                        + " near 10,000, %.0f and %.2f ms (%.2f times the CPU)%n",
                kind,
                trials / seconds[0],
                1000 * cpuSeconds[0] / trials,
                trials / seconds[1],
                1000 * cpuSeconds[1] / trials,
                cpuSeconds[1] / cpuSeconds[0]);
    }

    /** Each has had a trial asked for, so each once had an algorithm parked. */
    private void idle() {
        for (int made = 1; made <= IDLE_STUDIES; made++) {
            api.post(create("single") + "/ask", "{}").expect(200);
            if (made == IDLE_STUDIES / 10 || made == IDLE_STUDIES) {
                System.out.printf(
                        "%d idle studies: %.0f threads, %.0f MB of heap%n",
                        made, metric("jvm.threads.live"), liveMegabytes());
            }
        }
    }

    private String create(String kind) {
        String request = REQUEST.formatted(
                kind.equals("dynamic") ? "" : "\"budget\": 20000, ",
                kind,
                kind.equals("multi-objective") ? "{}, {}" : "{}");
        return "studies/" + api.post("studies", request).expect(201).get("id").asString();
    }

    private void work(String study, int trials, int atOnce, boolean twoObjectives) {
        for (int done = 0; done < trials; ) {
            String ask = "{\"worker\": \"w\", \"count\": " + Math.min(atOnce, trials - done) + "}";
            StringJoiner results = new StringJoiner(", ", "{\"results\": [", "]}");
            for (JsonNode trial : api.post(study + "/ask", ask).expect(200).get("trials")) {
                results.add("{\"id\": %s, \"objectives\": %s}"
                        .formatted(trial.get("id"), objectives(trial.at("/variables/x"), twoObjectives)));
            }
            done += api.post(study + "/tell", results.toString())
                    .expect(200)
                    .get("accepted")
                    .asInt();
        }
    }

    private static List<Double> objectives(JsonNode vector, boolean two) {
        double rastrigin = 0;
        double distance = 0;
        for (JsonNode coordinate : vector) {
            double x = coordinate.asDouble();
            rastrigin += x * x + 10 - 10 * Math.cos(2 * Math.PI * x);
            distance += (x - 2) * (x - 2);
        }
        return two ? List.of(rastrigin, distance) : List.of(rastrigin);
    }

    private double cpuSeconds() {
        return service.handle().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private double liveMegabytes() {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        try {
            new ProcessBuilder(jcmd, Long.toString(service.handle().pid()), "GC.run")
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return metric("jvm.memory.used?tag=area:heap") / (1 << 20);
    }

    private double metric(String name) {
        return api.get("/actuator/metrics/" + name)
                .expect(200)
                .at("/measurements/0/value")
                .asDouble();
    }
}
