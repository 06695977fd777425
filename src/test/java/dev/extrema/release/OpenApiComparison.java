package dev.extrema.release;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Finds what an earlier OpenAPI document offered and a later one does not. */
record OpenApiComparison(JsonNode earlier, JsonNode later) {
    /** Each loss, with its place. */
    List<String> losses() {
        List<String> losses = new ArrayList<>();
        earlier.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, route) ->
                        route(route, later.get("paths").path(path).path(method), method + " " + path, losses)));
        return losses;
    }

    private void route(JsonNode then, JsonNode now, String place, List<String> losses) {
        if (!then.get("operationId").equals(now.path("operationId"))) {
            losses.add(place + " is gone, or has another operationId");
            return;
        }
        for (JsonNode parameter : then.path("parameters")) {
            JsonNode kept = sameParameter(now, parameter);
            losses.addAll(schema(parameter.get("schema"), kept.path("schema"), place + " " + name(parameter), true));
        }
        for (JsonNode parameter : now.path("parameters")) {
            if (required(parameter) && !required(sameParameter(then, parameter))) {
                losses.add(place + " now requires " + name(parameter));
            }
        }
        if (required(now.path("requestBody")) && !required(then.path("requestBody"))) {
            losses.add(place + " now requires a body");
        }
        content(then.path("requestBody"), now.path("requestBody"), place + " body", true, losses);
        then.get("responses").forEachEntry((status, answer) -> {
            JsonNode kept = now.get("responses").path(status);
            if (kept.isMissingNode()) {
                losses.add(place + " " + status + " is gone");
            }
            answer.path("headers").propertyNames().stream()
                    .filter(header -> !kept.path("headers").has(header))
                    .forEach(header -> losses.add(place + " " + status + " " + header + " is gone"));
            content(answer, kept, place + " " + status, false, losses);
        });
    }

    private static JsonNode sameParameter(JsonNode route, JsonNode parameter) {
        return route.path("parameters")
                .valueStream()
                .filter(other -> name(other).equals(name(parameter)))
                .findAny()
                .orElse(route.path("no such parameter"));
    }

    private static String name(JsonNode parameter) {
        return parameter.get("in").asString() + ":" + parameter.get("name").asString();
    }

    private static boolean required(JsonNode part) {
        return part.path("required").asBoolean(false);
    }

    private void content(JsonNode then, JsonNode now, String place, boolean sent, List<String> losses) {
        then.path("content")
                .forEachEntry((type, media) -> losses.addAll(schema(
                        media.path("schema"),
                        now.path("content").path(type).path("schema"),
                        place + " " + type,
                        sent)));
    }

    /**
     * Each form that the earlier schema allowed must be among those of the later one.
     *
     * @param sent whether the client sends it, rather than receives it
     */
    private List<String> schema(JsonNode then, JsonNode now, String place, boolean sent) {
        if (now.isMissingNode()) {
            return then.isMissingNode() ? List.of() : List.of(place + " is gone");
        }
        return forms(earlier, then)
                .flatMap(form -> forms(later, now)
                        .map(candidate -> form(form, candidate, place, sent))
                        .min(Comparator.comparingInt(List::size))
                        .orElseThrow()
                        .stream())
                .toList();
    }

    /** With references followed, alternatives taken apart, and one type each. */
    private static Stream<Form> forms(JsonNode document, JsonNode schema) {
        if (schema.has("$ref")) {
            return forms(document, document.at(schema.get("$ref").asString().substring(1)));
        }
        JsonNode alternatives = schema.has("anyOf") ? schema.get("anyOf") : schema.path("oneOf");
        if (!alternatives.isEmpty()) {
            return alternatives.valueStream().flatMap(alternative -> forms(document, alternative));
        }
        Set<String> types = texts(schema.path("type"));
        return types.isEmpty()
                ? Stream.of(new Form(Form.ANY, schema))
                : types.stream().map(type -> new Form(type, schema));
    }

    private record Form(String type, JsonNode schema) {
        static final String ANY = "any";

        boolean takes(String other) {
            return type.equals(other) || type.equals(ANY) || (type.equals("number") && other.equals("integer"));
        }
    }

    private List<String> form(Form earlierForm, Form laterForm, String place, boolean sent) {
        if (!laterForm.takes(earlierForm.type())) {
            return List.of(place + " can no longer be " + earlierForm.type());
        }
        if (earlierForm.type().equals("null") || (sent && laterForm.schema().isEmpty())) {
            return List.of();
        }
        JsonNode then = earlierForm.schema();
        JsonNode now = laterForm.schema();
        List<String> losses = new ArrayList<>();
        if (now.has("enum")) {
            onlyIn(then, now, "enum").forEach(value -> losses.add(place + " can no longer be " + value));
        }
        if (sent) {
            onlyIn(now, then, "required").forEach(field -> losses.add(place + " now requires " + field));
        } else {
            onlyIn(then, now, "required").forEach(field -> losses.add(place + " may now lack " + field));
        }
        then.path("properties")
                .forEachEntry((field, type) ->
                        losses.addAll(schema(type, now.path("properties").path(field), place + "." + field, sent)));
        for (String elements : List.of("items", "additionalProperties")) {
            if (then.path(elements).isObject() && now.has(elements)) {
                losses.addAll(schema(then.get(elements), now.get(elements), place + "[]", sent));
            }
        }
        return losses;
    }

    private static Set<String> onlyIn(JsonNode one, JsonNode other, String list) {
        Set<String> texts = new HashSet<>(texts(one.path(list)));
        texts.removeAll(texts(other.path(list)));
        return texts;
    }

    private static Set<String> texts(JsonNode oneOrMany) {
        return oneOrMany.isString()
                ? Set.of(oneOrMany.asString())
                : oneOrMany.valueStream().map(JsonNode::asString).collect(Collectors.toSet());
    }
}
