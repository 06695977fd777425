package dev.extrema.engine.algorithm.single;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Plan;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FireflyTest {
    @Test
    void attractionIsWhatBringsItToTheBottomOfABowl() {
        assertThat(error(Map.of())).isLessThan(1e-6);
        assertThat(error(Map.of("attractiveness", 0))).isGreaterThan(1);
    }

    private static double error(Map<String, ?> parameters) {
        Plan plan = Extrema.plan("firefly", parameters, Runs.benchmark("sphere", Map.of("instance", 1)), 10_000);
        return Runs.median(Runs.metric(Runs.repeat(plan, 3, 1), "error"));
    }
}
