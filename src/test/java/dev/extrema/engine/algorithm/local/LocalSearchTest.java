package dev.extrema.engine.algorithm.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.Runs;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of the hybrids, each run alone. */
class LocalSearchTest {
    @ParameterizedTest
    @ValueSource(strings = {"one-plus-one-es", "hooke-jeeves", "nds", "pso"})
    void convergesWhateverTheRangesAndTheUnits(String algorithm) {
        Space space = Space.box(new double[] {0, -1e6, 5}, new double[] {1e-3, 1e6, 6});
        Problem problem = Problem.minimize(
                        space, x -> 1e-20 * Math.hypot(Math.hypot(1e3 * x[0] - 0.3, 1e-6 * x[1]), x[2] - 5.5))
                .build();

        assertThat(medianBest(algorithm, problem, 8000)).isLessThan(1e-20 * 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-plus-one-es", "hooke-jeeves", "nds"})
    void restartsLeadOutOfALocalMinimum(String algorithm) {
        Problem problem = Problem.minimize(
                        Space.box(2, 0, 1),
                        x -> Math.min(1 + Math.hypot(x[0] - 0.2, x[1] - 0.2), 8 * Math.hypot(x[0] - 0.9, x[1] - 0.9)))
                .build();

        assertThat(bests(algorithm, problem, 20_000)).allMatch(best -> best < 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-plus-one-es", "hooke-jeeves", "nds"})
    void reachesTheBestIntegers(String algorithm) {
        Space space = new Space(List.of(Variable.integer("n", -100, 100).vector(5)));
        Problem problem = Problem.minimize(
                        space, x -> Arrays.stream(x).map(n -> (n - 7) * (n - 7)).sum())
                .build();

        assertThat(medianBest(algorithm, problem, 3000)).isZero();
    }

    @Test
    void thePatternMoveFollowsAValleyThatAxisStepsCannot() {
        Problem valley = Runs.benchmark("rosenbrock", Map.of("dimension", 2)).problem();

        assertThat(medianBest("hooke-jeeves", valley, 5000))
                .isLessThan(1e-6)
                .isLessThan(medianBest("nds", valley, 5000));
    }

    private static double medianBest(String algorithm, Problem problem, long budget) {
        return bests(algorithm, problem, budget).get(4);
    }

    private static List<Double> bests(String algorithm, Problem problem, long budget) {
        double[] bests = Runs.metric(Runs.repeat(Extrema.plan(algorithm, Map.of(), problem, budget), 9, 1), "best");
        return Arrays.stream(bests).sorted().boxed().toList();
    }
}
