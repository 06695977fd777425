package dev.extrema.plans;

import static dev.extrema.plans.Models.auto;
import static dev.extrema.plans.Models.best;
import static dev.extrema.plans.Models.read;
import static dev.extrema.plans.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.RunResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders, alone and beside other things, against answers found another way. */
class PermutationSearchTest {
    private static Problem tour(int[][] places) {
        return read("""
                {'variables': [{'name': 't', 'type': 'permutation', 'size': %1$s}], 'definitions': {'n': %1$s, 'x': %2$s, 'y': %3$s},
                 'objectives': [{'formula': 'sum(i, 1, n, hypot(x[t[i]] - x[t[mod(i, n) + 1]], y[t[i]] - y[t[mod(i, n) + 1]]))'}]}""", places[0].length, places[0], places[1]);
    }

    /** Held and Karp's recursion over the sets of towns visited. */
    private static double shortestTour(int[][] places) {
        int n = places[0].length;
        double[][] shortest = new double[1 << n][n];
        Arrays.stream(shortest).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        shortest[0][0] = 0;
        for (int visited = 0; visited < 1 << n; visited++) {
            for (int from = 0; from < n; from++) {
                for (int to = 0; to < n; to++) {
                    double leg = Math.hypot(places[0][from] - places[0][to], places[1][from] - places[1][to]);
                    if ((visited & 1 << to) == 0) {
                        double[] next = shortest[visited | 1 << to];
                        next[to] = Math.min(next[to], shortest[visited][from] + leg);
                    }
                }
            }
        }
        return shortest[(1 << n) - 1][0];
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aTourOfTwelveTownsIsTheShortest(long seed) {
        int[][] places = Models.table(new Random(seed), 2, 12, 0, 99);

        assertThat(value(auto(tour(places), 20_000).run(seed))).isCloseTo(shortestTour(places), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void fewOrdersAreAllTried(int towns) {
        int[][] places = Models.table(new Random(towns), 2, towns, 0, 99);
        RunResult result = auto(tour(places), 20_000).run(1);

        assertThat(result.proof().status()).isEqualTo(Proof.Status.OPTIMAL);
        assertThat(value(result)).isCloseTo(shortestTour(places), within(1e-9));
    }

    /** Smith's rule orders the jobs, and then the waiting cost W/speed + speed is least at sqrt(W). */
    @Test
    void anOrderStandsBesideARealAndAnInteger() {
        int[][] jobs = Models.table(new Random(2), 2, 10, 1, 30);
        RunResult result = auto(read("""
                        {'variables': [{'name': 'speed', 'min': 1, 'max': 500}, {'name': 'job', 'type': 'permutation', 'size': 10},
                                       {'name': 'crew', 'type': 'integer', 'min': 1, 'max': 40}],
                         'definitions': {'time': %s, 'weight': %s, 'done': {'size': 10, 'formula': 'if(i == 1, 0, done[i-1]) + time[job[i]]'}},
                         'objectives': [{'formula': 'sum(i, 1, 10, weight[job[i]]*done[i])/speed + speed + (crew - 17)^2'}]}""", jobs[0], jobs[1]), 10_000).run(1);

        double clock = 0;
        double waiting = 0;
        for (int job : IntStream.range(0, 10)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> (double) jobs[0][j] / jobs[1][j]))
                .toList()) {
            clock += jobs[0][job];
            waiting += jobs[1][job] * clock;
        }
        assertThat(value(result)).isCloseTo(2 * Math.sqrt(waiting), within(1e-6));
        assertThat(best(result).variables()).containsEntry("crew", 17L);
    }

    /** The two objectives pull toward 1..12 and toward its reverse. Both ends are single orders among 479 million. */
    @Test
    void aFrontOfOrdersReachesBothEnds() {
        RunResult result = auto(read("""
                        {'variables': [{'name': 'p', 'type': 'permutation', 'size': 12}],
                         'objectives': [{'formula': 'sum(i, 1, 12, abs(p[i] - i))'}, {'formula': 'sum(i, 1, 12, abs(p[i] + i - 13))'}]}"""), 20_000).run(1);

        assertThat(result.findings().solutions())
                .allSatisfy(
                        solution -> assertThat((List<?>) solution.variables().get("p"))
                                .hasSize(12)
                                .doesNotHaveDuplicates())
                .extracting(solution -> solution.objectives())
                .contains(List.of(0.0, 72.0), List.of(72.0, 0.0));
    }

    /** Time and fuel are each least on the shortest tour, so every point of the front has it, at its own speed. */
    @Test
    void aFrontOverAnOrderAndASpeedLiesOnTheShortestTour() {
        int[][] places = Models.table(new Random(6), 2, 12, 0, 99);
        RunResult result = auto(read("""
                        {'variables': [{'name': 't', 'type': 'permutation', 'size': 12}, {'name': 'speed', 'min': 1, 'max': 3}],
                         'definitions': {'x': %s, 'y': %s,
                            'length': 'sum(i, 1, 12, hypot(x[t[i]] - x[t[mod(i, 12) + 1]], y[t[i]] - y[t[mod(i, 12) + 1]]))'},
                         'objectives': [{'formula': 'length/speed'}, {'formula': 'length*speed'}]}""", places[0], places[1]), 20_000).run(1);

        double shortest = shortestTour(places);
        assertThat(result.findings().solutions())
                .hasSizeGreaterThan(50)
                .allSatisfy(point -> assertThat(Math.sqrt(
                                point.objectives().get(0) * point.objectives().get(1)))
                        .isCloseTo(shortest, within(1e-6)));
    }
}
