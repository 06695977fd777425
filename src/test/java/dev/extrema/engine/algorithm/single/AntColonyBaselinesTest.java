package dev.extrema.engine.algorithm.single;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Plan;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntColonyBaselinesTest {
    /** The budgets are the paper's generations: 300 for the genetic algorithm and 150 for the others. */
    @ParameterizedTest
    @CsvSource({
        "ga, gcaco-t3, 120100, 4.46e-4",
        "ga, gcaco-t4, 120100, 6.90e-4",
        "es, gcaco-t3, 15050, 1.91e-6",
        "es, gcaco-t4, 45200, 11.957",
        "ep, gcaco-t3, 7550, 0.0661",
        "ep, gcaco-t4, 30200, 20.877"
    })
    void theBestOfThePapers25RunsReachesItsValue(String algorithm, String id, long budget, double paper) {
        assertThat(Arrays.stream(errors(algorithm, id, Map.of(), budget)).min().orElseThrow())
                .isLessThanOrEqualTo(paper);
    }

    @ParameterizedTest
    @CsvSource({"ga, 2", "es, 1", "ep, 1"})
    void theSmallestPopulationStillBeatsRandomSearch(String algorithm, int size) {
        double[] errors = errors(algorithm, "sphere", Map.of("populationSize", size), 3000);

        assertThat(Runs.median(errors)).isLessThan(Runs.median(errors("random-search", "sphere", Map.of(), 3000)));
    }

    private static double[] errors(String algorithm, String id, Map<String, ?> parameters, long budget) {
        Plan plan = Extrema.plan(algorithm, parameters, Runs.benchmark(id, Map.of()), budget);
        return Runs.metric(Runs.repeat(plan, 25, 1), "error");
    }
}
