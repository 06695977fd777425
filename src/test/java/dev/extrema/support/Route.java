package dev.extrema.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** One operation of the OpenAPI description, so that a test of every route covers those added later too. */
public record Route(String method, String path, JsonNode description) {
    public static List<Route> all(Api api) {
        List<Route> routes = new ArrayList<>();
        api.get("/v3/api-docs")
                .expect(200)
                .get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) ->
                        routes.add(new Route(method.toUpperCase(Locale.ROOT), path, operation))));
        return routes;
    }

    /** Such as "jobs". */
    public String collection() {
        return path.split("/", -1)[3];
    }

    public String pathOf(String id) {
        return path.replace("{id}", id).replace("{index}", "0").replace("{preset}", "gcaco-quick");
    }

    public List<JsonNode> exampleBodies() {
        JsonNode json = description.at("/requestBody/content/application~1json");
        return json.has("example")
                ? List.of(json.get("example"))
                : json.path("examples")
                        .valueStream()
                        .map(example -> example.get("value"))
                        .toList();
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
