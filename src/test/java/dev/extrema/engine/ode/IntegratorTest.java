package dev.extrema.engine.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegratorTest {
    /** Its formulas take the states, the parameters and the time, with their derivatives by Commons Math. */
    private static class Written implements OdeSystem {
        private final int states;
        private final double[] parameters;
        private final BiFunction<DerivativeStructure[], Integer, DerivativeStructure> formula;
        DerivativeStructure[] at;

        Written(
                int states,
                double[] parameters,
                BiFunction<DerivativeStructure[], Integer, DerivativeStructure> formula) {
            this.states = states;
            this.parameters = parameters;
            this.formula = formula;
        }

        @Override
        public int states() {
            return states;
        }

        @Override
        public int parameters() {
            return parameters.length;
        }

        @Override
        public void rates(double time, double[] values, double[] rates) {
            int count = states + parameters.length + 1;
            at = IntStream.range(0, count)
                    .mapToObj(k -> new DerivativeStructure(
                            count, 1, k, k < states ? values[k] : k < count - 1 ? parameters[k - states] : time))
                    .toArray(DerivativeStructure[]::new);
            IntStream.range(0, states)
                    .forEach(i -> rates[i] = formula.apply(at, i).getValue());
        }

        @Override
        public void partials(int rate, double[] partials) {
            System.arraycopy(formula.apply(at, rate).getAllDerivatives(), 1, partials, 0, partials.length);
        }
    }

    /** One state, whose rate is the first parameter. It triples once the state passes the second, or turns to decay once the time does. */
    private static final class Switching extends Written {
        private final int watched;

        Switching(int watched, double... parameters) {
            super(
                    1,
                    parameters,
                    (at, i) -> at[watched].getValue() < at[2].getValue()
                            ? at[1]
                            : at[watched == 0 ? 1 : 0].multiply(watched == 0 ? 3 : -1));
            this.watched = watched;
        }

        @Override
        public int switches() {
            return 1;
        }

        @Override
        public double branch(int which) {
            return at[watched].getValue() < at[2].getValue() ? 0 : 1;
        }

        @Override
        public void switchPartials(int which, double[] partials) {
            System.arraycopy(at[watched].subtract(at[2]).getAllDerivatives(), 1, partials, 0, partials.length);
        }

        @Override
        public boolean timed(int which) {
            return watched > 0;
        }
    }

    private Integrator integrator;

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-10})
    void anOscillatorAndItsSensitivityAreRightBetweenTheSteps(double tolerance) {
        Written spring = new Written(
                2,
                new double[] {3},
                (at, i) -> i == 0 ? at[1] : at[0].multiply(at[2].pow(2)).negate());
        double[] point = begin(spring, tolerance, 10, 1, 0);
        for (int k = 0; k <= 5000; k++) {
            double time = k / 500.0;
            assertThat(integrator.advanceTo(time, point)).isTrue();
            assertThat(point[0]).isCloseTo(Math.cos(3 * time), within(30 * tolerance));
            assertThat(point[2]).isCloseTo(-time * Math.sin(3 * time), within(300 * tolerance));
        }
        assertThat(integrator.stiff()).isFalse();
        assertThat(integrator.steps()).isLessThan(2000);
    }

    /** At 40 the values are those of SciPy's Radau at 1e-12; at 1e11, those of the Test Set for IVP Solvers. */
    @Test
    void robertsonsReactionsAreFollowedOverElevenDecades() {
        double[] point = begin(robertson(0.04, 1e4, 3e7), 1e-10, 1e11, 1, 0, 0);
        assertThat(integrator.advanceTo(40, point)).isTrue();
        assertThat(point[0]).isCloseTo(0.7158270687, withinPercentage(1e-6));
        assertThat(point[1]).isCloseTo(9.185534765e-6, withinPercentage(1e-6));
        assertThat(integrator.advanceTo(1e11, point)).isTrue();
        assertThat(point[0]).isCloseTo(2.083340149701255e-8, withinPercentage(1e-4));
        assertThat(point[2]).isCloseTo(0.9999999791665050, within(1e-12));
        assertThat(integrator.stiff()).isTrue();
    }

    @Test
    void stiffSensitivitiesMatchFiniteDifferences() {
        double[] rates = {0.04, 1e4, 3e7};
        double[] point = at(robertson(rates), 400, 1, 0, 0);
        for (int k = 0; k < 3; k++) {
            double[][] beside = new double[2][];
            for (int side = 0; side < 2; side++) {
                double[] moved = rates.clone();
                moved[k] *= side == 0 ? 0.999 : 1.001;
                beside[side] = at(robertson(moved), 400, 1, 0, 0);
            }
            for (int i = 0; i < 3; i++) {
                assertThat(point[3 + 3 * i + k])
                        .isCloseTo((beside[1][i] - beside[0][i]) / (0.002 * rates[k]), withinPercentage(1e-3));
            }
        }
    }

    @Test
    void aStiffForcedStateFollowsItsForcing() {
        Written follower = new Written(
                1, new double[] {1e7}, (at, i) -> at[2].cos().subtract(at[0]).multiply(at[1]));
        assertThat(at(follower, 5, 0)[0]).isCloseTo(Math.cos(5) + Math.sin(5) / 1e7, within(1e-9));
    }

    /** y = r*end*exp(end - t), although the infusion takes a ten-thousandth of the span. */
    @Test
    void aRateThatSwitchesAtATimeIsCrossedWithItsSensitivities() {
        double fall = Math.exp(1e-3 - 10);
        double[] point = at(new Switching(3, 500, 1e-3), 10, 0);
        assertThat(point).containsExactly(new double[] {0.5 * fall, 1e-3 * fall, 500.5 * fall}, within(1e-9));
    }

    /** y = level + 3*r*(t - level/r). */
    @Test
    void aRateThatSwitchesAtALevelIsCrossedWithItsSensitivities() {
        assertThat(at(new Switching(0, 2, 5), 4, 0)).containsExactly(new double[] {14, 12, -2}, within(1e-7));
    }

    @Test
    void hopelessEquationsCostABoundedNumberOfSteps() {
        Written[] hopeless = {
            new Written(2, new double[0], (at, i) -> at[i].pow(2)),
            new Written(2, new double[0], (at, i) -> at[i].subtract(2).sqrt()),
            new Written(2, new double[0], (at, i) -> at[1 - i].multiply(i == 0 ? 1e6 : -1e6))
        };
        for (Written system : hopeless) {
            double[] point = begin(system, 1e-6, 10, 1, 1);
            assertThat(integrator.advanceTo(10, point)).isFalse();
            assertThat(integrator.advanceTo(10, point)).isFalse();
            assertThat(integrator.steps()).isLessThanOrEqualTo(3001);
        }
    }

    @Test
    void aLongIntegrationHearsAStop() {
        Written fast = new Written(2, new double[0], (at, i) -> at[1 - i].multiply(i == 0 ? 1e6 : -1e6));
        Integrator endless = new Integrator(fast, new double[] {1, 1}, 1e-6, Integer.MAX_VALUE, () -> {
            throw new CancellationException();
        });
        endless.begin(0, 10, new double[] {1, 1}, false);
        assertThatThrownBy(() -> endless.advanceTo(10, new double[2])).isInstanceOf(CancellationException.class);
    }

    private static Written robertson(double... rates) {
        return new Written(3, rates, (at, i) -> {
            DerivativeStructure net =
                    at[3].multiply(at[0]).subtract(at[4].multiply(at[1]).multiply(at[2]));
            DerivativeStructure fast = at[5].multiply(at[1].pow(2));
            return i == 0 ? net.negate() : i == 1 ? net.subtract(fast) : fast;
        });
    }

    private double[] begin(OdeSystem system, double tolerance, double last, double... start) {
        double[] sizes = new double[start.length];
        Arrays.fill(sizes, 1);
        integrator = new Integrator(system, sizes, tolerance, 3000, () -> {});
        double[] point = Arrays.copyOf(start, integrator.newPoint().length);
        integrator.begin(0, last, point, true);
        return point;
    }

    private double[] at(OdeSystem system, double time, double... start) {
        double[] point = begin(system, 1e-10, time, start);
        assertThat(integrator.advanceTo(time, point)).isTrue();
        return point;
    }
}
