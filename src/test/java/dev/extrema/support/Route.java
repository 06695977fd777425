package dev.extrema.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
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

    /** Whether it is about one job, study, experiment or entry of the catalogue. */
    public boolean hasId() {
        return path.contains("{id}");
    }

    /** With the other parameters that it requires as they are right for {@link SampleWork}. */
    public String pathOf(String id) {
        return pathOf(name -> name.equals("id") ? id : SampleWork.parameter(name));
    }

    /** @param values gives each required parameter of the path and the query by its name */
    public String pathOf(UnaryOperator<String> values) {
        String filled = path;
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (JsonNode parameter : description.path("parameters")) {
            String name = parameter.get("name").asString();
            if (path.contains("{" + name + "}")) {
                filled = filled.replace("{" + name + "}", values.apply(name));
            } else if (parameter.path("required").asBoolean()) {
                query.add(name + "=" + values.apply(name));
            }
        }
        return filled + query;
    }

    public boolean takesAForm() {
        return !description.at("/requestBody/content/multipart~1form-data").isMissingNode();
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
