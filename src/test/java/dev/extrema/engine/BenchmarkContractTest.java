package dev.extrema.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.search.Problem;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every benchmark in the catalogue that states an optimum. */
class BenchmarkContractTest {
    static Stream<Arguments> withOptimum() {
        return Extrema.benchmarks().stream()
                .flatMap(spec -> hasInstances(spec)
                        ? Stream.of(Arguments.of(spec.id(), Map.of()), Arguments.of(spec.id(), Map.of("instance", 3)))
                        : Stream.of(Arguments.of(spec.id(), Map.of())))
                .filter(row -> !Double.isNaN(Runs.benchmark((String) row.get()[0], Map.of())
                        .problem()
                        .truth()
                        .optimum()));
    }

    private static boolean hasInstances(BenchmarkSpec spec) {
        return spec.parameters().stream().anyMatch(parameter -> parameter.name().equals("instance"));
    }

    @ParameterizedTest
    @MethodSource("withOptimum")
    void hasItsStatedValueAtItsStatedOptimumAndNoRunBeatsIt(String id, Map<String, ?> parameters) {
        Benchmark benchmark = Runs.benchmark(id, parameters);
        Problem problem = benchmark.problem();
        double optimum = problem.truth().optimum();
        double tolerance = 1e-9 * Math.max(1, Math.abs(optimum));
        double[] value = new double[1];
        double[] best = problem.truth().optima().get(0);
        problem.newEvaluator(0)
                .evaluate(best, value, new double[problem.constraints().size()]);

        assertThat(value[0]).isCloseTo(optimum, within(tolerance));

        double sign = problem.objectives().get(0).sign();
        assertThat(Extrema.plan("auto", Map.of(), benchmark, 2000)
                        .withStartPoints(List.of(best))
                        .run(1)
                        .findings()
                        .solutions())
                .isNotEmpty()
                .allMatch(solution -> sign * (solution.objectives().get(0) - optimum) >= -tolerance);
    }
}
