package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class StudyViewsIT extends Walk {
    @Test
    void aStudyCanBeRunByHand() {
        expectRefusal(400);
        open("/studies");
        browser.press("New study");
        browser.type("Budget", "3", Keys.ENTER);
        String id = arrivesAt("studies");

        browser.press("Ask for a trial");
        browser.type("yield", "plenty", Keys.ENTER);
        browser.sees(".trial .fault", "plenty");
        browser.type("yield", "41.5", Keys.ENTER);
        browser.sees(".tile", "41.5");

        browser.press("Ask for a trial");
        browser.sees(".trial", "Trial 2");
        browser.reload();
        browser.press("It failed");
        browser.counts(".trial", 0);

        browser.press("Ask for a trial");
        String shown = browser.sees(".trial", "Trial 3");
        browser.type("yield", "63");
        browser.reload();
        browser.field("yield").sendKeys(Keys.ENTER);
        browser.sees(".heading .badge", "Succeeded");
        browser.sees(".tile", "Best so far\n63");
        browser.seesCurve();

        List<JsonNode> trials = api.all("studies/" + id + "/trials");
        assertThat(trials).map(trial -> trial.get("objectives").toString()).containsExactly("[41.5]", "null", "[63.0]");
        assertThat(shown)
                .contains("solvent\n" + trials.get(2).at("/variables/solvent").asString());
        browser.press("Studies");
        browser.sees("tbody tr", "Study of yield");
    }

    @Test
    void aBenchLoadsATableCorrectsATypoAndGoesOnForLonger() {
        expectRefusal(400);
        String study =
                "studies/" + api.post("studies", """
                {"budget": 1, "problem": {"noisy": true, "objectives": [{"name": "yield", "goal": "maximize"}],
                 "variables": [{"name": "heat", "min": 0, "max": 9}, {"name": "<b>salt", "values": ["a", "b"]}]}}""").expect(201).get("id").asString();
        open("/" + study);
        browser.press("Load a table");
        browser.type("Or paste rows from a spreadsheet", "heat,<b>salt,yield\n1,a,5\n2,c,6");
        browser.press("Load");
        browser.sees("dialog .fault", "row 3");
        String rows = IntStream.range(0, 24)
                .mapToObj(i -> "\n%d,%s,%d".formatted(i % 8, i < 12 ? "a" : "b", i == 0 ? 900 : 10 * (i % 8) + i % 3))
                .collect(Collectors.joining());
        browser.type("Or paste rows from a spreadsheet", "heat,<b>salt,yield" + rows);
        browser.press("Load");
        browser.sees(".tiles", "Best so far\n900");

        browser.press("Correct trial 1");
        browser.type("yield", "0", Keys.ENTER);
        browser.sees(".tiles", "Best so far\n72");
        browser.sees(".solution", "95% confidence");
        browser.text(".effects figcaption", captions -> captions.matches("(?s)heat\\s+(9\\d|100)%.*<b>salt.*"));
        browser.counts(".trial-lines g .strand", 24);

        browser.press("Ask for a trial");
        browser.press("I used other values");
        browser.type("heat", "8.25", Keys.ENTER);
        browser.sees(".trial", "heat\n8.25");
        browser.type("yield", "83", Keys.ENTER);
        browser.sees(".heading .badge", "Succeeded");
        browser.press("Change");
        browser.type("Budget", "5", Keys.ENTER);
        browser.sees(".heading .badge", "Running");
        api.post(study + "/cancel", "").expect(200);
        browser.sees(".heading .badge", "Cancelled");
        browser.press("Change");
        browser.type("Budget", "6", Keys.ENTER);
        browser.sees(".heading .badge", "Running");
        assertThat(api.get(study).json().get("best").toString()).contains("\"heat\":8.25", "[83.0]");
    }

    @Test
    void otherWorkersResultsArriveWithoutDisturbingWhatIsTyped() {
        String study =
                "studies/" + api.post("studies", """
                {"budget": 20, "workers": 4, "problem": {"variables": [{"name": "x", "min": 0, "max": 1},
                  {"name": "grade", "values": ["1", 2, "a, b", true]}],
                 "objectives": [{"name": "cost"}, {"name": "life", "goal": "maximize"}]}}""").expect(201).get("id").asString();
        api.post(study + "/ask", "{\"count\": 2, \"worker\": \"rig\"}").expect(200);
        open("/" + study);
        browser.press("Ask for a trial");
        browser.type("cost", "12.");
        api.post(study + "/tell", """
                {"results": [{"id": 1, "objectives": [1, 1]}, {"id": 2, "objectives": [2, 5]}]}""").expect(200);
        browser.counts(".point", 2);
        assertThat(browser.focused().getDomProperty("value")).isEqualTo("12.");

        browser.press("Start again");
        browser.press("Create study");
        assertThat(api.get("studies/" + arrivesAt("studies")).json().get("request"))
                .isEqualTo(api.get(study).json().get("request"));
    }
}
