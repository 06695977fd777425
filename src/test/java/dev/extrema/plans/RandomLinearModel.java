package dev.extrema.plans;

import dev.extrema.engine.search.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small linear model with every kind of variable and comparison, each row in units of its own, and its answer by
 * enumeration. The enumeration counts in halves, and so is exact.
 */
final class RandomLinearModel {
    private static final List<String> RELATIONS = List.of("<=", "<=", ">=", ">=", "<", ">", "==", "!=");
    private static final List<String> UNITS = List.of("1", "1", "0.1", "1e-13", "1e11", "(1/3)");

    private final Random random;
    private final List<String> variables = new ArrayList<>();
    private final List<int[]> halves = new ArrayList<>();
    private final List<Comparison> comparisons = new ArrayList<>();
    private final int[] costs;
    private final int sign;
    private final int costExponent;

    /** The weighted sum of the variables, against a limit in halves. */
    private record Comparison(int[] weights, String relation, int limit, String unit) {
        boolean holds(int[] point) {
            int difference = dot(weights, point) - limit;
            return switch (relation) {
                case "<=" -> difference <= 0;
                case ">=" -> difference >= 0;
                case "<" -> difference < 0;
                case ">" -> difference > 0;
                case "==" -> difference == 0;
                default -> difference != 0;
            };
        }
    }

    RandomLinearModel(long seed) {
        random = new Random(new Random(seed).nextLong());
        int size = 2 + random.nextInt(4);
        IntStream.range(0, size).forEach(this::addVariable);
        for (int i = random.nextInt(5); i >= 0; i--) {
            String relation = pick(RELATIONS);
            // Sums of decimals are equal only up to rounding, which '!=' does not allow for.
            String unit = relation.equals("!=") ? "1" : pick(UNITS);
            comparisons.add(new Comparison(random.ints(size, -4, 5).toArray(), relation, random.nextInt(-8, 9), unit));
        }
        costs = random.ints(size, -9, 10).toArray();
        sign = random.nextBoolean() ? 1 : -1;
        costExponent = pick(List.of(0, -14, 12));
    }

    private void addVariable(int j) {
        String name = "{'name': 'v" + j + "', ";
        switch (random.nextInt(4)) {
            case 0 -> add(name + "'type': 'binary'}", 0, 2);
            case 1 -> add(name + "'type': 'integer', 'min': -2, 'max': 3}", -4, -2, 0, 2, 4, 6);
            case 2 -> add(name + "'min': -0.5, 'max': 4.2, 'step': 1.5}", -1, 2, 5, 8);
            default -> add(name + "'values': [2.5, -1, 0.5]}", 5, -2, 1);
        }
    }

    private void add(String variable, int... values) {
        variables.add(variable);
        halves.add(values);
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    Problem problem() {
        return Models.read("%s", toString());
    }

    double costUnit() {
        return Math.pow(10, costExponent);
    }

    /** NaN if no point is feasible. */
    double optimum() {
        double least = least(new int[variables.size()], 0);
        return Double.isInfinite(least) ? Double.NaN : sign * least / 2 * costUnit();
    }

    private double least(int[] point, int next) {
        if (next == point.length) {
            boolean feasible = comparisons.stream().allMatch(comparison -> comparison.holds(point));
            return feasible ? sign * dot(costs, point) : Double.POSITIVE_INFINITY;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int value : halves.get(next)) {
            point[next] = value;
            least = Math.min(least, least(point, next + 1));
        }
        return least;
    }

    private static int dot(int[] weights, int[] point) {
        return IntStream.range(0, point.length).map(j -> weights[j] * point[j]).sum();
    }

    private static String sum(int[] weights, String unit) {
        return IntStream.range(0, weights.length)
                .mapToObj(j -> "(" + weights[j] + ")*" + unit + "*v" + j)
                .collect(Collectors.joining(" + "));
    }

    @Override
    public String toString() {
        List<String> constraints = comparisons.stream()
                .map(row ->
                        "'%s %s %s*%s'".formatted(sum(row.weights, row.unit), row.relation, row.limit / 2.0, row.unit))
                .distinct()
                .toList();
        return "{'variables': %s, 'objectives': [{'goal': '%s', 'formula': '%s'}], 'constraints': %s}"
                .formatted(variables, sign > 0 ? "minimize" : "maximize", sum(costs, "1e" + costExponent), constraints);
    }
}
