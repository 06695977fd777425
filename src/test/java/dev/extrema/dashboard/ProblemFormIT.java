package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The problem editor can say whatever a request can. */
class ProblemFormIT extends Walk {
    @Test
    void aJobsProblemComesThroughWhole() {
        comesThroughWhole("jobs", "Start job", """
                {"budget": 50, "algorithm": "de", "problem": {
                  "variables": [{"name": "k", "start": 0.5},
                                {"name": "x", "size": 3, "min": [0, 1, 0], "max": 9, "start": [1, 2, 3]},
                                {"name": "t", "min": 20, "max": 90, "step": 2.5},
                                {"name": "take", "type": "binary", "size": 4},
                                {"name": "ship", "size": [2, 3], "min": 0},
                                {"name": "gauge", "values": [1, 2, 4], "ordered": false, "start": 2},
                                {"name": "tour", "type": "permutation", "size": 4}],
                  "definitions": {"d": [[1, 2], [3, 4]], "grid": {"size": [2, 2], "formula": "i*j"},
                                  "stock": {"size": "len(x)", "formula": "if(i == 1, 40, stock[i-1]) + x[i]"}},
                  "objectives": [{"formula": "k^2 + t + stock[3] + tour[1] + take[1] + ship[1, 1] + gauge"}],
                  "constraints": ["k >= 0", {"name": "stock", "formula": "each(i, 1, 2, ship[i, 1] <= stock[i])"}]}}""");
    }

    @Test
    void aStudysProblemComesThroughWhole() {
        comesThroughWhole("studies", "Create study", """
                {"problem": {"noisy": true, "objectives": [{}], "rules": ["a <= 50"], "constraints": ["memory"],
                  "variables": [{"name": "penalty", "values": ["l1", "null", null, "a, b", "[x"], "start": "[x"},
                                {"name": "a", "min": 0, "max": 100, "step": 5, "when": {"penalty": ["l1", null]}},
                                {"name": "size", "values": ["small", "large"], "ordered": true}]}}""");
        comesThroughWhole("studies", "Create study", """
                {"problem": {"kind": "dynamic", "changeEvery": 5, "informed": false, "objectives": [{}],
                             "variables": [{"name": "a", "min": 0, "max": 1}]}}""");
    }

    private void comesThroughWhole(String list, String verb, String request) {
        JsonNode first = api.post(list, request).json();
        open("/" + list + "/new?from=" + first.get("id").asString());
        browser.press(verb);
        assertThat(api.get(list + "/" + arrivesAt(list)).json().get("request")).isEqualTo(first.get("request"));
    }

    @Test
    void rulesAndConditionsAreTypedAndTheirFaultsShownBesideThem() {
        expectRefusal(400);
        open("/studies/new");
        browser.press("Add rule");
        browser.type("Rule", "temperature + minutes <= 100");
        browser.press("Add condition");
        browser.type("Variable", "hours");
        browser.type("exists only if", "solvent");
        browser.type("is one of", "water, oil");
        browser.press("Create study");
        browser.sees(".condition > :first-child .fault", "one of the variables");
        browser.type("Variable", "minutes");
        browser.press("Create study");
        browser.sees(".condition > :last-child .fault", "oil");
        browser.type("is one of", "water");
        browser.press("Create study");

        JsonNode problem = api.get("studies/" + arrivesAt("studies")).json().at("/request/problem");
        assertThat(problem.at("/variables/1/when")).isEqualTo(Api.JSON.readTree("{\"solvent\": [\"water\"]}"));
        assertThat(problem.get("rules")).singleElement().asString().contains("temperature + minutes <= 100");
    }
}
