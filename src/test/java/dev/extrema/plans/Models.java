package dev.extrema.plans;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Solution;
import dev.extrema.engine.solver.exact.OptimumProver;
import dev.extrema.engine.solver.exact.SolverSession;
import dev.extrema.request.problem.ProblemReader;
import dev.extrema.request.problem.ProblemRequest;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.json.JsonMapper;

/** Problems written as a request has them, with single quotes for double ones. */
public final class Models {
    private static final JsonMapper JSON = new JsonMapper();

    private Models() {}

    public static Problem read(String template, Object... parts) {
        Object[] texts = Arrays.stream(parts)
                .map(part -> part instanceof String ? part : JSON.writeValueAsString(part))
                .toArray();
        String json = String.format(template, texts).replace('\'', '"');
        return ProblemReader.read(JSON.readValue(json, ProblemRequest.class), false)
                .problem();
    }

    public static Plan auto(Problem problem, long budget) {
        return Extrema.plan("auto", Map.of(), problem, budget);
    }

    /** No search but one point, so that whatever is found is SCIP's. */
    public static Plan bySolverAlone(Problem problem) {
        Algorithm alone = search -> {
            double[] zeros = new double[search.referee().structure().size()];
            search.referee().structure().snap(zeros);
            search.referee().structure().evaluate(zeros, search.newPoint());
            try (SolverSession session = new SolverSession(search, 1e6, 0)) {
                new OptimumProver(session).turn(session.allowance());
            }
            search.referee().finish();
        };
        return new Plan(problem, alone, Extrema.recorder(Kind.SINGLE), 10_000);
    }

    public static Solution best(RunResult result) {
        return result.findings().solutions().get(0);
    }

    /** The best objective, or NaN if the best point is not feasible. */
    public static double value(RunResult result) {
        return best(result).feasible() ? best(result).objectives().get(0) : Double.NaN;
    }

    public static int[][] table(Random random, int rows, int columns, int least, int most) {
        int[][] table = new int[rows][];
        Arrays.setAll(table, i -> random.ints(columns, least, most + 1).toArray());
        return table;
    }

    /** Each of n workers gets one of n tasks. */
    public static Problem assignment(int[][] costs) {
        return read("""
                {'variables': [{'name': 'x', 'type': 'binary', 'size': [%1$s, %1$s]}], 'definitions': {'n': %1$s, 'c': %2$s},
                 'objectives': [{'formula': 'sum(i, 1, n, sum(j, 1, n, c[i, j]*x[i, j]))'}],
                 'constraints': ['each(i, 1, n, sum(j, 1, n, x[i, j]) == 1)', 'each(j, 1, n, sum(i, 1, n, x[i, j]) == 1)']}""", costs.length, costs);
    }

    public static Problem can() {
        return read("""
                {'variables': [{'name': 'r', 'min': 0}, {'name': 'h', 'min': 0}],
                 'objectives': [{'formula': '2*pi*r*(r + h)'}], 'constraints': ['pi*r^2*h >= 1000']}""");
    }

    /** The least variance for a given return, with a dense covariance. */
    public static Problem portfolio(int assets) {
        int[][] returns = table(new Random(5), assets + 20, assets, -20, 20);
        double[][] covariance = new double[assets][assets];
        for (int[] day : returns) {
            for (int i = 0; i < assets * assets; i++) {
                covariance[i / assets][i % assets] += 1e-6 * (day[i / assets] * day[i % assets]);
            }
        }
        return read("""
                {'variables': [{'name': 'w', 'size': %1$s, 'min': 0}], 'definitions': {'n': %1$s, 'c': %2$s, 'gain': %3$s},
                 'objectives': [{'formula': 'sum(i, 1, n, sum(j, 1, n, c[i, j]*w[i]*w[j]))'}],
                 'constraints': ['sum(w) == 1', 'dot(gain, w) >= 10']}""", assets, covariance, table(new Random(6), 1, assets, 2, 15)[0]);
    }

    public static Problem transport(int places) {
        return read(
                """
                {'variables': [{'name': 'x', 'min': 0, 'size': [%1$s, %1$s]}], 'definitions': {'n': %1$s, 'c': %2$s, 'need': %3$s},
                 'objectives': [{'formula': 'sum(i, 1, n, sum(j, 1, n, c[i, j]*x[i, j]))'}],
                 'constraints': ['each(i, 1, n, sum(j, 1, n, x[i, j]) <= 60)', 'each(j, 1, n, sum(i, 1, n, x[i, j]) >= need[j])']}""", places, table(new Random(1), places, places, 1, 99), table(new Random(2), 1, places, 20, 80)[0]);
    }

    /** Any two neighbours on a ring add up to at least 2, so the least sum is the length. */
    public static Problem cover(int length) {
        return read("""
                {'variables': [{'name': 'x', 'size': %1$s, 'min': 0}], 'objectives': [{'formula': 'sum(x)'}],
                 'constraints': ['each(i, 1, %1$s, x[i] + x[mod(i, %1$s) + 1] >= 2)']}""", length);
    }

    /** Cornuéjols and Dawande's market split, which branch and bound cannot finish at this size. */
    public static Problem marketSplit() {
        return read("""
                {'variables': [{'name': 'x', 'type': 'binary', 'size': 50}, {'name': 'miss', 'size': 6, 'min': 0}],
                 'definitions': {'a': %s}, 'objectives': [{'formula': 'sum(miss)'}],
                 'constraints': ['each(i, 1, 6, -miss[i] <= sum(j, 1, 50, a[i, j]*(x[j] - 0.5)) <= miss[i])']}""", (Object) table(new Random(1), 6, 50, 0, 99));
    }
}
