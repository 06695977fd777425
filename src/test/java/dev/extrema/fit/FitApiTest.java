package dev.extrema.fit;

import static dev.extrema.table.Workbooks.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.table.Workbooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class FitApiTest {
    private static final byte[] LINE = "x,y,note\n1,3,a\n2,,b\n3,7,c\n4,9.5,d\n".getBytes(UTF_8);

    private final Api api = LocalService.shared().api();

    /** The values are those of SciPy's curve_fit. */
    @Test
    void theExampleIsFittedAndItsRequestGivesTheSameAgain() throws IOException {
        byte[] table = Files.readAllBytes(Path.of("examples/fits/cooling.csv"));
        JsonNode job = fit("table", table, "model", "temp = room + (t0 - room)*exp(-k*time)");
        assertThat(job.at("/fit/parameters/2/name").asString()).isEqualTo("k");
        assertThat(job.at("/fit/parameters/2/value").asDouble()).isCloseTo(0.0605014, within(1e-7));
        assertThat(job.at("/fit/parameters/2/standardError").asDouble()).isCloseTo(0.000597323, within(1e-9));
        assertThat(job.at("/best/objectives/0")).isEqualTo(job.at("/fit/sumOfSquares"));
        assertThat(job.get("warnings")).isEmpty();
        assertThat(api.run(job.get("request").toString()).get("fit")).isEqualTo(job.get("fit"));
    }

    @Test
    void residualsKeepTheirRowsWhenOneIsLeftOut() {
        JsonNode job = fit("table", LINE, "model", "y ~ a*x + b", "request", """
                {"name": "pinned", "problem": {"variables": [{"name": "a", "min": 2, "max": 2},
                                                             {"name": "b", "max": 1}]}}""");
        assertThat(job.at("/request/name").asString()).isEqualTo("pinned");
        assertThat(job.get("warnings").toString()).contains("1 row is left out", "'b' lies on its upper bound");
        String path = "jobs/" + job.get("id").asString();
        assertThat(api.all(path + "/residuals"))
                .map(row -> row.get("row").asInt() + " " + row.get("residual").asDouble())
                .containsExactly("1 0.0", "3 0.0", "4 0.5");
        assertThat(api.get(path + "/residuals?format=csv").text().lines())
                .hasSize(4)
                .anyMatch(line -> line.matches("4,9\\.5,9(\\.0)?,0\\.5,0\\.5,y,4\\.0"));
        assertThat(api.get(path + "/curve").expect(200).at("/curve/0").toString())
                .isEqualTo("[1.0,3.0]");
    }

    @Test
    void aWorkbooksSheetIsFittedWithItsSigma() {
        byte[] book = Workbooks.of(
                row(1, 'A', "y") + row(2, 'A', 0) + row(3, 'A', 0),
                row(3, 'B', "Y (V)", "s") + row(4, 'B', 1, 1) + row(5, 'B', 3, 1) + row(6, 'B', 11, 2));
        JsonNode job = fit("table", book, "sheet", "2", "model", "y = m", "sigma", "s");
        assertThat(job.at("/best/variables/m").asDouble()).isCloseTo(3, within(1e-12));
    }

    @Test
    void aTableIsShownAsItWasRead() {
        byte[] table = "Time (min);<b>\n0,5;x\n;y\n2;z".getBytes(UTF_8);
        assertThat(api.upload("tables", "table", table).expect(200)).isEqualTo(Api.JSON.readTree("""
                {"rows": 3, "warnings": [], "columns": [
                  {"heading": "Time (min)", "name": "Time", "values": [0.5, null, 2.0]},
                  {"heading": "<b>", "name": "b", "values": ["x", "y", "z"]}]}"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            y = a*note       | loss  | squares | row 2, column 'note': 'a' is not a number
            y = a*t + b      | loss  | squares | the columns are 'x', 'y' and 'note'
            z = a*x          | loss  | squares | unknown column 'z'
            a*x + b          | loss  | squares | give an equation
            y = 2*x          | loss  | squares | nothing to fit
            y = a x          | loss  | squares | an operator is missing
            log(y - 3) = a*x | loss  | squares | in row 1 of the data
            y = a*x          | loss  | hubert  | did you mean 'huber'
            y = a*x          | sigma | x - 1   | must be above 0
            y = a*x          | request | "{""problem"": {""variables"": [{""name"": ""b""}]}}" | 'b' is not in the model""")
    void aFaultyFitIsToldWhy(String model, String field, String value, String message) {
        assertThat(api.upload("fits", "table", LINE, "model", model, field, value)
                        .faults())
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void leastSquaresTakesAnySumOfSquaresAndNothingElse() {
        String request = """
                {"algorithm": "least-squares",
                 "problem": {"variables": [{"name": "x"}, {"name": "y"}], "objectives": [{"formula": "%s"}]}}""";
        JsonNode job = api.run(request.formatted("100*(y - x^2)^2 + (1 - x)^2"));
        assertThat(job.at("/best/variables/y").asDouble()).isCloseTo(1, within(1e-12));
        api.get("jobs/" + job.get("id").asString() + "/residuals").expect(409);
        assertThat(api.post("jobs", request.formatted("sin(x*y)")).faults())
                .singleElement()
                .asString()
                .contains("sum of squares");
    }

    @Test
    void aColumnMayBeCalledByItsHeadingAndARateByItsColumn() {
        byte[] table = "flow rate (L/min),Δp [Pa],z\n1,5,1\n2,8,0\n3,11,1\n5,17,0".getBytes(UTF_8);
        for (String model :
                List.of("`Δp [Pa]` = a*`flow rate` + b + c*z  # a plane", "dp/dflow_rate = a\np(0) = b\nΔp = p")) {
            JsonNode job = fit("table", table, "model", model);
            assertThat(job.at("/best/variables/a").asDouble()).as(model).isCloseTo(3, within(1e-6));
        }
        byte[] twice = "T (C),T (K),y\n1,274,3\n2,275,5\n4,277,8".getBytes(UTF_8);
        assertThat(api.upload("fits", "table", twice, "model", "y = a*`T (K)`")
                        .faults()
                        .toString())
                .contains("T or T_2");
    }

    @Test
    void aGroupIsOneWhetherWrittenAs1Or1Point0AndLetterCaseIsPointedOut() {
        JsonNode job = fit("table", "g,x,y\n1,1,2\n1.0,2,4\n2.0,1,3\n2.0,4,12".getBytes(UTF_8), "model", "y = k[g]*x");
        assertThat(job.at("/fit/parameters").findValuesAsString("name")).containsExactly("k[1]", "k[2]");
        assertThat(api.post(
                                "jobs/" + job.get("id").asString() + "/predictions",
                                "{\"points\": [{\"g\": 2.0, \"x\": 5}]}")
                        .expect(200)
                        .at("/items/0/fitted")
                        .asDouble())
                .isCloseTo(15, within(1e-9));
        assertThat(fit("table", "g,x,y\nDrug,1,2\nDrug,2,4\ndrug,5,11".getBytes(UTF_8), "model", "y = k[g]*x")
                        .get("warnings")
                        .toString())
                .contains("only in letter case");
    }

    private JsonNode fit(Object... parts) {
        return api.upload("fits?wait=60", parts).expect(200);
    }
}
