package dev.extrema.engine.benchmark.bbob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.Prerequisites;
import dev.extrema.engine.search.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BbobSuiteTest {
    @Test
    void matchesCocosOwnCode() throws IOException {
        List<String> lines = Files.readAllLines(Prerequisites.shared("reference/bbob.csv"));
        assertThat(lines).hasSizeGreaterThan(500);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Problem problem =
                    problem(Integer.parseInt(cells[0]), Integer.parseInt(cells[1]), Integer.parseInt(cells[2]));
            double[] x = Arrays.stream(cells[3].split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double expected = Double.parseDouble(cells[4]);

            assertThat(value(problem, x)).as(line).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
        }
    }

    @Test
    void theFirstSphereIsCocos() {
        Problem sphere = problem(1, 2, 1);

        assertThat(sphere.truth().optimum()).isEqualTo(79.48);
        assertThat(sphere.truth().optima().get(0)).containsExactly(new double[] {0.2528, -1.1568}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 20, 40, 100})
    void everyFunctionHasItsMinimumAtItsOptimumWithinTheBox(int dimension) {
        for (int number = 1; number <= 24; number++) {
            Problem problem = problem(number, dimension, dimension + 70);
            double[] optimum = problem.truth().optima().get(0);

            assertThat(Arrays.stream(optimum).map(Math::abs).max().orElseThrow())
                    .isLessThanOrEqualTo(5);
            assertThat(value(problem, optimum))
                    .as("f" + number)
                    .isCloseTo(problem.truth().optimum(), within(1e-10));
        }
    }

    private static Problem problem(int number, int dimension, int instance) {
        return BbobSuite.ALL
                .get(number - 1)
                .create(Map.of("dimension", dimension, "instance", instance), null)
                .problem();
    }

    private static double value(Problem problem, double[] x) {
        double[] value = new double[1];
        problem.newEvaluator(0).evaluate(x, value, new double[0]);
        return value[0];
    }
}
