package dev.extrema.engine.benchmark.cec2019;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.Prerequisites;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.metric.BestRecorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Cec2019SuiteTest {
    @Test
    void matchesTheOfficialCode() throws IOException {
        Path data = Prerequisites.shared("data");
        List<String> lines = Files.readAllLines(Prerequisites.shared("reference/cec2019.csv"));
        assertThat(lines).hasSizeGreaterThan(50);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            double[] x = Arrays.stream(cells[1].split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double expected = Double.parseDouble(cells[2]);
            double[] value = new double[1];
            Extrema.benchmark("cec2019-f" + cells[0])
                    .create(Map.of(), data)
                    .problem()
                    .newEvaluator(0)
                    .evaluate(x, value, new double[0]);

            assertThat(value[0]).as(line).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
        }
    }

    @ParameterizedTest
    @CsvSource({"2.0, 0", "1.92, 1", "1.0032, 3", "1.000000001, 9", "1.00000000099, 10", "0.99999999999, 10"})
    void digitsAreTruncated(double value, int digits) {
        assertThat(BestRecorder.digits(value)).isEqualTo(digits);
    }
}
