package dev.extrema.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import dev.extrema.support.Route;
import dev.extrema.support.ServiceProcess;
import dev.extrema.support.SmallWork;
import dev.extrema.support.Wire;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * No request, however spoilt or large, gets a 5xx from a service with a heap of 512 MB. The system properties
 * {@code seed} and {@code rounds} make another or a longer search.
 */
class HostileRequestsIT {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 30);

    /** A body has many more ways to go wrong than a path. */
    private static final int TRIES_OF_A_BODY = 8;

    private static final int AT_ONCE = 24;

    private static ServiceProcess service;

    private final Api api = service.api();
    private final List<String> faults = new ArrayList<>();

    @BeforeAll
    static void start() {
        service = new ServiceProcess(LocalService.scratchFolder(), "-Xmx512m", "--extrema.workers=2");
    }

    @AfterAll
    static void stop() {
        service.kill();
    }

    @AfterEach
    void nothingFailedInside() {
        assertThat(faults).isEmpty();
        assertThat(service.log().lines().filter(line -> line.contains(" ERROR ") || line.contains("OutOfMemoryError")))
                .isEmpty();
    }

    @Test
    void mutatedRequestsToEveryRoute() {
        Map<String, String> ids = new HashMap<>(SmallWork.create(api));
        ids.putAll(Map.of("algorithms", "de", "benchmarks", "zdt1"));
        List<Route> routes = Route.all(api);
        List<JsonNode> jobs = Stream.of("algorithms", "benchmarks")
                .flatMap(catalogue -> api.all(catalogue).stream())
                .map(entry -> entry.get("request"))
                .toList();
        Mutations mutations = mutations(jobs);
        for (int round = 0; round < ROUNDS; round++) {
            ids.put(
                    "studies",
                    api.post("studies", SmallWork.STUDY).expect(201).get("id").asString());
            api.post("studies/" + ids.get("studies") + "/ask", "{\"count\": 4}").expect(200);
            for (Route route : routes) {
                List<JsonNode> bodies =
                        route.toString().equals("POST /api/v1/jobs") && round % 2 == 0 ? jobs : route.exampleBodies();
                for (int i = 0; i < (bodies.isEmpty() ? 1 : TRIES_OF_A_BODY); i++) {
                    send(
                            route,
                            ids,
                            bodies.isEmpty() ? null : mutations.body(mutations.oneOf(bodies)),
                            mutations,
                            routes);
                }
            }
        }
    }

    private Mutations mutations(List<JsonNode> jobs) {
        List<String> names = new ArrayList<>(List.of("dimension", "populationSize"));
        api.get("/v3/api-docs").json().at("/components/schemas").forEachEntry((name, schema) -> {
            if (name.endsWith("Request")
                    || name.endsWith("Entry")
                    || name.matches(".*(Ask|Tell|Problem|Variable|Objective)")) {
                names.addAll(schema.path("properties").propertyNames());
            }
        });
        return new Mutations(
                new Random(SEED),
                names,
                jobs.stream().flatMap(JsonNode::valueStream).toList());
    }

    private void send(Route route, Map<String, String> ids, byte[] body, Mutations mutations, List<Route> routes) {
        int rarity = body == null ? 2 : 12;
        // What is to be deleted is made anew, and what would stream for ever is a job that has ended.
        boolean lasting = route.method().equals("DELETE") || route.path().endsWith("/cancel");
        String id =
                lasting || mutations.oneIn(3 * rarity) ? mutations.urlPart() : ids.getOrDefault(route.collection(), "");
        if (route.path().endsWith("/events") && route.collection().equals("studies")) {
            api.post("studies/" + ids.get("studies") + "/cancel", "");
        }
        String path = route.path()
                .replace("{id}", id)
                .replace("{index}", mutations.oneIn(2) ? "0" : mutations.urlPart())
                .replace("{preset}", mutations.oneIn(2) ? "gcaco-quick" : mutations.urlPart());
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        Api client = api;
        for (JsonNode parameter : route.description().path("parameters")) {
            String name = parameter.get("name").asString();
            String place = parameter.get("in").asString();
            if (place.equals("query") && mutations.oneIn(rarity)) {
                query.add(name + "=" + mutations.urlPart());
            } else if (place.equals("header") && mutations.oneIn(rarity)) {
                client = client.with(name, mutations.urlPart());
            }
        }
        if (mutations.oneIn(10)) {
            client = client.with(
                    mutations.oneOf(List.of("Accept", "Content-Type", "If-None-Match", "Range")),
                    mutations.oneOf(List.of(
                            "text/html",
                            "*/",
                            "application/json;charset=none",
                            "\"",
                            "bytes=9-1",
                            "multipart/form-data")));
        }
        String sent = body == null ? "" : new String(body, StandardCharsets.UTF_8);
        Answer answer = check(
                route.method() + " " + path + query + " " + sent, client.send(route.method(), path + query, body));
        if (answer.header("Location") != null && answer.status() < 300) {
            useAndDelete(route.collection(), answer.json().get("id").asString(), routes, sent);
        }
    }

    /** Whatever was accepted must also start, stop and be readable. */
    private void useAndDelete(String collection, String id, List<Route> routes, String request) {
        String path = collection + "/" + id;
        boolean study = collection.equals("studies");
        check("after " + request, study ? api.post(path + "/ask", "{\"count\": 2}") : api.get(path + "?wait=0.05"));
        Answer cancelled = check("cancel after " + request, api.post(path + "/cancel", ""));
        if (cancelled.status() == 200 && cancelled.json().hasNonNull("error")) {
            faults.add(request + " failed: " + cancelled.json().get("error"));
        }
        routes.stream()
                .filter(route -> route.toString().startsWith("GET /api/v1/" + collection + "/{id}/"))
                .forEach(route -> check(route + " after " + request, api.get(route.pathOf(id))));
        check("delete after " + request, api.delete(path));
    }

    private Answer check(String request, Answer answer) {
        boolean document = String.valueOf(answer.header("Content-Type")).startsWith("application/problem+json");
        if (answer.status() >= 500 || (answer.status() >= 400 && !document)) {
            faults.add("%d %.200s for %.600s".formatted(answer.status(), answer.text(), request));
        }
        return answer;
    }

    @Test
    void whatTomcatAndTheFiltersRefuseIsAProblemDocumentToo() {
        for (String line : List.of(
                "GET /api/v1/jobs?tag=%",
                "GET /api/v1/jobs?tag=a|b",
                "GET /api/v1/%zz",
                "GET /api//v1/jobs",
                "GET /../x",
                "TRACE /api/v1/jobs",
                "BREW /api/v1/jobs",
                "GET /error",
                "GET /" + "x".repeat(9000))) {
            assertThat(Wire.send(api, line, "Host: localhost"))
                    .as(line)
                    .startsWith("HTTP/1.1 4")
                    .contains("application/problem+json", "\"detail\"");
        }
    }

    @Test
    void manyLargeBodiesAtOnce() {
        for (String item : List.of("{\"x\":0}", "0")) {
            String body = "{\"benchmark\": \"sphere\", \"startPoints\": ["
                    + (item + ",").repeat(240_000 * (8 / (item.length() + 1))) + "0]}";
            assertThat(atOnce(() -> api.post("jobs", body))).isSubsetOf(400, 413, 429);
        }
    }

    @Test
    void stalledUploadsHoldUpNobody() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 4; i++) {
                stalled.add(Wire.begin(api, "POST /api/v1/jobs", 4_000_000, 20_000 + i * 1_300_000));
            }
            for (int i = 0; i < 3; i++) {
                api.post("jobs", SmallWork.JOB + " ".repeat(2_000_000)).expect(202);
            }
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aClientThatSendsAllOfALargeBodyBeforeItReadsGetsIts413() throws IOException {
        try (Socket socket = Wire.begin(api, "POST /api/v1/jobs", 40_000_000, 40_000_000)) {
            assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void largeRequestsAreListedAPageAtATime() {
        String data = String.join(", ", Collections.nCopies(200_000, "0.123456789012"));
        String job = """
                {"budget": 1, "tags": ["large"], "problem": {"variables": [{"name": "x", "min": 0, "max": 1}],
                 "definitions": {"data": [%s]}, "objectives": [{"formula": "x*data[1]"}]}}""".formatted(data);
        List<String> ids = Stream.generate(() -> api.submit(job)).limit(6).toList();

        assertThat(atOnce(() -> api.get("jobs?tag=large&limit=1000")))
                .contains(200)
                .isSubsetOf(200, 429);
        assertThat(api.get("jobs?tag=large").json().get("items").size()).isLessThan(ids.size());
        assertThat(api.all("jobs?tag=large")).hasSameSizeAs(ids);
        ids.forEach(id -> api.delete("jobs/" + id));
    }

    @Test
    void theLargestRunsThatAreAcceptedFitTogether() {
        ObjectNode request = (ObjectNode) Api.JSON.readTree("""
                {"algorithm": "de", "benchmark": "sphere", "benchmarkParameters": {"dimension": 100000}, "budget": 100, "runs": 3}""");
        int population = 64;
        Answer answer;
        do {
            request.putObject("algorithmParameters").put("populationSize", population--);
            answer = api.post("jobs", request.toString());
        } while (answer.status() == 400 && answer.text().contains("extrema.limits.run-memory"));
        String path = "jobs/" + answer.expect(202).get("id").asString();

        assertThat(population).isLessThan(63);
        assertThat(api.ended(path).get("status").asString()).isEqualTo("SUCCEEDED");
        assertThat(atOnce(() -> api.get(path + "/runs"))).contains(200).isSubsetOf(200, 429);
        assertThat(atOnce(() -> api.get(path))).contains(200).isSubsetOf(200, 429);
        api.delete(path);
    }

    @Test
    void wideStudiesAtOnce() {
        String study = """
                {"algorithm": "de", "algorithmParameters": {"populationSize": 100}, "budget": 1000,
                 "problem": {"variables": [{"name": "x", "size": 10000, "min": 0, "max": 1}], "objectives": [{}]}}""";
        List<Integer> statuses = atOnce(() -> {
            String path = "studies/"
                    + api.post("studies", study).expect(201).get("id").asString();
            return api.post(path + "/ask", "{\"count\": 1000}");
        });

        assertThat(statuses).contains(200).isSubsetOf(200, 429);
    }

    private static List<Integer> atOnce(Supplier<Answer> request) {
        List<CompletableFuture<Integer>> statuses = Stream.generate(() ->
                        CompletableFuture.supplyAsync(() -> request.get().status(), task -> new Thread(task).start()))
                .limit(AT_ONCE)
                .toList();
        return statuses.stream().map(CompletableFuture::join).toList();
    }
}
