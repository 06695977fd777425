package dev.extrema.engine.solver.separable;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.auto.Portfolio;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class GroupingTest {
    private static double run(int variables, ToDoubleFunction<double[]> objective, Algorithm algorithm, long budget) {
        Problem problem =
                Problem.minimize(Space.box(variables, -5, 5), objective).build();
        return new Plan(problem, algorithm, Extrema.recorder(problem.kind()), budget)
                .run(1)
                .findings()
                .solutions()
                .get(0)
                .objectives()
                .get(0);
    }

    private static List<String> groups(int variables, ToDoubleFunction<double[]> objective) {
        List<String> found = new ArrayList<>();
        Algorithm grouping = search -> {
            search.evaluate(new double[variables]);
            Grouping.of(search).forEach(group -> found.add(Arrays.toString(group)));
            search.referee().finish();
        };
        var unused = run(variables, objective, grouping, 1000);
        return found;
    }

    @Test
    void findsTheTermsOfASumHoweverTheyDifferInSize() {
        assertThat(groups(
                        8,
                        x -> 1e6 * Math.pow(x[0] - x[5], 2)
                                + Math.sin(x[1] * x[3])
                                + Math.cos(x[3] + x[7])
                                + Math.abs(x[2])
                                + x[4] * x[4]))
                .containsExactly("[0, 5]", "[1, 3, 7]", "[2, 4, 6]");
    }

    @Test
    void seesAProductThatVanishesAtTheBestPoint() {
        assertThat(groups(5, x -> x[0] * x[2] * x[4] + Math.hypot(x[1], x[3]))).containsExactly("[0, 2, 4]", "[1, 3]");
    }

    @Test
    void doesNotSplitWhatInteractsOnlyFarFromTheBestPoint() {
        assertThat(groups(
                        4,
                        x -> Math.hypot(x[0], x[1])
                                + Math.hypot(x[2], x[3])
                                + Math.max(0, Math.hypot(x[0] + x[1], x[2] + x[3]) - 3)))
                .containsExactly("[0, 1, 2, 3]");
    }

    @Test
    void doesNotSplitAcrossPointsWithoutAValue() {
        assertThat(groups(4, x -> x[0] == 0 ? 0 : Double.NaN)).containsExactly("[0, 1, 2, 3]");
    }

    /** Each pair's minimum is a narrow well in a plain. */
    @Test
    void thePortfolioSolvesGroupsApart() {
        double[] last = new double[12];
        AtomicInteger withinOnePair = new AtomicInteger();
        ToDoubleFunction<double[]> wells = x -> {
            double sum = 0;
            int moved = 0;
            for (int j = 0; j < x.length; j += 2) {
                sum += Math.min(1, 4 * Math.hypot(x[j] - 3 + 0.5 * j, x[j + 1] + 2 - 0.3 * j))
                        + 1e-3 * Math.hypot(x[j], x[j + 1]);
                moved += x[j] != last[j] || x[j + 1] != last[j + 1] ? 1 : 0;
            }
            System.arraycopy(x, 0, last, 0, x.length);
            withinOnePair.addAndGet(moved <= 1 ? 1 : 0);
            return sum;
        };

        assertThat(run(12, wells, Portfolio.without(), 240_000)).isLessThan(0.1);
        assertThat(withinOnePair).hasValueGreaterThan(200_000);
    }
}
