package dev.extrema.engine.algorithm.multimodal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.Benchmark;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepellingSubpopulationsTest {
    @ParameterizedTest
    @CsvSource({"2, all", "5, global", "13, global", "15, global"})
    void findsGlobalLocalAndConstrainedOptima(int number, String optima) {
        Benchmark benchmark = Runs.benchmark("kgsa-f" + number, Map.of("optima", optima));
        RunResult result =
                Extrema.plan("rs-cmsa-es", Map.of(), benchmark, 20_000).run(1);

        assertThat(result.findings().metrics()).containsEntry("success", 1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e9})
    void listsEachOptimumOnceWhateverTheUnit(double unit) {
        Problem cube = Problem.minimize(Space.box(3, -3, 3), x -> {
                    double sum = 0;
                    for (double value : x) {
                        sum += (value * value - 2) * (value * value - 2);
                    }
                    return unit * sum;
                })
                .multimodal(false)
                .build();

        assertThat(Extrema.plan("rs-cmsa-es", Map.of(), cube, 20_000)
                        .run(1)
                        .findings()
                        .solutions())
                .hasSize(8)
                .allMatch(solution -> solution.objectives().get(0) < 1e-9 * unit);
    }

    @Test
    void isSteeredPastABroadFunnelToANarrowOne() {
        Problem funnels = Problem.minimize(Space.box(8, -1, 1), x -> {
                    double broad = 0;
                    double narrow = 0;
                    for (double value : x) {
                        broad += (value + 0.2) * (value + 0.2);
                        narrow += (value - 0.6) * (value - 0.6);
                    }
                    return Math.min(broad, 12 * narrow);
                })
                .multimodal(false)
                .build();
        double[] found =
                Runs.metric(Runs.repeat(Extrema.plan("rs-cmsa-es", Map.of(), funnels, 30_000), 3, 1), "optimaFound");

        assertThat(Runs.median(found)).isEqualTo(2);
    }
}
