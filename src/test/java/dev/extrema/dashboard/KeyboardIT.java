package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Every page works without a mouse. */
class KeyboardIT extends Walk {
    /** Notes each stop of Tab whose focus cannot be seen, and gives how many stops there should be. */
    private static final String WATCH = """
            const shown = (css) => [...document.querySelectorAll(css)].filter((e) => e.checkVisibility());
            const named = (e) => e.outerHTML.slice(0, 120);
            const stops = "a[href], button, input, select, textarea, summary, [tabindex]";
            const unreached = new Set(shown(`main :is(${stops}):not([tabindex='-1'], :disabled, [type=radio]:not(:checked))`));
            const faults = shown("main *")
              .filter((e) => (e.onclick || e.matches(".uplot")) && !e.closest("button, svg[tabindex], .surface[tabindex]") && !e.querySelector("button"))
              .map((e) => `only for a mouse: ${named(e)}`);
            window.onkeyup = () => {
              const e = document.activeElement;
              if (unreached.delete(e)) {
                const {left, top, right, bottom} = e.getClientRects()[0];
                const [x, y] = [(Math.max(0, left) + Math.min(innerWidth, right)) / 2, (Math.max(0, top) + Math.min(innerHeight, bottom)) / 2];
                if (getComputedStyle(e).outlineStyle === "none" || !e.contains(document.elementFromPoint(x, y))) {
                  faults.push(`focus not seen: ${named(e)}`);
                }
              }
            };
            window.faults = () => [...faults, ...[...unreached].map((e) => `not reached: ${named(e)}`)];
            document.querySelector("main").focus();
            return unreached.size + shown(".pair .solution").length;""";

    private String start(String list, String request) {
        return api.post(list + (list.equals("studies") ? "" : "?wait=60"), request.replace('\'', '"'))
                .json()
                .get("id")
                .asString();
    }

    @Test
    void tabReachesEveryControlOfEveryPageAndShowsWhereItIs() {
        String front =
                start("jobs", "{'benchmark': 'zdt1', 'algorithm': 'nsga2', 'budget': 300, 'runs': 2, 'name': 'Keys'}");
        String plan = start("jobs", """
                {'algorithm': 'de', 'budget': 50, 'problem': {'sets': {'shop': ['A', 'B']}, 'variables': [{'name': 'x', 'over': ['shop'], 'min': 0, 'max': 9}],
                 'definitions': {'need': {'over': ['shop'], 'values': [1, 2]}}, 'objectives': [{'formula': 'sum(x)'}], 'constraints': ['x >= need']}}""");
        String fit = start(
                "jobs", "{'problem': {'definitions': {'x': [1, 2, 3], 'y': [2, 4, 7]}, 'fit': {'model': 'y = a*x'}}}");
        String study = start("studies", """
                {'name': 'Keys', 'budget': 9, 'problem': {'variables': [{'name': 'x', 'min': 0, 'max': 9}], 'objectives': [{'name': 'y'}]}}""");
        api.upload("studies/" + study + "/trials", "table", "x,y\n1,5\n2,4".getBytes(StandardCharsets.UTF_8))
                .expect(201);
        api.post("studies/" + study + "/ask", "{\"worker\": \"dashboard\"}").expect(200);
        String experiment = start("experiments", """
                {'name': 'Keys', 'budget': 50, 'runs': 4, 'algorithms': [{'algorithm': 'de'}, {'algorithm': 'pso'}], 'benchmarks': [{'benchmark': 'sphere'}]}""");

        for (Map.Entry<String, String> view : List.of(
                Map.entry("/?name=Keys", "Your work"),
                Map.entry("/jobs?name=Keys", "Run again"),
                Map.entry("/jobs/" + front, "Knee"),
                Map.entry("/jobs/" + plan, "What holds the answer"),
                Map.entry("/jobs/" + fit, "Predict"),
                Map.entry("/jobs/compare?ids=" + front, "Curves"),
                Map.entry("/jobs/new?example=formulas", "Start job"),
                Map.entry("/jobs/new?from=" + plan, "Solve"),
                Map.entry("/jobs/new?from=" + fit, "Parameters to fit"),
                Map.entry("/studies?name=Keys", "Open trials"),
                Map.entry("/studies/new", "Create study"),
                Map.entry("/studies/" + study, "Click a line"),
                Map.entry("/experiments?name=Keys", "Edit first"),
                Map.entry("/experiments/new", "Start experiment"),
                Map.entry("/experiments/" + experiment, "Figures for print"))) {
            browser.script("document.querySelector('main')?.replaceChildren()");
            open(view.getKey());
            browser.sees("main", view.getValue());
            browser.keys(Keys.TAB.toString().repeat(((Long) browser.script(WATCH)).intValue()));
            assertThat((List<?>) browser.script("return faults()"))
                    .as(view.getKey())
                    .isEmpty();
        }
    }

    @Test
    void aLivePageKeepsTheFocusReadsItsCurveAndHandsTheFocusOnWhenAButtonGoes() {
        open("/jobs/" + api.submit("""
                {"algorithm": "random-search", "benchmark": "rastrigin", "budget": 1e12}"""));
        browser.seesCurve();
        browser.script("document.querySelector('.surface').focus()");
        browser.keys(Keys.HOME);
        String early = browser.sees(".tile", "Evaluations");
        browser.text(".tile", later -> !later.equals(early));
        assertThat(browser.texts(".legend li")).last().isEqualTo("Evaluations\n1");
        assertThat(browser.focused().getAccessibleName()).startsWith("Error against evaluations");

        browser.script("document.querySelector('.heading button').focus()");
        browser.keys(Keys.ENTER);
        browser.sees("dialog", "Cancel this job?");
        browser.keys(Keys.ESCAPE);
        browser.counts("dialog", 0);
        assertThat(browser.focused().getText()).isEqualTo("Cancel");
        browser.counts("[aria-busy]", 0);
        browser.keys(Keys.ENTER);
        browser.sees("dialog", "Cancel this job?");
        browser.keys(Keys.TAB, Keys.ENTER);
        browser.sees(".badge", "Cancelled");
        assertThat(browser.focused().getText()).isEqualTo("Run again");
    }
}
