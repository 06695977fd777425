package dev.extrema.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.Api.Answer;
import dev.extrema.support.LocalService;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the service says to requests that it cannot take, and which untidy ones it reads all the same. */
class BadRequestTest {
    private final Api api = LocalService.shared().api();

    @Test
    void everyFaultIsNamedAtOnceAndNothingIsQueued() {
        JsonNode newest = api.get("jobs?limit=1").json().at("/items/0/id");
        Answer answer = api.post("jobs", """
                {"algorithm": "ibsa", "algorithmParameters": {"populationSize": 1, "mixrate": 1},
                 "benchmark": "spere", "budgte": 5, "runs": "3", "seed": -1}""");

        assertThat(answer.faults())
                .containsExactlyInAnyOrder(
                        "budgte: unknown field 'budgte'; did you mean 'budget'?",
                        "runs: must be a whole number, not the text '3'; remove the quotes",
                        "benchmark: unknown benchmark 'spere'; did you mean 'sphere'?",
                        "seed: must be from 0 to 9007199254740991, not -1",
                        "algorithmParameters.mixrate: unknown parameter 'mixrate'; did you mean 'mixRate'?",
                        "algorithmParameters.populationSize: must be a whole number from 2 to 100000, not 1");
        assertThat(api.get("jobs?limit=1").json().at("/items/0/id")).isEqualTo(newest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "algorithm": "ibas"                          | algorithm: unknown algorithm 'ibas'; did you mean 'ibsa'?
            "budget": 0                                  | budget: must be from 1
            "budget": 1.5                                | budget: must be a whole number, not 1.5
            "budget": 1e300                              | budget: 1.0E300 is too large
            "budget": 1e999                              | budget: must be a whole number
            "seed": 9007199254740992                     | seed: must be from 0 to 9007199254740991
            "runs": 1e10                                 | runs: 10000000000 is too large
            "timeLimitSeconds": 0                        | timeLimitSeconds: must be above 0
            "targetError": -1                            | targetError: must be 0 or more
            "tags": ["a", null]                          | tags[1]: must be text
            "name": "a\\u0000"                           | name: holds a NUL
            "algorithmParameters": {"populationSize": 9} | algorithmParameters.populationSize: auto takes no
            "benchmarkParameters": {"dimension": 0}      | benchmarkParameters.dimension: must be a whole number from 1
            "startPoints": [{"x": [1]}]                  | startPoints[0].x: must be a list of 10 values, not a list of 1
            "startPoints": [{"x": [9,0,0,0,0,0,0,0,0,0]}]| startPoints[0].x[0]: must be a number from -5.12 to 5.12, not 9
            "benchmark": "ackley"                        | body: is not valid JSON at line 1
            "budget": 5,                                 | body: is not valid JSON at line 1
            """)
    void saysWhatIsWrongWith(String field, String fault) {
        assertThat(api.post("jobs", "{\"benchmark\": \"sphere\", " + field + "}")
                        .faults())
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    @ParameterizedTest
    @CsvSource({
        "jobs?limit=1001, limit",
        "jobs?cursor=x, cursor",
        "jobs?status=done, status",
        "jobs?staus=FAILED, staus",
        "jobs?tag=%00, tag",
        "jobs/0?wait=61, wait",
        "jobs/0?wait=soon, wait",
        "algorithms?kind=many, kind"
    })
    void namesABadQueryParameter(String path, String field) {
        assertThat(api.get(path).faults()).singleElement().asString().startsWith(field + ": ");
    }

    @Test
    void officialDataThatIsNotInstalledCannotBeAskedFor() {
        assertThat(api.post("jobs", "{\"benchmark\": \"cec2019-f4\", \"benchmarkParameters\": {\"instance\": 0}}")
                        .faults())
                .singleElement()
                .asString()
                .startsWith("benchmarkParameters.instance")
                .contains("extrema.benchmark-data");
    }

    @Test
    void aRunThatCannotFitInMemoryIsRefused() {
        assertThat(api.post("jobs", """
                                {"algorithm": "de", "algorithmParameters": {"populationSize": 100000},
                                 "benchmark": "sphere", "benchmarkParameters": {"dimension": 100000}}""").faults()).singleElement().asString().contains("MB");
    }

    @Test
    void everyOtherErrorIsAProblemDocumentToo() {
        Api browser = api.with("Accept", "text/html");
        List<Answer> answers = List.of(
                browser.get("jobs/none"),
                browser.get("nothing"),
                browser.send("PUT", "jobs", new byte[0]),
                browser.post("jobs", "[".repeat(1000)),
                browser.post("jobs", " ".repeat((4 << 20) + 1)));

        assertThat(answers).extracting(Answer::status).containsExactly(404, 404, 405, 400, 413);
        assertThat(answers).allSatisfy(answer -> {
            assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
            assertThat(answer.json().get("status").asInt()).isEqualTo(answer.status());
            assertThat(answer.json().get("detail").asString()).isNotBlank();
        });
    }

    @Test
    void readsBodiesAsWindowsAndCurlSendThem() {
        String json = "{\"benchmark\": \"sphere\", \"budget\": 1e1, \"name\": \"café 50% a&b=c\"}";
        Api form = api.with("Content-Type", "application/x-www-form-urlencoded");
        for (byte[] body : List.of(
                json.getBytes(UTF_8),
                ("\uFEFF" + json).getBytes(UTF_8),
                json.getBytes(UTF_16),
                ("\uFEFF" + json).getBytes(UTF_16LE))) {
            assertThat(form.send("POST", "jobs?wait=60", body)
                            .expect(200)
                            .at("/request/name")
                            .asString())
                    .isEqualTo("café 50% a&b=c");
        }
        assertThat(form.send("POST", "jobs", json.getBytes(ISO_8859_1)).faults().get(0))
                .contains("save it as UTF-8");
    }
}
