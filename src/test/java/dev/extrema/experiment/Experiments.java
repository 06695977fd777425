package dev.extrema.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the tests of experiments share. */
final class Experiments {
    private Experiments() {}

    /** Submits an experiment and gives its path. */
    static String submit(Api api, String request) {
        return "experiments/"
                + api.post("experiments", request).expect(202).get("id").asString();
    }

    /** Submits an experiment and gives its path once it has succeeded. */
    static String run(Api api, String request) {
        String path = submit(api, request);
        JsonNode experiment = api.ended(path);
        assertThat(experiment.get("status").asString()).as(experiment::toString).isEqualTo("SUCCEEDED");
        return path;
    }

    static JsonNode report(Api api, String path) {
        return api.get(path + "/report").expect(200);
    }

    static Api.Answer upload(Api api, String path, String label, String table) {
        return api.upload(path + "/results", "label", label, "table", table.getBytes(StandardCharsets.UTF_8));
    }

    /** The path of a cell's job. */
    static String job(JsonNode report, int cell) {
        return "jobs/" + report.get("cells").get(cell).get("jobId").asString();
    }

    /** One field of each item, as text; "null" where it is null. */
    static List<String> each(JsonNode items, String pointer) {
        return items.valueStream()
                .map(item -> item.at(pointer))
                .map(value -> value.isString() ? value.asString() : value.toString())
                .toList();
    }

    /** Without the ids, by which two runs of one request differ. */
    static JsonNode anonymous(JsonNode report) {
        ((ObjectNode) report).remove("id");
        report.get("cells").forEach(cell -> ((ObjectNode) cell).remove("jobId"));
        return report;
    }
}
