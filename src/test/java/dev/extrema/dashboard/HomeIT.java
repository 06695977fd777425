package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** The ways into the dashboard: examples, names, and forms that were left half written. */
class HomeIT extends Walk {
    private static final String NAMES = "td.name > a:first-child";

    private JsonNode runExample(String name, String list) {
        open("/");
        browser.press("Run: " + name);
        return api.get(list + "/" + arrivesAt(list) + (list.equals("jobs") ? "?wait=60" : ""))
                .expect(200);
    }

    @Test
    void theExamplesOfOwnProblemsGiveTheirAnswers() {
        assertThat(runExample("A cooling cup of tea", "jobs")
                        .at("/fit/rSquared")
                        .asDouble())
                .isGreaterThan(0.999);
        assertThat(runExample("The lightest spring", "jobs")
                        .at("/best/objectives/0")
                        .asDouble())
                .isCloseTo(0.012665, within(1e-6));
        // The first two depots: 560 in rent, and 25*4 + 30*6 + 20*4 + 35*5 in freight.
        assertThat(runExample("Depots and shops", "jobs")
                        .at("/best/objectives/0")
                        .asDouble())
                .isEqualTo(1095);
        assertThat(runExample("A delivery round", "jobs").at("/best/variables/stop"))
                .hasSize(12);
        browser.sees(".items.order", "Harbour");
        assertThat(runExample("A better loaf", "studies").at("/request/budget").asInt())
                .isEqualTo(20);
        String experiment =
                runExample("Which one wins?", "experiments").get("id").asString();
        api.post("experiments/" + experiment + "/cancel", "").expect(200);
    }

    @Test
    void workOfEveryKindIsFoundByAPartOfItsName() {
        api.run("""
                {"name": "Kiln 100% job", "algorithm": "de", "benchmark": "sphere", "budget": 10}""");
        for (String name : new String[] {"Kiln 100% study", "Kiln 1000 study"}) {
            api.post("studies", """
                    {"name": "%s", "budget": 5,
                     "problem": {"variables": [{"name": "x", "min": 0, "max": 1}], "objectives": [{"name": "y"}]}}""".formatted(name)).expect(201);
        }
        open("/");
        browser.type("Find by name", "kiln 100%");
        assertThat(browser.counts(NAMES, 2)).containsExactly("Kiln 100% study", "Kiln 100% job");
        browser.reload();
        browser.counts(NAMES, 2);

        open("/studies");
        browser.sees("h1", "Studies");
        browser.type("Find by name", "N 1000");
        assertThat(browser.counts(NAMES, 1)).containsExactly("Kiln 1000 study");
    }

    @Test
    void aHalfWrittenFormSurvivesAReloadUntilItIsSent() {
        expectRefusal(400);
        open("/jobs/new");
        browser.press("Own formulas");
        browser.press("Remove this constraint");
        browser.press("Add constraint");
        browser.type("Comparison", "r >= 3");
        browser.press("Add constraint");
        browser.type("Comparison", "h >= (");
        browser.choose("Algorithm", "jde");
        browser.click(".group summary:not([hidden] *)");
        browser.type("Population size", "17");
        browser.type("Budget", "200");

        browser.reload();
        assertThat(browser.field("Comparison").getDomProperty("value")).isEqualTo("h >= (");
        browser.field("Comparison").sendKeys(Keys.END, "4)");
        browser.press("Start job");
        JsonNode request = api.ended("jobs/" + arrivesAt("jobs")).get("request");
        assertThat(request.at("/problem/constraints").toString()).isEqualTo("[\"r >= 3\",\"h >= (4)\"]");
        assertThat(request.at("/algorithmParameters/populationSize").asInt()).isEqualTo(17);
        assertThat(request.get("budget").asInt()).isEqualTo(200);

        open("/jobs/new");
        assertThat(browser.field("Budget").getDomProperty("value")).isEmpty();
        browser.type("Name", "Unwanted");
        browser.reload();
        browser.press("Start again");
        browser.counts(".draft", 0);
        assertThat(browser.field("Name").getDomProperty("value")).isEmpty();
    }
}
