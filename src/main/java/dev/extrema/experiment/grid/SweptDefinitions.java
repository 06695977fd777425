package dev.extrema.experiment.grid;

import dev.extrema.engine.search.Quoting;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.web.Json;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Sets definitions of a problem: whole ones by name, or single elements, as in cost[2] or cost[North, Leeds]. */
final class SweptDefinitions {
    private static final Pattern ELEMENT = Pattern.compile("(?s)(.+?)\\[(.+)]");

    private static final int LONGEST_INDEX = 250;

    private SweptDefinitions() {}

    /** @throws InvalidInput if the problem has no such definition or element */
    static ProblemRequest apply(ProblemRequest problem, Map<String, Object> values) {
        if (values.isEmpty()) {
            return problem;
        }
        ObjectNode copy = Json.convert(problem, ObjectNode.class);
        values.forEach((name, value) -> set(copy, name, Json.convert(value, JsonNode.class)));
        return Json.convert(copy, ProblemRequest.class);
    }

    private static void set(ObjectNode problem, String target, JsonNode value) {
        ObjectNode definitions = problem.withObjectProperty("definitions");
        Matcher element = ELEMENT.matcher(target);
        boolean whole = definitions.has(target) || !element.matches();
        String name = whole ? target : unquoted(element.group(1));
        JsonNode definition = definitions.get(name);
        if (definition == null) {
            throw new InvalidInput(
                    "sweep." + Quoting.cut(target), Wording.unknown("definition", name, definitions.propertyNames()));
        }
        if (whole && definition instanceof ObjectNode named && named.has("values") && value.isArray()) {
            named.set("values", value);
        } else if (whole) {
            definitions.set(name, value);
        } else if (definition.has("formula")
                || !setElement(
                        definition.has("values") ? definition.get("values") : definition,
                        element.group(2),
                        value,
                        labels(problem, definition))) {
            throw new InvalidInput(
                    "sweep." + Quoting.cut(target),
                    Wording.show(name) + " lists no such number; name one by its labels, or by its places from 1");
        }
    }

    /** For each index of a definition, the labels of its set. */
    private static List<List<String>> labels(JsonNode problem, JsonNode definition) {
        return definition
                .path("over")
                .valueStream()
                .map(set -> problem.path("sets")
                        .path(set.asString(""))
                        .valueStream()
                        .map(label -> label.asString(""))
                        .toList())
                .toList();
    }

    /** A label may hold a comma, so every comma is tried as the end of the first index. */
    private static boolean setElement(JsonNode node, String indices, JsonNode value, List<List<String>> labels) {
        List<String> own = labels.isEmpty() ? List.of() : labels.get(0);
        String last = unquoted(indices);
        if (element(node, last, own).isValueNode()) {
            if (node instanceof ObjectNode byLabel) {
                byLabel.set(last, value);
            } else {
                ((ArrayNode) node).set(place(last, own), value);
            }
            return true;
        }
        for (int comma = indices.indexOf(',');
                comma >= 0 && comma < LONGEST_INDEX;
                comma = indices.indexOf(',', comma + 1)) {
            JsonNode inner = element(node, unquoted(indices.substring(0, comma)), own);
            if (!inner.isEmpty()
                    && setElement(
                            inner,
                            indices.substring(comma + 1),
                            value,
                            labels.stream().skip(1).toList())) {
                return true;
            }
        }
        return false;
    }

    private static JsonNode element(JsonNode node, String index, List<String> labels) {
        return node.isObject() ? node.path(index) : node.path(place(index, labels));
    }

    /** From 0; -1 if there is none. */
    private static int place(String index, List<String> labels) {
        return labels.contains(index)
                ? labels.indexOf(index)
                : index.matches("[0-9]{1,9}") ? Integer.parseInt(index) - 1 : -1;
    }

    private static String unquoted(String text) {
        return text.strip().replaceFirst("(?s)^(['\"`])(.*)\\1$", "$2");
    }
}
