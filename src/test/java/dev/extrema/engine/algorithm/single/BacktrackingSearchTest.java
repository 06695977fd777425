package dev.extrema.engine.algorithm.single;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.Prerequisites;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.spec.Benchmark;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A quick floor under the IBSA paper's protocol: the cost of solving F6 tells the three methods apart. */
class BacktrackingSearchTest {
    @ParameterizedTest
    @CsvSource({"ibsa, 40000, 60000", "bsa, 150000, 240000", "jde, 25000, 50000"})
    void solvesWeierstrassInAboutThePapersEvaluations(String algorithm, int fewest, int most) {
        Benchmark weierstrass = Extrema.benchmark("cec2019-f6").create(Map.of(), Prerequisites.shared("data"));
        Plan plan = Extrema.plan(algorithm, Map.of(), weierstrass, 500_000).withTargetError(1e-9);
        List<RunResult> runs = Runs.repeat(plan, 10, 1);

        assertThat(Runs.metric(runs, "digits")).containsOnly(10);
        assertThat(Runs.mean(runs.stream().mapToDouble(RunResult::evaluations).toArray()))
                .isBetween((double) fewest, (double) most);
    }
}
