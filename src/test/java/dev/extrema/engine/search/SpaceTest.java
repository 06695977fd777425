package dev.extrema.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpaceTest {
    @Test
    void aShortDecimalOnALogScaleComesBackExactly() {
        Space space = new Space(List.of(Variable.real("rate", 1e-20, 1e20).logScale()));
        for (int exponent = -18; exponent <= 15; exponent++) {
            for (int digits = 1; digits < 1000; digits++) {
                double[] values = {Double.parseDouble(digits + "e" + exponent)};

                assertThat(space.decode(space.encode(values))).containsExactly(values);
            }
        }
    }
}
