package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
        browser.type("yield", "63", Keys.ENTER);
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
