package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A page speaks to someone who has a browser: of fields and not of requests, and with its terms explained. */
class WordingIT extends Walk {
    /** An HTTP verb, a shell command, a parameter with its value, a name in camel case, or JSON. */
    private static final String OF_REQUESTS =
            "\\b([Ss]end|post|GET|POST|PATCH|DELETE|curl)\\b|\\w=\\w|\\b[a-z]+[A-Z]\\w|[{}]|\": ";

    private void reads(String place, String words) {
        assertThat(browser.sees(place, words)).doesNotContainPattern(OF_REQUESTS);
    }

    @Test
    void aTablesRefusalStandsBesideItsFieldAndOffersTheControlThatSettlesIt() {
        expectRefusal(400);
        open("/fits");
        browser.press("Fit");
        reads("[data-field=table] .fault", "missing");
        browser.type("Or paste it", "x;y;sd\n1;1,234;1\n2;2,345;1");
        reads("[data-field=table] .fault", "Decimal mark: Comma");
        browser.press("Decimal mark: Comma: 1.234,5");
        browser.sees(".preview", "2.345");
        browser.type("Model", "y = a*x");
        browser.type("Standard deviation of a row", "sd");
        browser.type("Or the weight of a row", "sd", Keys.ENTER);
        reads("[data-field='problem.fit.weights'] .fault", "standard deviation");
    }

    @Test
    void aJobsRefusalsNameNoFieldOfARequest() {
        expectRefusal(400);
        open("/jobs/new");
        browser.press("Own formulas");
        browser.press("Stopping early, and start points");
        browser.type("Target error", "0.1", Keys.ENTER);
        reads("[data-field=targetError] .fault", "target value");
        browser.type("Formula", "r + t");
        reads(".objective .fault", "dynamic problem");
        browser.press("Remove this variable");
        browser.press("Remove this variable");
        reads("[data-field='problem.variables'] .fault", "at least one variable");
        open("/studies/new");
        browser.sees("h1", "New study");
        browser.press("Remove this objective");
        browser.press("Create study");
        reads("[data-field='problem.objectives'] .fault", "at least one objective");
    }

    @Test
    void aStudysRefusalsAndNotesSayWhatToDoOnThePage() {
        expectRefusal(400);
        expectRefusal(409);
        open("/studies/new");
        browser.field("Budget");
        browser.script("document.querySelector('.variable input').select()");
        browser.keys("reaction time");
        browser.press("Add rule");
        browser.type("Rule", "reaction time <= 50");
        browser.press("Create study");
        reads(".fault", "write `reaction time`");
        browser.type("Rule", "`reaction time` <= 50");
        browser.press("Create study");
        String study = "studies/" + arrivesAt("studies");

        String table = "reaction time,minutes,solvent,yield\n30,10,water,5";
        api.upload(study + "/trials", "table", table.getBytes(StandardCharsets.UTF_8))
                .expect(201);
        browser.press("Load a table");
        browser.type("Or paste rows from a spreadsheet", table);
        browser.press("Load");
        reads("dialog .notice", "keep repeats");
        browser.press("Close");

        browser.press("Ask for a trial");
        browser.type("yield", "41");
        api.post(study + "/tell", "{\"results\": [{\"id\": 2, \"objectives\": [14]}]}")
                .expect(200);
        browser.field("yield").sendKeys(Keys.ENTER);
        reads(".trial .notice.bad", "correct the trial");
    }

    @Test
    void eachMeasureOfARunAndItsReasonToStopAreExplainedWhereTheyStand() {
        explains("'benchmark': 'zdt1', 'algorithm': 'nsga2', 'budget': 500", "Hypervolume", "IGD", "Knee", "Budget");
        explains("'benchmark': 'kgsa-f1', 'budget': 500", "Peak ratio");
        explains("'benchmark': 'moving-peaks', 'budget': 500", "Offline error");
        explains(
                "'problem': {'variables': [{'name': 'x', 'min': 1, 'max': 2}], 'objectives': [{'formula': 'x'}]}",
                "Nothing left to try");
    }

    private void explains(String job, String... terms) {
        show(("{" + job + "}").replace('\'', '"'));
        for (String term : terms) {
            browser.sees("button.term[title*=' ']", term);
        }
        assertThat(browser.texts("[aria-label=Runs] th:not(:has(.term))"))
                .isSubsetOf("Run", "Best", "Evaluations", "Took", "Stopped by");
    }
}
