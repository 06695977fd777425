package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FitViewsIT extends Walk {
    private static final Path EXAMPLE = Path.of("examples/fits/cooling.csv");

    @Test
    void theExampleTableIsFittedAndCanBeFittedAgain() {
        open("/fits");
        browser.upload("input[type=file]", EXAMPLE);
        assertThat(browser.sees(".preview", "13 rows")).contains("Temp (°C)", "82.3");
        browser.type("Model", "temp = room + (t0 - room)*exp(-k*time)");
        browser.click("button.primary");
        arrivesAt("jobs");
        assertThat(browser.sees("table", "0.0605014")).contains("5.97e-4", "0.05917 to 0.061832");
        browser.counts("svg path.fitted[d^=M]", 2);

        browser.press("Run again");
        browser.sees(".preview", "13 rows");
        browser.type("Model", "temp = a*b*exp(-k*time) + room");
        browser.click("button.primary");
        browser.sees(".notice", "cannot tell 'a' and 'b' apart");
    }

    /** Swagger UI fills a form with examples, and none of them may stand in for what the user did not say. */
    @Test
    void swaggerUiUploadsTheTable() {
        browser.visit(api.uri("/swagger-ui.html"));
        String route = "[id$=-submitFit] ";
        browser.click(route + ".opblock-summary-control");
        browser.upload(route + "input[type=file]", EXAMPLE);
        browser.click(route + ".execute");
        assertThat(browser.sees(route + ".live-responses-table", "}")).contains("least-squares");
        assertThat(browser.sees(route + ".curl", "table=@")).doesNotContain("=point", "=day-first", "=string");
    }

    @Test
    void aPastedTableIsAskedWhatItMeansAndItsHeadingsStayText() {
        expectRefusal(400);
        open("/fits");
        browser.type("Or paste it", "<i>x</i>;y\n1;1,234\n2;2,345");
        browser.sees(".fault", "may be 1234 or 1.234");
        browser.choose("Decimal mark", "comma");
        assertThat(browser.sees(".preview", "2.345")).contains("<i>x</i>");
        browser.script("sessionStorage.clear()");
    }
}
