package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
                .hasBinaryContent(api.get("experiments/" + id + "/report?format=markdown&baseline=random-search")
                        .bytes());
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
    void aSweptSuiteShowsAndSavesTheFiguresThatItsRunsGive(@TempDir Path folder) throws IOException {
        open("/experiments/new?from="
                + api.post("experiments", """
        {"algorithms": [{"algorithm": "random-search"}], "benchmarks": [{"benchmark": "sphere"}], "runs": 5, "budget": 30, "seed": 1,
         "timeLimitSeconds": 50}""").expect(202).get("id").asString());
        assertThat(browser.field("Time limit in seconds").getDomProperty("value"))
                .isEqualTo("50");
        browser.choose("Benchmark", "suite:shifted");
        browser.press("Sweep");
        browser.type("Values to try", "Dimension = 2", Keys.ENTER);
        String id = arrivesAt("experiments");
        browser.sees(".heading", "1 algorithm × 6 benchmarks × 5 runs");
        api.ended("experiments/" + id);
        // Four perfect runs and a dreadful one: the worse mean, and the better median.
        Path table = Files.writeString(
                folder.resolve("mine.csv"),
                "benchmark,run,value\n"
                        + IntStream.rangeClosed(1, 5)
                                .mapToObj(run ->
                                        "shifted-sphere (dimension=2)," + run + "," + (run < 5 ? 0 : 500_000) + "\n")
                                .collect(Collectors.joining()));
        browser.field("Table of results").sendKeys(table.toString());
        browser.type("Label", "mine", Keys.ENTER);
        String row = "[aria-label=Results] tbody tr:first-child ";
        String job = api.get("experiments/" + id + "/report")
                .json()
                .at("/cells/0/jobId")
                .asString();
        double[] errors = api.all("jobs/" + job + "/runs").stream()
                .mapToDouble(run -> run.at("/metrics/error").asDouble())
                .sorted()
                .toArray();

        browser.sees(row + "td:last-child", "100,000 ± ");
        assertThat(shown(row + ".best")).isCloseTo(Arrays.stream(errors).sum() / 5, withinPercentage(0.5));

        browser.choose("Baseline", "mine");
        browser.choose("Figure", "median");
        browser.sees("[aria-label=Results] thead", "median error, lower is better");
        assertThat(browser.texts(row + ".best")).containsExactly("0");
        assertThat(shown(row + "td:nth-child(2) a")).isCloseTo(errors[2], withinPercentage(0.05));
        // Four tied ranks of 2.5 and a 10, against the rest: 28 of the 252 splits are as uneven.
        assertThat(browser.script("return document.querySelector(arguments[0]).title", row + ".sign.tie"))
                .isEqualTo("not shown to differ from mine, p = 0.11");
        assertThat(browser.texts("[aria-label=Results] .tally")).containsExactly("0 / 1 / 0", "baseline");
        browser.press("Download LaTeX");
        assertThat(browser.downloaded("experiment-" + id + ".tex"))
                .content()
                .contains("median error", "(=) & \\textbf{0} \\\\", "& 0 / 1 / 0 & baseline");
        browser.press("Download Every run");
        assertThat(browser.downloaded("experiment-" + id + "-runs.csv"))
                .content()
                .contains(
                        "mine,shifted-sphere (dimension=2),5,error,500000",
                        String.valueOf(errors[0]).substring(0, 8));

        browser.choose("Figure", "successRate");
        browser.sees(row + ".best", "80%");
    }

    private static double shown(String css) {
        return Double.parseDouble(browser.texts(css).get(0).split(" ", -1)[0].replace(",", ""));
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
