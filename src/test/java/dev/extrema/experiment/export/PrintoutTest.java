package dev.extrema.experiment.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintoutTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "54.12, 54.12",
        "9.99996, 10",
        "47594.08, 47594",
        "500000, 500000",
        "0.0012344, 0.001234",
        "-0.000979, -9.79e-4",
        "123456789, 1.235e8",
        "1.7976931348623157e308, 1.798e308",
        "4.9e-324, 4.9e-324"
    })
    void roundsToFourDigits(double value, String printed) {
        assertThat(Printout.number(value, 4)).isEqualTo(printed);
    }
}
