package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What holds for every view. */
class PagesIT extends Walk {
    private static final String MARKUP = "<img src=x onerror=alert(1)>" + "W".repeat(60);

    @Test
    void usersTextStaysTextAndEveryViewFitsAPhone() {
        String job = api.run("""
                {"name": "%1$s", "tags": ["%1$s"], "budget": 50, "algorithm": "de", "problem": {
                 "variables": [{"name": "x", "min": 0, "max": 1}], "objectives": [{"name": "%1$s", "formula": "x"}]}}""".formatted(MARKUP)).get("id").asString();
        String study =
                api.post("studies", """
                {"name": "%1$s", "budget": 5, "problem": {"variables": [{"name": "x", "values": ["%1$s", "%1$s2"]}],
                 "objectives": [{"name": "%1$s"}], "constraints": ["%1$s3"]}}""".formatted(MARKUP)).expect(201).get("id").asString();
        api.post("studies/" + study + "/ask", "{\"worker\": \"dashboard\"}").expect(200);
        String experiment = api.post("experiments?wait=60", """
                {"name": "%1$s", "budget": 50, "algorithms": [{"algorithm": "de", "label": "%1$s"}, {"algorithm": "pso"}],
                 "benchmarks": [{"benchmark": "sphere", "label": "%1$s"}]}""".formatted(MARKUP))
                .expect(200)
                .get("id")
                .asString();

        browser.resize(375);
        for (String view : List.of(
                "/",
                "/jobs",
                "/jobs/" + job,
                "/jobs/compare?ids=" + job,
                "/studies",
                "/studies/" + study,
                "/experiments")) {
            openAndCheck(view, MARKUP);
        }
        openAndCheck("/experiments/" + experiment, MARKUP, "Figures for print"); // they load after the rest
        for (String view :
                List.of("/jobs/new?from=" + job, "/studies/new?from=" + study, "/experiments/new?from=" + experiment)) {
            openAndCheck(view, "Copy as curl");
        }
    }

    private void openAndCheck(String view, String... awaited) {
        browser.script("document.querySelector('main')?.replaceChildren()");
        open(view);
        for (String words : awaited) {
            browser.sees("main", words);
        }
        browser.counts(".loading", 0);
        assertThat(browser.texts("main img:not(.print)")).as(view).isEmpty();
        assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                .as(view + " fits")
                .isEqualTo(true);
        assertThat(browser.script("""
                return [...document.querySelectorAll("input, select, textarea")]
                  .filter((control) => control.labels.length === 0 && !control.ariaLabel).length"""))
                .as("controls without a label in " + view)
                .isEqualTo(0L);
    }

    @Test
    void thePolicyRefusesMarkupFromStrings() {
        expectError("TrustedHTML");
        assertThat(api.get("/").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe")
                .isEqualTo(api.get("/index.html").header("Content-Security-Policy"));
        open("/");
        assertThat(browser.script("try { document.body.innerHTML = '<b>'; } catch (error) { return error.name; }"))
                .isEqualTo("TypeError");
    }

    @Test
    void filesAreKeptButCheckedByTheirContent() {
        for (String file : List.of("/dashboard/main.js", "/webjars/uplot/dist/uPlot.esm.js")) {
            var first = api.get(file);
            var later = api.with("If-Modified-Since", first.header("Last-Modified"));
            assertThat(first.header("Cache-Control")).isEqualTo("no-cache");
            assertThat(later.with("If-None-Match", first.header("ETag"))
                            .get(file)
                            .status())
                    .isEqualTo(304);
            assertThat(later.with("If-None-Match", "\"another release's\"")
                            .get(file)
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void whatIsNotThereSaysSo() {
        expectRefusal(404);
        open("/nowhere");
        browser.sees("main", "There is no page at this address");
        open("/jobs/0123");
        assertThat(browser.sees("main", "0123")).contains("Not found");
    }

    @Test
    void theKeyboardReachesTheContentAndTheThemeIsKept() {
        open("/");
        browser.sees("h2", "Your work");
        for (Keys key : List.of(Keys.TAB, Keys.ENTER, Keys.TAB)) {
            browser.focused().sendKeys(key);
        }
        assertThat(browser.focused().getAccessibleName()).isEqualTo("Run: The lightest spring");

        String background = "return getComputedStyle(document.body).backgroundColor";
        Object before = browser.script(background);
        browser.click("#theme");
        browser.reload();
        assertThat(browser.script(background)).isNotEqualTo(before);
        browser.click("#theme");
        assertThat(browser.script(background)).isEqualTo(before);
    }

    @Test
    void swaggerUiCanTryAJobOut() {
        open("/");
        browser.press("API");
        browser.click("[id$=-submitJob] .opblock-summary-control");
        browser.press("Execute");
        browser.sees(".live-responses-table tbody .response-col_status", "202");
        api.post("jobs/" + api.get("jobs?limit=1").json().at("/items/0/id").asString() + "/cancel", "")
                .expect(200);
    }
}
