package dev.extrema.engine.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RanksTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 13, 14, 1000})
    void agreesWithAStableSort(int count) {
        Rng random = new Rng(count);
        double[] keys = new double[count];
        Arrays.setAll(keys, i -> random.index(20));
        int[] order = new int[count];

        Ranks.sort(keys, count, order);

        assertThat(order)
                .isEqualTo(IntStream.range(0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> keys[i]))
                        .mapToInt(i -> i)
                        .toArray());
    }
}
