package dev.extrema.engine.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private final Rng random = new Rng(1);

    @Test
    void theFastSineAndCosineAreAsAccurateAsStated() {
        for (int i = 0; i < 100_000; i++) {
            double turns = random.uniform(-1000, 1000);
            double angle = 2 * Math.PI * (turns - Math.rint(turns));

            assertThat(Trig.sin2Pi(turns)).isCloseTo(StrictMath.sin(angle), within(3e-15));
            assertThat(Trig.cos2Pi(turns)).isCloseTo(StrictMath.cos(angle), within(3e-15));
        }
        assertThat(Trig.cos2Pi(-7)).isOne();
    }

    @Test
    void theFastPowerIsAsAccurateAsStated() {
        for (int i = 0; i < 100_000; i++) {
            double base = Math.scalb(random.uniform(), i % 2 == 0 ? 1 : random.index(200) - 100);
            double exponent = random.uniform(-8, 8);
            double exact = StrictMath.pow(base, exponent);
            double allowed = 1e-15 * (1 + Math.abs(Math.log(exact) / Math.log(2)));

            assertThat(Powers.pow(base, exponent) / exact).isCloseTo(1, within(allowed));
        }
        for (double base : new double[] {0, 1, -1, Double.MIN_VALUE, 1e300, Double.POSITIVE_INFINITY, Double.NaN}) {
            for (double exponent : new double[] {0, 2, -2, Double.POSITIVE_INFINITY}) {
                assertThat((Object) Powers.pow(base, exponent)).isEqualTo(StrictMath.pow(base, exponent));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.1, 0.5, 0.9, 1})
    void chancesHaveTheirProbabilityAndAreIndependent(double probability) {
        int draws = 20_000;
        double hits = 0;
        double neighbours = 0;
        for (int i = 0; i < draws; i++) {
            long bits = random.chances(probability, 30);
            assertThat(bits >>> 30).isZero();
            hits += Long.bitCount(bits);
            neighbours += Long.bitCount(bits & (bits >>> 1));
        }

        double fiveErrors = 5 * Math.sqrt(probability * (1 - probability) / (30.0 * draws));
        assertThat(hits / (30.0 * draws)).isCloseTo(probability, within(fiveErrors));
        assertThat(neighbours / (29.0 * draws)).isCloseTo(probability * probability, within(2 * fiveErrors));
    }
}
