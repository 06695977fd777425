package dev.extrema.engine.metric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Trace;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;

class TrackingRecorderTest {
    @Test
    void scoresEveryEvaluation() {
        double[] errors = {4, 2, 6, 9, 1, 5, 8};
        Findings findings = record(3, true, errors.length, i -> errors[(int) i]);

        assertThat(findings.metrics())
                .isEqualTo(Map.of(
                        "offlineError", (4 + 2 + 2 + 9 + 1 + 1 + 8) / 7.0,
                        "onlineError", 35 / 7.0,
                        "errorBeforeChange", (2 + 1) / 2.0));
        assertThat(findings.trace().rows().stream().map(row -> row[1])).containsExactly(4., 2., 2., 9., 1., 1., 8.);
        assertThat(findings.solutions().get(0).objectives()).containsExactly(-20.0 - 8);
    }

    @Test
    void aThinnedTraceKeepsTheTipAndFootOfEveryTooth() {
        Trace trace = record(5000, true, 500_000, i -> 4999 - i % 5000).trace();

        assertThat(trace.rows()).hasSizeLessThanOrEqualTo(Trace.MAX_ROWS);
        assertThat(trace.rows()).filteredOn(row -> row[1] == 4999).hasSize(100);
        assertThat(trace.rows()).filteredOn(row -> row[1] == 0).hasSize(100);
        assertThat(trace.rows().stream().map(row -> row[0]))
                .isSorted()
                .startsWith(1., 2., 3.)
                .endsWith(500_000.);
    }

    @Test
    void withoutAKnownOptimumItTracesTheBestSinceTheLastChange() {
        Findings findings = record(2, false, 4, i -> i % 2 == 0 ? 3 : 5);

        assertThat(findings.metrics()).isEqualTo(Map.of("best", -13.0));
        assertThat(findings.trace().columns()).containsExactly("evaluations", "best");
        assertThat(findings.trace().rows().stream().map(row -> row[1])).containsExactly(-3., -3., -13., -13.);
    }

    /** Maximises a landscape whose optimum starts at 0 and falls by 10 at each change, with the given errors. */
    private static Findings record(int changeEvery, boolean optimumKnown, int budget, LongToDoubleFunction errors) {
        Evaluator falling = new Evaluator() {
            private long calls;
            private double optimum;

            @Override
            public void evaluate(double[] values, double[] objectives, double[] constraints) {
                objectives[0] = optimum - errors.applyAsDouble(calls++);
            }

            @Override
            public boolean changeAfter(long evaluations) {
                boolean due = evaluations % changeEvery == 0;
                optimum -= due ? 10 : 0;
                return due;
            }

            @Override
            public double currentOptimum() {
                return optimumKnown ? optimum : Double.NaN;
            }
        };
        Problem problem = Problem.of(Space.box(1, 0, 1), List.of(Objective.maximize("f")), seed -> falling)
                .dynamic(false)
                .build();
        Algorithm stay = search -> search.evaluate(new double[1]);
        return new Plan(problem, stay, TrackingRecorder::new, budget).run(1).findings();
    }
}
