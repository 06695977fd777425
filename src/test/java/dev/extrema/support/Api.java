package dev.extrema.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client of a service on loopback. A path that starts with a slash is absolute; any other is below /api/v1. */
public final class Api {
    public static final JsonMapper JSON = new JsonMapper();

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final int port;
    private final List<String> headers;

    public record Answer(int status, HttpHeaders headers, byte[] bytes) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        public JsonNode json() {
            return JSON.readTree(bytes);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** The body, given that the status is this one. */
        public JsonNode expect(int expected) {
            assertThat(status).as(this::text).isEqualTo(expected);
            return json();
        }

        /** Each fault of a 400 as "field: message". */
        public List<String> faults() {
            JsonNode errors = expect(400).get("errors");
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            return errors.valueStream()
                    .map(error -> error.get("field").asString() + ": "
                            + error.get("message").asString())
                    .toList();
        }
    }

    public Api(int port) {
        this(port, List.of());
    }

    private Api(int port, List<String> headers) {
        this.port = port;
        this.headers = headers;
    }

    public int port() {
        return port;
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + (path.startsWith("/") ? "" : "/api/v1/") + path);
    }

    /** A client that also sends this header. */
    public Api with(String name, String value) {
        List<String> more = new ArrayList<>(headers);
        more.addAll(List.of(name, value));
        return new Api(port, more);
    }

    public Answer get(String path) {
        return send("GET", path, null);
    }

    public Answer post(String path, String json) {
        return send("POST", path, json.getBytes(StandardCharsets.UTF_8));
    }

    /** Posts a multipart form of names and values in turn: a String is sent as text, and a byte[] as a file. */
    public Answer upload(String path, Object... parts) {
        return with("Content-Type", Form.CONTENT_TYPE).send("POST", path, Form.of(parts));
    }

    public Answer patch(String path, String json) {
        return send("PATCH", path, json.getBytes(StandardCharsets.UTF_8));
    }

    public Answer delete(String path) {
        return send("DELETE", path, null);
    }

    public Answer send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path)).timeout(PATIENCE);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(body));
            request.header("Content-Type", "application/json");
        }
        for (int i = 0; i < headers.size(); i += 2) {
            request.setHeader(headers.get(i), headers.get(i + 1));
        }
        try {
            HttpResponse<byte[]> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Submits a job and gives its id. */
    public String submit(String request) {
        return post("jobs", request).expect(202).get("id").asString();
    }

    /** Submits a job and gives it once it has succeeded. */
    public JsonNode run(String request) {
        JsonNode job = ended("jobs/" + submit(request));
        assertThat(job.get("status").asString()).as(job::toString).isEqualTo("SUCCEEDED");
        return job;
    }

    /** What is at this path, once it has ended. */
    public JsonNode ended(String path) {
        return eventually(() -> get(path + "?wait=30").expect(200), work -> work.hasNonNull("finishedAt"));
    }

    /** Every item of a list, from all its pages. */
    public List<JsonNode> all(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String next = path; next != null; ) {
            JsonNode page = get(next).expect(200);
            page.get("items").forEach(items::add);
            next = page.hasNonNull("nextCursor")
                    ? path + (path.contains("?") ? "&" : "?") + "cursor="
                            + page.get("nextCursor").asString()
                    : null;
        }
        return items;
    }

    /** The first reading that passes. The deadline only keeps a broken test from hanging; it asserts no speed. */
    public static <T> T eventually(Supplier<T> read, Predicate<T> passes) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            T value = read.get();
            if (passes.test(value)) {
                return value;
            }
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("never passed; last read " + value);
            }
            try {
                Thread.sleep(25);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
