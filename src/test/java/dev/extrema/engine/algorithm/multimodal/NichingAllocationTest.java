package dev.extrema.engine.algorithm.multimodal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NichingAllocationTest {
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private long evaluations;
    private long allocatedAtHalfTime;
    private long allocatedAtEnd;

    /** By half of these budgets, the methods' storage has grown to its full size. */
    @ParameterizedTest
    @CsvSource({"kgsa, 100000", "auto, 600000", "rs-cmsa-es, 100000"})
    void anEvaluationAllocatesNothing(String algorithm, long budget) {
        Problem problem = Problem.minimize(Space.box(2, -3, 3), x -> {
                    if (++evaluations == budget / 2) {
                        allocatedAtHalfTime = THREAD.getCurrentThreadAllocatedBytes();
                    } else if (evaluations == budget) {
                        allocatedAtEnd = THREAD.getCurrentThreadAllocatedBytes();
                    }
                    return (x[0] * x[0] - 2) * (x[0] * x[0] - 2) + x[1] * x[1] + 0.1 * x[0];
                })
                .multimodal(false)
                .build();
        Extrema.plan(algorithm, Map.of(), problem, budget).run(1);

        assertThat((allocatedAtEnd - allocatedAtHalfTime) / (budget / 2.0))
                .as("bytes an evaluation, where the smallest object has 16")
                .isBetween(0.0, 4.0);
    }
}
