package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What a job's page says, marks and downloads, against values that are worked out here. */
class JobNumbersIT extends Walk {
    private static final String SOLUTIONS = "[aria-label=Solutions] tbody tr";

    private String show(String settings, String problem) {
        return show(("{" + settings + ", 'problem': {" + problem + "}}").replace('\'', '"'));
    }

    private static double[] numbers(String cells, String separator) {
        return Arrays.stream(cells.split(separator, -1))
                .filter(cell -> cell.matches("-?[\\d.]+([eE]-?\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private List<double[]> download(String label, String file) throws IOException {
        browser.press("Download " + label);
        return Files.readAllLines(browser.downloaded(file)).stream()
                .skip(1)
                .map(line -> numbers(line, ","))
                .toList();
    }

    private double tile(String label) {
        String tile = browser.texts(".tile").stream()
                .filter(text -> text.startsWith(label))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(tile.lines().skip(1).findFirst().orElseThrow());
    }

    @Test
    void aPlanShowsItsProofItsSlackAndAPriceInEachDirection() throws IOException {
        String id = show("'seed': 11", """
                'variables': [{'name': 'near', 'min': 0}, {'name': 'far', 'min': 0}],
                'objectives': [{'name': 'cost', 'formula': '5*near + 10*far'}],
                'constraints': [{'name': 'need', 'formula': 'near + far >= 50'}, 'near <= 50', 'far <= 30']""");

        assertThat(browser.sees(".outcome.good", "Proved optimal")).contains("within a gap of");
        assertThat(tile("Best value")).isEqualTo(250);
        assertThat(browser.counts("[aria-label=Constraints] tbody tr", 3))
                .containsExactly("need\t0\tYes", "near <= 50\t0\tYes", "far <= 30\t30\tYes");
        assertThat(browser.sees("[aria-label='What holds the answer']", "need"))
                .contains("need has nothing to spare\tcost rises by 10\tcost falls by 5")
                .contains("near <= 50 has nothing to spare\tno change\tcost rises by 5");
        assertThat(download("Solutions CSV", "solutions-" + id + ".csv").get(0)).contains(50, 250);
    }

    @Test
    void theBestOfSeveralRunsIsWhatItsCardDownloadsAndTheListShows() throws IOException {
        String id = show("'seed': 12, 'algorithm': 'random-search', 'budget': 8, 'runs': 5, 'tags': ['five']", """
                'variables': [{'name': 'x', 'min': 0, 'max': 9}], 'objectives': [{'formula': '(x - 2)^2'}]""");
        List<Double> bests = api.all("jobs/" + id + "/solutions").stream()
                .map(found -> Math.pow(found.at("/variables/x").asDouble() - 2, 2))
                .toList();
        double least = bests.stream().min(Double::compare).orElseThrow();
        int run = bests.indexOf(least);

        browser.sees(".outcome.plain", "Best found");
        assertThat(tile("Best value")).isCloseTo(least, within(1e-6 * least));
        browser.sees("[aria-label=Runs] tr.chosen", "Run " + run + "best");
        assertThat(download("Run " + run + " CSV", "solutions-" + id + "-" + run + ".csv"))
                .singleElement()
                .satisfies(row -> assertThat(row).contains(new double[] {least}, within(1e-12)));
        browser.press("Run 3");
        browser.sees("h2", run == 3 ? "Best solution" : "Best of this run");
        assertThat(download("Run 3's trace CSV", "trace-" + id + "-3.csv"))
                .last()
                .satisfies(row -> assertThat(row).containsExactly(new double[] {8, bests.get(3)}, within(1e-12)));

        open("/jobs?tag=five");
        String result = browser.sees("td.num", "Best");
        assertThat(numbers(result, "\n")[0]).isCloseTo(least, within(1e-5 * least));
    }

    @Test
    void aJobWithoutAnAnswerShowsNoBestValueAndNothingGreen() {
        show("'seed': 13, 'tags': ['hopeless']", """
                'variables': [{'name': 'x', 'min': 0, 'max': 5}], 'objectives': [{'formula': 'x'}], 'constraints': ['x >= 6']""");
        browser.sees(".outcome.bad", "Impossible");
        assertThat(browser.texts("main").get(0)).doesNotContain("Best value", "Best solution", "Succeeded");
        show(
                "'seed': 14, 'tags': ['hopeless']",
                "'variables': [{'name': 'x', 'min': 0}], 'objectives': [{'formula': '-x'}]");
        browser.sees(".outcome.bad", "Unbounded");
        assertThat(browser.texts("main").get(0)).doesNotContain("Best");
        browser.counts(".notice", 1); // the warning is not shown beside the outcome that quotes it

        open("/jobs?tag=hopeless");
        assertThat(browser.counts(".badge.bad", 2)).containsExactly("Unbounded", "Impossible");
        assertThat(browser.texts("tbody").get(0)).doesNotContain("Best", "Succeeded");
        browser.choose("Outcome", "UNBOUNDED");
        assertThat(browser.counts(".badge", 1)).containsExactly("Unbounded");
    }

    @Test
    void aFrontShowsItsPointsItsKneeAndItsHypervolume() throws IOException {
        String id = show(
                "'seed': 15, 'algorithm': 'nsga2', 'algorithmParameters': {'populationSize': 12}, 'budget': 600", """
                'variables': [{'name': 'x', 'min': 0, 'max': 2}], 'referencePoint': [5, 5],
                'objectives': [{'formula': 'x^2'}, {'formula': '(x - 2)^2'}]""");
        double[] x = api.all("jobs/" + id + "/solutions").stream()
                .mapToDouble(found -> found.at("/variables/x").asDouble())
                .sorted()
                .toArray();
        int last = x.length - 1;
        double area = 0;
        int knee = 0;
        double[] sums = Arrays.stream(x)
                .map(at -> at * at / (x[last] * x[last] - x[0] * x[0])
                        + Math.pow(at - 2, 2) / (Math.pow(x[0] - 2, 2) - Math.pow(x[last] - 2, 2)))
                .toArray();
        List<String> rows = browser.counts(SOLUTIONS, x.length);
        for (int i = 0; i <= last; i++) {
            assertThat(numbers(rows.get(i), "\t"))
                    .contains(new double[] {x[i] * x[i], Math.pow(x[i] - 2, 2), x[i]}, within(1e-5));
            area += ((i == last ? 5 : x[i + 1] * x[i + 1]) - x[i] * x[i]) * (5 - Math.pow(x[i] - 2, 2));
            knee = sums[i] < sums[knee] ? i : knee;
        }

        assertThat(IntStream.rangeClosed(0, last).filter(i -> rows.get(i).contains("knee")))
                .containsExactly(knee);
        browser.sees("h2", "Solution " + (knee + 1) + " of");
        assertThat(tile("Hypervolume")).isCloseTo(area, within(0.006));
        assertThat(download("Solutions CSV", "solutions-" + id + ".csv").stream()
                        .mapToDouble(row -> row[1])
                        .sorted()
                        .toArray())
                .containsExactly(x);

        browser.script("document.querySelector('[aria-label=Solutions] tr.chosen button').focus()");
        browser.focused().sendKeys(Keys.ARROW_DOWN);
        browser.sees("h2", "Solution " + (knee + 2) + " of");
        assertThat(browser.focused().getText()).isEqualTo(Integer.toString(knee + 2));

        browser.script("document.querySelector('.tile .term').focus()");
        browser.focused().sendKeys(Keys.ENTER);
        browser.sees(".meaning:popover-open", "Higher is better");
        browser.focused().sendKeys(Keys.ESCAPE);
        browser.counts(".meaning:popover-open", 0);
    }

    @Test
    void everyOptimumIsListedAndMarked() throws IOException {
        String id = show("'seed': 16, 'budget': 3000", """
                'kind': 'multimodal', 'variables': [{'name': 'x', 'min': 0, 'max': 10}], 'objectives': [{'formula': '3 + cos(2*x)'}]""");
        double[] optima = {Math.PI / 2, 3 * Math.PI / 2, 5 * Math.PI / 2};

        List<double[]> rows = browser.counts(SOLUTIONS, 3).stream()
                .map(row -> numbers(row, "\t"))
                .toList();
        assertThat(rows).allMatch(row -> row[row.length - 2] == 2);
        assertThat(rows.stream()
                        .mapToDouble(row -> row[row.length - 1])
                        .sorted()
                        .toArray())
                .containsExactly(optima, within(1e-4));
        assertThat(tile("Optima found")).isEqualTo(3);
        assertThat(download("Solutions CSV", "solutions-" + id + ".csv").stream()
                        .mapToDouble(row -> row[1])
                        .sorted()
                        .toArray())
                .containsExactly(optima, within(1e-4));
        browser.counts(".point", 3);
        double[] marks = numbers(
                (String)
                        browser.script(
                                "return [...document.querySelectorAll('.point')].map((e) => e.getBoundingClientRect().x).join()"),
                ",");
        Arrays.sort(marks);
        assertThat(marks[2] - marks[1]).isGreaterThan(50).isCloseTo(marks[1] - marks[0], within(1.0));
    }

    @Test
    void aMovingOptimumIsShownWhereItIsNow() throws IOException {
        String id = show("'seed': 17, 'budget': 1900", """
                'kind': 'dynamic', 'changeEvery': 500, 'variables': [{'name': 'x', 'min': 0, 'max': 9}],
                'objectives': [{'formula': '(x - 2*t)^2 + 10*t'}]""");

        browser.sees("h2", "Best since the last change");
        assertThat(tile("Best value")).isCloseTo(30, within(1e-4));
        assertThat(browser.counts(".solution dd", 2).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {30, 6}, within(1e-2));
        assertThat(download("Trace CSV", "trace-" + id + "-0.csv"))
                .allMatch(row -> row[1] >= 10 * Math.floor((row[0] - 1) / 500))
                .last()
                .satisfies(row -> assertThat(row).containsExactly(new double[] {1900, 30}, within(1e-4)));
    }

    @Test
    void aComparisonOutlivesADeletedJobAndDownloadsItsCurves() throws IOException {
        expectRefusal(404);
        String request = "{\"name\": \"%s\", \"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 300}";
        String kept = api.run(request.formatted("Kept")).get("id").asString();
        String gone = api.run(request.formatted("Gone")).get("id").asString();
        api.delete("jobs/" + gone).expect(204);

        open("/jobs/compare?ids=" + kept + "," + gone);
        browser.sees(".notice", "1 job");
        browser.sees(".legend", "Kept");
        List<double[]> rows = download("Curves CSV", "compared-jobs.csv");
        assertThat(rows.get(rows.size() - 1))
                .startsWith(
                        300,
                        api.get("jobs/" + kept)
                                .json()
                                .at("/summary/error/median")
                                .asDouble());
    }

    @Test
    void aRefusalStaysUntilItIsDismissed() {
        expectRefusal(404);
        String id = show("{\"algorithm\": \"de\", \"benchmark\": \"sphere\", \"budget\": 50, \"seed\": 18}");
        api.delete("jobs/" + id).expect(204);
        browser.script("const wait = setTimeout; window.setTimeout = (step, delay) => wait(step, delay / 1000)");

        browser.press("Download Runs CSV");
        browser.sees("#toasts", id);
        browser.press("Dismiss");
        browser.counts("#toasts p", 0);
    }
}
