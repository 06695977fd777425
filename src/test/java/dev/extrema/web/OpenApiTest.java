package dev.extrema.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiTest {
    private final Api api = LocalService.shared().api();
    private final JsonNode description = api.get("/v3/api-docs").expect(200);

    @Test
    void isValid() {
        assertThat(new OpenAPIV3Parser().readContents(description.toString()).getMessages())
                .isEmpty();
    }

    @Test
    void explainsEveryRouteParameterAndField() {
        List<String> unexplained = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : description.get("paths").properties()) {
            for (JsonNode route : path.getValue()) {
                if (!route.has("summary") || !route.get("responses").has("400")) {
                    unexplained.add(path.getKey());
                }
                route.path("parameters")
                        .valueStream()
                        .filter(parameter -> !parameter.has("description"))
                        .forEach(parameter -> unexplained.add(path.getKey() + " " + parameter.get("name")));
            }
        }
        description
                .at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties").forEachEntry((field, property) -> {
                    if (!property.has("description")) {
                        unexplained.add(name + "." + field);
                    }
                }));

        assertThat(description.get("paths")).hasSizeGreaterThan(10);
        assertThat(unexplained).isEmpty();
    }

    @Test
    void saysWhatMayBeNullAndWhatIsAlwaysThere() {
        JsonNode schemas = description.at("/components/schemas");

        assertThat(schemas.at("/Job/required").toString()).contains("\"id\"").doesNotContain("finishedAt");
        assertThat(schemas.at("/Job/properties/finishedAt/type")).hasToString("[\"string\",\"null\"]");
        assertThat(schemas.at("/Job/properties/best/anyOf/1/type").asString()).isEqualTo("null");
        assertThat(schemas.at("/Trace/properties/rows/items/items/type")).hasToString("[\"number\",\"null\"]");
        assertThat(schemas.at("/Job/properties/id/type").asString()).isEqualTo("string");
        assertThat(schemas.at("/Report/required").toString())
                .contains("\"cells\"")
                .doesNotContain("friedman");
        assertThat(schemas.at("/Report/properties/name/type")).hasToString("[\"string\",\"null\"]");
        assertThat(schemas.at("/Report/properties/ecdf/anyOf/1/type").asString())
                .isEqualTo("null");
        assertThat(schemas.get("JobRequest").has("required")).isFalse();
    }

    @Test
    void everyExampleOfARouteWithoutAnIdIsAccepted() {
        List<Answer> answers = new ArrayList<>();
        description.get("paths").forEachEntry((path, item) -> {
            JsonNode body = item.at("/post/requestBody/content/application~1json");
            if (!body.isMissingNode() && !path.contains("{")) {
                List<JsonNode> examples = body.has("example")
                        ? List.of(body.get("example"))
                        : body.path("examples")
                                .valueStream()
                                .map(example -> example.get("value"))
                                .toList();
                assertThat(examples).as(path).isNotEmpty();
                examples.forEach(example -> answers.add(api.post(path, example.toString())));
            }
        });
        answers.stream()
                .map(answer -> answer.header("Location"))
                .filter(location -> location != null)
                .forEach(api::delete);

        assertThat(answers)
                .hasSizeGreaterThan(3)
                .allSatisfy(
                        answer -> assertThat(answer.status()).as(answer::text).isBetween(200, 202));
    }
}
