package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.node.ObjectNode;

class ExperimentViewsIT extends Walk {
    @Test
    void aGridEndsInMarksRanksAndCurves() {
        expectRefusal(400);
        open("/experiments");
        browser.press("New experiment");
        browser.choose("Algorithm", "nsga2");
        browser.type("Runs", "8");
        browser.type("Seed", "1");
        browser.type("Budget", "5000", Keys.ENTER);
        browser.sees("[data-field='algorithms[2]'] .fault", "nsga2");
        browser.choose("Algorithm", "random-search");
        browser.press("Start experiment");
        String id = arrivesAt("experiments");

        browser.sees(".heading .badge", "Succeeded");
        assertThat(browser.counts("[aria-label=Results] td:last-child .sign", 3))
                .containsOnly("−");
        browser.choose("Baseline", "random-search");
        assertThat(browser.counts("[aria-label=Results] .sign.win", 6)).containsOnly("+");
        assertThat(browser.counts("[aria-label=Ranks] tbody tr", 3).get(2))
                .startsWith("random-search")
                .contains("3.00");
        browser.seesCurve();

        browser.press("Download Markdown");
        assertThat(browser.downloaded("experiment-" + id + ".md"))
                .hasBinaryContent(
                        api.get("experiments/" + id + "/report?format=markdown").bytes());
        browser.click("a.cell");
        browser.sees("main", "part of an experiment");
    }

    @Test
    void uploadedResultsJoinTheTablesAndTheFiguresForPrint(@TempDir Path folder) throws IOException {
        String path = "experiments/"
                + api.post("experiments", """
                {"algorithms": [{"algorithm": "de"}], "benchmarks": [{"benchmark": "sphere"}], "runs": 2, "budget": 200}""").expect(202).get("id").asString();
        api.ended(path);
        Path table =
                Files.writeString(folder.resolve("mine.csv"), "benchmark;run;value\nsphere;1;0,5\nsphere;2;0,25\n");
        open("/" + path);
        browser.field("Table of results").sendKeys(table.toString());
        browser.type("Label", "<b>mine</b>", Keys.ENTER);

        browser.sees("[aria-label=Results] thead", "<b>mine</b>");
        browser.sees("[aria-label=Results] tbody", "0.375");
        browser.choose("Figure for print", "box-1");
        browser.sees(".card:has(img.print)", "Boxes span the quartiles");
        browser.press("Download SVG");
        assertThat(browser.downloaded(path.replace("s/", "-") + "-box-1.svg"))
                .content()
                .contains("&lt;b&gt;mine&lt;/b&gt; (uploaded)");

        browser.press("Remove <b>mine</b>");
        browser.press("Remove");
        browser.text("[aria-label=Results] thead", headings -> headings.contains("de") && !headings.contains("mine"));
    }

    @Test
    void aPresetShowsThePapersFiguresAndCanBeRunAgain() {
        open("/experiments");
        browser.press("Run quickly: "
                + api.get("experiments/presets/kgsa").json().at("/request/name").asString());
        String first = "experiments/" + arrivesAt("experiments");
        browser.sees("th.quoted", "as published");
        browser.text("td.quoted", figures -> figures.matches("(?s).*\\d.*"));
        api.post(first + "/cancel", "").expect(200);

        browser.press("Run again");
        browser.type("Runs", "1", Keys.ENTER);
        String second = "experiments/" + arrivesAt("experiments");
        ObjectNode wanted = (ObjectNode) api.get(first).json().get("request");
        assertThat(api.post(second + "/cancel", "").expect(200).get("request")).isEqualTo(wanted.put("runs", 1));
    }
}
