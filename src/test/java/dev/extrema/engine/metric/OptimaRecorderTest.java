package dev.extrema.engine.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.spec.Benchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Both benchmarks here are sin(5 pi x)^6, with peaks at 0.1, 0.3, 0.5, 0.7 and 0.9. */
class OptimaRecorderTest {
    @Test
    void aPeakCountsOnceAndOnlyByValueAndPosition() {
        // 0.305 is near enough to its peak, but 0.018 too low.
        Findings findings = answering("kgsa-f1", 0.305, 0.1, 0.1001, 0.5);

        assertThat(findings.metrics()).isEqualTo(Map.of("optimaFound", 2.0, "peakRatio", 0.4, "success", 0.0));
        assertThat(findings.solutions())
                .extracting(solution -> -solution.objectives().get(0))
                .hasSize(4)
                .isSorted();
    }

    @Test
    void aSuccessSaysWhenTheLastPeakWasReachedAndHowExactly() {
        Findings findings = answering("kgsa-f1", 0.1, 0.2, 0.3, 0.5, 0.7, 0.901, 0.4);

        assertThat(findings.metrics()).containsEntry("success", 1.0).containsEntry("evaluationsToSuccess", 6.0);
        assertThat(findings.metrics().get("positionError")).isCloseTo(0.001 / 5, within(1e-12));
        assertThat(findings.trace().columns()).containsExactly("evaluations", "peakRatio", "optimaFound", "best");
        assertThat(findings.trace().rows().get(6)).containsExactly(new double[] {7, 1, 5, 1}, within(1e-14));
    }

    @Test
    void theCec2013PeakRatioIsTheMeanOverFiveAccuracies() {
        // 0.101 lies within the radius of a better point; 0.301 is 7e-4 too low, and 0.505 is 0.018 too low.
        Findings findings = answering("cec2013-niching-f2", 0.101, 0.1, 0.301, 0.505);

        assertThat(findings.details()).containsEntry("optimaFoundByAccuracy", List.of(3, 2, 2, 1, 1));
        assertThat(findings.metrics()).containsEntry("peakRatio", 9 / 25.0).containsEntry("optimaFound", 1.0);
    }

    private static Findings answering(String id, double... positions) {
        Algorithm fixed = search -> {
            List<Point> answer = new ArrayList<>();
            search.answerWith(() -> answer);
            for (double position : positions) {
                Point point = search.newPoint();
                point.x[0] = position;
                search.evaluate(point);
                answer.add(point);
            }
        };
        Benchmark benchmark = Runs.benchmark(id, Map.of());
        return new Plan(benchmark.problem(), fixed, benchmark.recorder(), positions.length)
                .run(0)
                .findings();
    }
}
