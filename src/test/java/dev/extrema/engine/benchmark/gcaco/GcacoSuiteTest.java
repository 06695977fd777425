package dev.extrema.engine.benchmark.gcaco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Problem;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GcacoSuiteTest {
    /** The values are the textbook formulas' with every variable at 2. */
    @ParameterizedTest
    @CsvSource({
        "gcaco-t1, 2, 0.101312711052",
        "gcaco-t2, 2, 401",
        "gcaco-t3, 5, 6.593599079287",
        "gcaco-t4, 10, 40",
        "gcaco-t5, 5, 1604"
    })
    void hasThePapersSizeAndFunction(String id, int dimension, double expected) {
        Problem problem = Runs.benchmark(id, Map.of()).problem();
        double[] x = new double[problem.space().size()];
        Arrays.fill(x, 2);
        double[] value = new double[1];
        problem.newEvaluator(0).evaluate(x, value, new double[0]);

        assertThat(x).hasSize(dimension);
        assertThat(value[0]).isCloseTo(expected, within(1e-9));
    }
}
