package dev.extrema.engine.pareto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.extrema.engine.math.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HypervolumeTest {
    @Test
    void countsEachAreaOnceAndNothingBeyondTheReference() {
        assertThat(area(new double[][] {{1, 2}, {2, 1}})).isEqualTo(3);
        assertThat(area(new double[][] {{1, 2}, {2, 1}, {1, 2}, {4, 0}})).isEqualTo(3);
        assertThat(area(new double[][] {{1, 2}, {2, 1}, {1.5, 1.5}})).isEqualTo(3.25);
        assertThat(area(new double[][] {})).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void isExactWithTiesAndNegativeValues(int objectives) {
        Rng random = new Rng(1);
        double[] reference = filled(objectives, 4);
        for (int trial = 0; trial < 200; trial++) {
            List<double[]> vectors = Stream.generate(() -> Samples.onGrid(random, objectives).objectives)
                    .limit(8)
                    .toList();

            assertThat(Hypervolume.of(vectors, reference)).isEqualTo(byInclusionAndExclusion(vectors, reference));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7, 10})
    void anEstimateIsWithinOnePercent(int objectives) {
        Rng random = new Rng(objectives);
        List<double[]> vectors = Stream.generate(() -> Samples.onSphere(random, objectives))
                .limit(14)
                .toList();
        double[] reference = filled(objectives, 1.1);

        assertThat(Hypervolume.isEstimated(objectives)).isTrue();
        assertThat(Hypervolume.of(vectors, reference))
                .isCloseTo(byInclusionAndExclusion(vectors, reference), withinPercentage(1));
    }

    private static double area(double[][] vectors) {
        return Hypervolume.of(List.of(vectors), new double[] {3, 3});
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private static double byInclusionAndExclusion(List<double[]> vectors, double[] reference) {
        double volume = 0;
        for (int subset = 1; subset < 1 << vectors.size(); subset++) {
            int members = subset;
            double shared = Integer.bitCount(subset) % 2 == 1 ? 1 : -1;
            for (int k = 0; k < reference.length; k++) {
                int objective = k;
                double worst = IntStream.range(0, vectors.size())
                        .filter(i -> (members >> i & 1) == 1)
                        .mapToDouble(i -> vectors.get(i)[objective])
                        .max()
                        .orElseThrow();
                shared *= Math.max(0, reference[k] - worst);
            }
            volume += shared;
        }
        return volume;
    }
}
