package dev.extrema.engine.benchmark.multiobjective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.Runs;
import dev.extrema.engine.metric.HypervolumeScale;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.spec.InvalidInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiObjectiveSuitesTest {
    @ParameterizedTest
    @CsvSource({
        "fonseca-fleming, 10001, 0.52728",
        "kursawe, 2315, 0.61614",
        "zdt1, 10001, 0.87662",
        "zdt3, 4402, 0.72733",
        "zdt4, 10001, 0.87662",
        "dtlz2, 1891, 0.79436"
    })
    void referenceFrontsHaveTheirKnownSizeAndHypervolume(String id, int size, double hypervolume) {
        Problem problem = Runs.benchmark(id, Map.of()).problem();
        List<double[]> front = problem.truth().front().get();

        assertThat(front).hasSize(size);
        assertThat(HypervolumeScale.rescore(problem.objectives(), List.of(front))
                        .hypervolumes()[0])
                .isCloseTo(hypervolume, within(1e-5));
    }

    /** The expected values are MOEA Framework 4.5's, with variable j at the share (j + 1) / (n + 2) of its range. */
    @ParameterizedTest
    @CsvSource({
        "fonseca-fleming, 0.999979829 0.994849795",
        "kursawe, -12.849239256 -0.373654957",
        "zdt1, 0.031250000 5.085421901",
        "zdt2, 0.031250000 5.499822443",
        "zdt3, 0.031250000 5.059438476",
        "zdt4, 0.083333333 129.341677109",
        "zdt6, 0.283468689 8.558689369",
        "dtlz1, 9.697069078 33.939741771 349.094486791",
        "dtlz2, 1.388939660 0.317016414 0.160520499",
        "dtlz3, 978.259313952 223.281304671 113.057951783",
        "dtlz4, 1.433673469 0.000000000 0.000000000",
        "dtlz5, 1.163046976 0.822784612 0.160520499",
        "dtlz6, 9.862713472 2.822626265 1.155874651",
        "dtlz7, 0.041666667 0.083333333 19.862629292",
    })
    void valuesMatchAnotherImplementation(String id, String expected) {
        Problem problem = Runs.benchmark(id, Map.of()).problem();
        double[] lower = problem.space().lower();
        double[] upper = problem.space().upper();
        double[] x = new double[lower.length];
        Arrays.setAll(x, j -> lower[j] + (upper[j] - lower[j]) * (j + 1) / (x.length + 2));
        double[] f = new double[problem.objectives().size()];
        problem.newEvaluator(0).evaluate(x, f, new double[0]);

        assertThat(f)
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"dtlz1, 2", "dtlz1, 10", "dtlz4, 7", "dtlz5, 2", "dtlz7, 2", "dtlz7, 10"})
    void dtlzHasAReferenceFrontForOtherNumbersOfObjectives(String id, int objectives) {
        Problem problem = Runs.benchmark(id, Map.of("objectives", objectives)).problem();

        assertThat(problem.truth().front().get())
                .hasSizeBetween(3000, 10_001)
                .allMatch(vector -> vector.length == objectives);
    }

    @Test
    void dtlzNeedsAsManyVariablesAsObjectives() {
        assertThatThrownBy(() -> Runs.benchmark("dtlz2", Map.of("objectives", 5, "dimension", 4)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("4 is below the number of objectives, 5");
    }
}
