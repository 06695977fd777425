package dev.extrema.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Plan;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The batched and branch-free loops against the plain ones of 0.1.0, which gave these values. While they agree, a stored
 * study goes on as it would have, instead of starting again from its best trials.
 */
class TunedAlgorithmsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            de, rastrigin, 30, best, 264.6050062508095
            de, rastrigin, 70, best, 671.8281926323921
            nsga2, zdt1, 30, hypervolume, 0.6749688566872512
            nsga2, zdt4, 70, igd, 381.1812780664648
            nsga2, dtlz2, 12, hypervolume, 0.6772452250989127
            """)
    void aSeedGivesWhatItGave(String algorithm, String benchmark, int dimension, String metric, double value) {
        Plan plan = Extrema.plan(algorithm, Map.of(), Runs.benchmark(benchmark, Map.of("dimension", dimension)), 5025);

        assertThat(plan.run(1).findings().metrics().get(metric)).isCloseTo(value, withinPercentage(1e-10));
    }
}
