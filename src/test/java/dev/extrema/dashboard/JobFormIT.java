package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class JobFormIT extends Walk {
    @Test
    void faultsAppearBesideTheirFields() {
        expectRefusal(400);
        open("/");
        browser.press("New job");
        browser.choose("Benchmark", "ackley");
        browser.choose("Algorithm", "jde");
        browser.click(".group summary:not([hidden] *)");
        browser.type("Population size", "1");
        browser.type("Budget", "lots", Keys.ENTER);
        browser.sees("[data-field='algorithmParameters.populationSize'] .fault", "not 1");
        browser.sees("[data-field=budget] .fault", "lots");
        assertThat(browser.focused()).isEqualTo(browser.field("Population size"));

        browser.type("Population size", "20");
        browser.type("Budget", "1,000", Keys.ENTER);
        JsonNode request = api.ended("jobs/" + arrivesAt("jobs")).get("request");
        assertThat(request.get("benchmark").asString()).isEqualTo("ackley");
        assertThat(request.at("/algorithmParameters/populationSize").asInt()).isEqualTo(20);
        assertThat(request.get("budget").asInt()).isEqualTo(1000);
    }

    @Test
    void theEditorChecksWhileTypingAndPointsAtTheColumn() {
        expectRefusal(400);
        open("/jobs/new");
        browser.press("Own formulas");
        browser.press("Add constraint"); // left blank, it must not shift the next one's fault
        browser.press("Add constraint");
        browser.type("Comparison", "r + 2h <= 60");
        browser.sees(".rows > :nth-child(3) .fault", "write *");
        assertThat(browser.texts(".fault mark")).containsExactly("h");

        browser.press("Go to column 6");
        browser.focused().sendKeys("*h");
        browser.sees(".verdict", "valid");
        browser.type("Budget", "500", Keys.ENTER);
        assertThat(api.ended("jobs/" + arrivesAt("jobs"))
                        .at("/request/problem/constraints")
                        .toString())
                .isEqualTo("[\"pi*r^2*h >= 1000\",\"r + 2*h <= 60\"]");
    }

    @Test
    void runningAgainChangesOnlyWhatWasChanged() {
        String id = show("""
                {"algorithm": "de", "budget": 200, "runs": 2, "seed": 9007199254740991, "targetValue": 1e9, "tags": ["a, b", "c"],
                 "startPoints": [{"rate": 0.1, "n": 3, "gauge": 0.25, "x": [0, 1]}],
                 "problem": {"variables": [{"name": "rate", "min": 1e-6, "max": 1, "scale": "log"},
                                           {"name": "n", "type": "integer", "min": 2, "max": 15},
                                           {"name": "gauge", "values": [0.125, 0.25]},
                                           {"name": "x", "size": 2, "min": -5, "max": 5}],
                             "definitions": {"data": [1.5, 2], "k": 3, "dot": "sum(i, 1, 2, data[i]*x[i])"},
                             "objectives": [{"goal": "maximize", "formula": "rate*n + gauge - k*dot"}],
                             "constraints": ["x[1] == x[2]"], "equalityTolerance": 0.01}}""");
        browser.press("Run again");
        browser.type("Budget", "300", Keys.ENTER);
        ObjectNode wanted = (ObjectNode) api.get("jobs/" + id).json().get("request");
        assertThat(api.ended("jobs/" + arrivesAt("jobs")).get("request")).isEqualTo(wanted.put("budget", 300));
    }

    @Test
    void runningAgainOnAnotherBenchmarkDerivesItsSettingsAnew() {
        show("""
                {"algorithm": "kgsa", "benchmark": "kgsa-f1", "seed": 3, "timeLimitSeconds": 50}""");
        browser.press("Run again");
        assertThat(browser.field("Time limit in seconds").getDomProperty("value"))
                .isEqualTo("50");
        browser.type("Time limit in seconds", "");
        browser.choose("Benchmark", "kgsa-f5");
        browser.press("Start job");

        JsonNode again = api.ended("jobs/" + arrivesAt("jobs")).get("request");
        assertThat(again).isEqualTo(api.run("""
                {"algorithm": "kgsa", "benchmark": "kgsa-f5", "seed": 3}""").get("request"));
    }

    @Test
    void whatWasTypedOutlastsAnotherBenchmarkAndARemovalByMistake() {
        expectRefusal(400); // the problem is checked while it lacks a variable
        open("/jobs/new");
        browser.type("Dimension", "30");
        browser.choose("Benchmark", "ackley");
        assertThat(browser.field("Dimension").getDomProperty("value")).isEqualTo("30");

        browser.press("Own formulas");
        browser.type("From", "0,5");
        browser.click(".group:first-child > .row > [aria-label='Remove this variable']");
        browser.press("Bring back the removed variable");
        browser.type("Budget", "20", Keys.ENTER);
        assertThat(api.ended("jobs/" + arrivesAt("jobs")).at("/request/problem/variables"))
                .map(each ->
                        each.get("name").asString() + " from " + each.get("min").asDouble())
                .containsExactly("r from 1.0", "h from 0.5");
    }

    @Test
    void copyAsCurlGivesACommandInWhichTextStaysText() throws IOException {
        String name = "it's $(echo a) `echo b` \"c\" \\";
        open("/jobs/new");
        browser.type("Name", name);
        browser.script("navigator.clipboard.writeText = async (text) => { window.copied = text; }");
        browser.press("Copy as curl");
        browser.sees("#toasts", "Copied");

        // A stand-in for curl prints the words that the shell makes of the command.
        String script = "curl() { printf '%s\\n' \"$@\"; }\n" + browser.script("return window.copied");
        Process shell = new ProcessBuilder("sh", "-c", script).start();
        String[] words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\n", -1);
        assertThat(words).startsWith(api.uri("jobs").toString(), "-H", "Content-Type: application/json", "-d");
        assertThat(Api.JSON.readTree(words[4]).get("name").asString()).isEqualTo(name);
    }
}
