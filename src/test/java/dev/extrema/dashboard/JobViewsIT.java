package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class JobViewsIT extends Walk {
    @ParameterizedTest
    @ValueSource(strings = {"Down a rugged bowl", "Every peak at once", "Chasing moving peaks", "The best trade-offs"})
    void oneClickOnAnExampleLeadsToAChart(String example) {
        open("/");
        browser.press("Run: " + example);
        String id = arrivesAt("jobs");
        browser.sees("h1", example);
        browser.seesCurve();
        assertThat(api.post("jobs/" + id + "/cancel", "")
                        .expect(200)
                        .get("error")
                        .isNull())
                .isTrue();
    }

    @Test
    void aRunningJobIsLiveUntilItIsCancelled() {
        String id = api.submit("""
                {"algorithm": "random-search", "benchmark": "rastrigin", "budget": 1e12}""");
        open("/jobs/" + id);
        browser.seesCurve();
        browser.sees(".progress", " left");
        String early = browser.sees(".tile:nth-last-child(2)", "Evaluations");
        browser.text(".tile:nth-last-child(2)", later -> !later.equals(early));
        browser.press("Cancel");
        browser.press("Cancel the job");
        browser.sees(".badge", "Cancelled");

        browser.press("Delete");
        browser.press("Delete");
        browser.sees("h1", "Jobs");
        api.get("jobs/" + id).expect(404);
    }

    @Test
    void convergenceHasABandOnALogScaleAndDownloads() {
        String id = show("""
                {"algorithm": "jde", "benchmark": "sphere", "budget": 5000, "runs": 5, "seed": 1}""");
        browser.seesCurve();
        assertThat(browser.sees(".legend", "Quartiles")).contains("Median of 5 runs");
        assertThat(browser.script(
                        "return [...document.querySelectorAll('.check:has(:checked)')].map((e) => e.innerText)"))
                .asString()
                .contains("Log y");
        assertThat(Double.parseDouble(browser.texts(".legend b").get(0)))
                .isCloseTo(
                        api.get("jobs/" + id).json().at("/summary/error/median").asDouble(), withinPercentage(0.001));

        browser.press("Run 3");
        browser.sees(".legend", "Run 3");
        browser.reload();
        browser.sees(".legend", "Run 3");
        browser.press("Download Runs CSV");
        assertThat(browser.downloaded("runs-" + id + ".csv"))
                .hasBinaryContent(api.get("jobs/" + id + "/runs?format=csv").bytes());
    }

    @Test
    void landscapesShowTheOptimaFound() {
        show("""
                {"benchmark": "kgsa-f5", "budget": 5000, "seed": 2}""");
        browser.counts("canvas.heat", 1);
        browser.counts(".map .point", 4);
        browser.press("Show solution 3");
        browser.sees("h2", "Solution 3 of 4");

        show("""
                {"benchmark": "kgsa-f1", "budget": 3000, "seed": 3}""");
        browser.counts("path.profile:not(.infeasible)", 1);
        browser.counts(".point", 5);
    }

    @Test
    void aDynamicRunShowsItsSawTooth() {
        show("""
                {"benchmark": "moving-peaks", "budget": 20000, "seed": 4}""");
        browser.seesCurve();
        browser.sees(".legend", "Offline error");
        browser.choose("What to draw", "best");
        browser.sees(".legend", "Best");
    }

    @Test
    void aPointOfTheFrontShowsItsVariables() {
        String id = show("""
                {"algorithm": "nsga2", "benchmark": "fonseca-fleming", "budget": 2000, "seed": 5,
                 "algorithmParameters": {"populationSize": 12}}""");
        List<JsonNode> front = api.all("jobs/" + id + "/solutions");
        front.sort(Comparator.comparingDouble(
                solution -> solution.at("/objectives/0").asDouble()));
        browser.counts(".point", front.size());
        browser.counts("path.reference[d^=M]", 1);

        browser.click(".point:nth-last-of-type(3)"); // the knee and the ring are drawn after it
        browser.sees("h2", "Solution %1$d of %1$d".formatted(front.size()));
        browser.focused().sendKeys(Keys.ARROW_RIGHT);
        browser.sees("h2", "Solution 1 of");
        assertThat(Double.parseDouble(browser.texts(".solution dd").get(2)))
                .isCloseTo(front.get(0).at("/variables/x/0").asDouble(), withinPercentage(1e-6));
    }

    @Test
    void threeObjectivesGetParallelCoordinates() {
        String id = show("""
                {"algorithm": "nsga2", "benchmark": "dtlz2", "budget": 500, "seed": 6,
                 "algorithmParameters": {"populationSize": 20}}""");
        browser.counts("line.axis", 3);
        browser.counts(
                ".strand:not(.chosen)", api.all("jobs/" + id + "/solutions").size());
    }

    @Test
    void eachConstraintShowsItsSlack() {
        show("""
                {"budget": 1, "seed": 7, "problem": {"variables": [{"name": "x", "min": 2, "max": 2}],
                 "objectives": [{"formula": "x"}], "equalityTolerance": 0.5,
                 "constraints": ["x <= 5", "x >= 3", "if(x < 9, x, 0) == 2.125"]}}""");
        assertThat(browser.counts("[aria-label=Constraints] tbody tr", 3))
                .containsExactly("x <= 5\t3\tYes", "x >= 3\t-1\tNo", "if(x < 9, x, 0) == 2.125\t0.375\tYes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.7e308*x", "1e-320*x^2", "1e16 + x", "1/0^if(x > 0, 1, 0)", "0*x"})
    void chartsSurviveAnyValues(String formula) {
        show("""
                {"algorithm": "de", "budget": 300, "seed": 8, "problem": {"variables": [{"name": "x", "min": -1, "max": 1}],
                 "objectives": [{"formula": "%s"}]}}""".formatted(formula));
        browser.seesCurve();
        browser.counts(".point", 1);
        assertThat(browser.texts("main").get(0) + browser.texts("svg text"))
                .doesNotContain("NaN", "Infinity", "undefined");
    }

    @Test
    void aJobWithoutAValidPointSaysSo() {
        show("""
                {"algorithm": "de", "budget": 100, "seed": 9, "problem": {"variables": [{"name": "x", "min": -1, "max": 1}],
                 "objectives": [{"formula": "sqrt(-1 - x^2)"}]}}""");
        browser.sees("main", "No solution to show");
        browser.counts("path.profile", 2);
    }
}
