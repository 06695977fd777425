package dev.extrema.study.proposal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.study.store.TrialResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StepperTest {
    private static Stepper stepping(Algorithm algorithm) {
        Problem problem =
                Problem.minimize(Space.box(1, 0, 1), x -> 0).costly(true).build();
        return new Stepper("stepper", new Plan(problem, algorithm, BestRecorder::new, 10), 1, 0, 0);
    }

    private static List<Stepper.Step> told(double x) {
        return List.of(new Stepper.Step(
                new double[] {x}, new TrialResult(List.of(7.0), Map.of(), null), false, Stepper.Role.PLAIN));
    }

    @Test
    void anAlgorithmThatThrowsKeepsWhatItFound() {
        try (Stepper stepper = stepping(search -> {
            search.evaluate(new double[] {0.5});
            throw new ArithmeticException("broken");
        })) {
            assertThat(stepper.feed(told(0.5))).isTrue();

            assertThat(stepper.crash()).hasMessage("broken");
            assertThat(stepper.point(2, false)).isNull();
            assertThat(stepper.result().findings().metrics()).containsEntry("best", 7.0);
        }
    }

    @Test
    void aResultIsNeverCreditedToAnotherPoint() {
        try (Stepper stepper = stepping(search -> search.evaluate(new double[] {0.5}))) {
            assertThat(stepper.feed(told(Math.nextUp(0.5)))).isFalse();
            assertThat(stepper.result().evaluations()).isZero();
        }
    }
}
