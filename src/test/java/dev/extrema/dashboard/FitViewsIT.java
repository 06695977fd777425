package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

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

    /** The right values are SciPy's, of the closed form. */
    @Test
    void modelsAreTriedOneAfterAnotherOnTheWholeTableAndCompared() throws IOException {
        Path table = Path.of("examples/fits/oral-dose.csv");
        open("/fits");
        browser.upload("input[type=file]", table);
        browser.type("Model", "conc = a*time*exp(-k*time)");
        assertThat(browser.counts(".roles .parameter", 2)).containsExactly("a", "k");
        assertThat(browser.texts(".roles .column")).containsExactly("conc", "time");
        browser.type("Bounds", "k >= 0", Keys.ENTER);
        arrivesAt("jobs");

        browser.press("Run again");
        assertThat(browser.field("Bounds").getDomProperty("value")).isEqualTo("k >= 0");
        browser.type("Bounds", "");
        browser.type(
                "Model",
                "gut' = -ka[subject]*gut\ngut(0) = dose\nblood' = ka[subject]*gut/V - ke*blood\nblood(0) = 0\nconc = blood");
        assertThat(browser.counts(".roles .parameter", 3)).containsExactly("ka for each subject", "V", "ke");
        browser.type("Integrate each value of", "subject", Keys.ENTER);
        assertThat(browser.sees("[aria-label=Parameters]", "ka[b]")).contains("1.30099", "0.0561", "31.8853");
        assertThat(browser.sees("[aria-label='Fits side by side'] tr.chosen", "lowest"))
                .contains("-6.9554", "blood' = ka[subject]*gut/V - ke*blood");
        assertThat(browser.texts("[aria-label='Fits side by side'] a")).contains("conc = a*time*exp(-k*time)");

        List<double[]> rows = numbers(table, "b,").stream()
                .map(row -> new double[] {row[1], row[2]})
                .toList();
        Axes axes = Axes.through(rows, vertices("path.measured.series-1", 0));
        assertThat(vertices("path.fitted.series-1", 0)).hasSizeGreaterThan(100).allSatisfy(vertex -> {
            double[] at = axes.read(vertex);
            double fitted = 300
                    * 1.300985
                    / (31.885344 * (1.300985 - 0.090576))
                    * (Math.exp(-0.090576 * at[0]) - Math.exp(-1.300985 * at[0]));
            assertThat(at[1]).isCloseTo(fitted, within(0.08));
        });
        browser.choose("Group", "2");
        browser.counts("path.confidence[d^=M]", 1);

        browser.field("subject").sendKeys("b");
        browser.type("time", "30", Keys.ENTER);
        assertThat(browser.sees("[aria-label=Predictions]", "0.66799")).contains("0.5776 to 0.7584", "0.2663 to 1.07");
    }

    /** The period's band is 1.96 standard errors of g, times its slope by g. */
    @Test
    void weightedResidualsAndBandsAreDrawnAndDownloadedAsTheyAre() throws IOException {
        Path table = Path.of("examples/fits/pendulum.csv");
        double g = 9.81718518;
        open("/fits");
        browser.upload("input[type=file]", table);
        browser.type("Model", "period = 2*pi*sqrt(length/g)");
        browser.choose("The deviations are", "true");
        browser.type("Standard deviation of a row", "error", Keys.ENTER);
        String id = arrivesAt("jobs");
        assertThat(browser.sees(".facts", "Chi-square p")).contains("0.561", "-49.79");
        browser.sees("svg", "Residual / deviation");
        List<double[]> rows = numbers(table, "");
        List<double[]> misses = rows.stream()
                .map(row -> new double[] {row[0], (row[1] - 2 * Math.PI * Math.sqrt(row[0] / g)) / row[2]})
                .toList();
        Axes.through(misses, vertices("path.measured", 1));
        Axes axes = Axes.through(rows, vertices("path.measured", 0));
        double[] corner = axes.read(vertices("path.confidence", 0).stream()
                .max(Comparator.comparingDouble(vertex -> vertex[0]))
                .orElseThrow());
        assertThat(corner[1])
                .isCloseTo(2 * Math.PI * Math.sqrt(1.2 / g) * (1 - 1.96 * 0.02584949 / (2 * g)), within(1e-3));

        browser.press("Download Residuals CSV");
        List<String> lines = Files.readAllLines(browser.downloaded("residuals-" + id + ".csv"));
        assertThat(lines.get(0)).isEqualTo("row,observed,fitted,residual,weighted,equation,length");
        assertThat(lines.get(7)).endsWith(",period,1.2");
        assertThat(Double.parseDouble(lines.get(7).split(",", -1)[4])).isCloseTo(misses.get(6)[1], within(1e-5));
        browser.press("Download Parameters CSV");
        assertThat(Files.readAllLines(browser.downloaded("parameters-" + id + ".csv"))
                        .get(1))
                .startsWith("\"g\",9.817185")
                .contains(",0.025849");

        browser.press("Run again");
        browser.choose("Loss", "huber");
        browser.type("Name", "Robust pendulum");
        browser.click("button.primary");
        assertThat(browser.sees(".heading", "Huber loss"))
                .contains("Robust pendulum")
                .doesNotContain("least-squares");

        open("/fits");
        browser.upload("input[type=file]", table);
        browser.type("Model", "period = 2*pi*sqrt(length/g)");
        browser.type("Or the weight of a row", "1/error^2", Keys.ENTER);
        browser.sees("[aria-label=Parameters]", "g\t9.81719");
    }

    /** A chart's scales, as its dots show them. */
    private record Axes(SimpleRegression across, SimpleRegression down) {
        /** Fails unless each dot is where its row belongs. */
        static Axes through(List<double[]> rows, List<double[]> dots) {
            assertThat(dots).hasSameSizeAs(rows);
            Axes axes = new Axes(new SimpleRegression(), new SimpleRegression());
            for (int k = 0; k < rows.size(); k++) {
                axes.across.addData(dots.get(k)[0], rows.get(k)[0]);
                axes.down.addData(dots.get(k)[1], rows.get(k)[1]);
            }
            assertThat(axes.across.getR()).isGreaterThan(0.99999);
            assertThat(axes.down.getR()).isLessThan(-0.99999);
            return axes;
        }

        double[] read(double[] pixel) {
            return new double[] {across.predict(pixel[0]), down.predict(pixel[1])};
        }
    }

    private static List<double[]> vertices(String path, int index) {
        String outline = Api.eventually(
                () -> browser.script(
                                "return document.querySelectorAll(arguments[0])[arguments[1]]?.getAttribute('d')",
                                path,
                                index)
                        .toString(),
                text -> !text.isEmpty());
        return Pattern.compile("[ML](\\S+) ([-\\d.]+)")
                .matcher(outline)
                .results()
                .map(vertex -> new double[] {Double.parseDouble(vertex.group(1)), Double.parseDouble(vertex.group(2))})
                .toList();
    }

    /** The rows that begin so, without that beginning. */
    private static List<double[]> numbers(Path table, String label) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .filter(line -> line.startsWith(label))
                .map(line -> Arrays.stream(line.substring(label.length()).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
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
        browser.sees(".fault", "is 1234 if the decimal mark is a point");
        browser.choose("Decimal mark", "comma");
        assertThat(browser.sees(".preview", "2.345")).contains("<i>x</i>");
        browser.script("sessionStorage.clear()");
    }
}
