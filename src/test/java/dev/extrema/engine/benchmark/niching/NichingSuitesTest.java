package dev.extrema.engine.benchmark.niching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.Prerequisites;
import dev.extrema.engine.Choice;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.spec.Benchmark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NichingSuitesTest {
    @Test
    void cec2013MatchesTheOfficialCode() throws IOException {
        Path data = Prerequisites.shared("data");
        List<String[]> rows = rows("reference/cec2013-niching.csv");
        assertThat(rows).hasSizeGreaterThan(100);
        for (String[] row : rows) {
            Problem problem = Extrema.benchmark("cec2013-niching-" + row[0])
                    .create(Map.of(), data)
                    .problem();
            double expected = Double.parseDouble(row[2]);

            assertThat(value(problem, numbers(row[1])))
                    .as(String.join(",", row))
                    .isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 5, 5",
        "2, 1, 5",
        "3, 5, 5",
        "4, 1, 5",
        "5, 4, 4",
        "6, 1, 2",
        "7, 1, 2",
        "8, 2, 5",
        "9, 2, 4",
        "10, 1, 25",
        "11, 18, 18",
        "12, 6, 6",
        "13, 1, 1",
        "14, 1, 1",
        "15, 4, 4"
    })
    void theKgsaTargetsAreTheBestOfTheReferenceOptima(int number, int global, int all) throws IOException {
        List<String[]> reference = rows("reference/kgsa-optima.csv").stream()
                .filter(row -> row[0].equals("F" + number))
                .toList();
        Map.of("global", global, "all", all).forEach((optima, count) -> {
            Problem problem =
                    Runs.benchmark("kgsa-f" + number, Map.of("optima", optima)).problem();

            assertThat(problem.truth().optima()).hasSize(count);
            for (String[] row : reference.subList(0, count)) {
                double[] x = numbers(row[2]);
                assertThat(problem.truth().optima()).anyMatch(peak -> Matrices.distance(peak, x) < 1e-5);
                assertThat(value(problem, x)).isCloseTo(Double.parseDouble(row[3]), within(1e-9));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"6, 18", "7, 36", "8, 81", "9, 216", "10, 12", "11, 6", "12, 8", "16, 6", "20, 8"})
    void everyKnownOptimumOfCec2013IsAsHighAsTheFirst(int number, int count) {
        Problem problem = Runs.benchmark("cec2013-niching-f" + number, Map.of()).problem();

        assertThat(problem.truth().optima())
                .hasSize(count)
                .allSatisfy(peak -> assertThat(value(problem, peak))
                        .isCloseTo(problem.truth().optimum(), within(1e-9)));
    }

    @Test
    void aKgsaFunctionSuppliesThePapersSettingsForTheModeButNotToAuto() {
        Benchmark all = Runs.benchmark("kgsa-f10", Map.of("optima", "all"));

        assertThat(all.budget()).isEqualTo(20_000);
        assertThat(settings(all, "kgsa")).containsEntry("populationSize", 80).containsEntry("optimaWanted", 25);
        assertThat(settings(Runs.benchmark("kgsa-f10", Map.of()), "kgsa"))
                .containsEntry("populationSize", 40)
                .containsEntry("optimaWanted", 1);
        assertThat(settings(all, "auto"))
                .isEqualTo(settings(new Benchmark(all.problem(), all.recorder(), all.budget()), "auto"));
    }

    private static Map<String, Object> settings(Benchmark benchmark, String algorithm) {
        return Choice.of(algorithm, benchmark, benchmark.problem().shape(benchmark.budget(), 1))
                .settings(Map.of())
                .asMap();
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(Prerequisites.shared(file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double value(Problem problem, double[] x) {
        double[] value = new double[1];
        problem.newEvaluator(0)
                .evaluate(x, value, new double[problem.constraints().size()]);
        return value[0];
    }
}
