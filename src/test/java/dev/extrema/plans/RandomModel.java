package dev.extrema.plans;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Proof.Status;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A random model, and a grid of its points that no proof may contradict. The reals x and y have units from 1e-9 to 1e9 and
 * bounds up to 1e14 times their values, and z hangs on x by a chain of equalities.
 */
public final class RandomModel {
    private static final List<String> LEAVES = List.of("x", "y", "z", "x", "y", "k", "on", "c", "2", "-1", "0.5");
    private static final List<String> LINEAR = List.of("(A + B)", "(A - B)", "(2*A - 3*B)", "(0.29*A + B/3)");
    private static final List<String> LOGIC = List.of(
            "max(A, B)",
            "min(A, B)",
            "abs(A)",
            "if(A > B, C, 1)",
            "if(A <= B, C, D)",
            "(A == B)",
            "(A >= 1 and B < 2)",
            "(A != 0 or B > 1)",
            "on*A",
            "ceil(A/2)",
            "floor(0.3*A)",
            "round(A)",
            "sign(A)",
            "mod(A, 2)",
            "price[k + 3]",
            "price[k + on + 3]");
    private static final List<String> CURVES = List.of(
            "(A*B)",
            "(A - 1)^2",
            "(A^3/4 - A)",
            "exp(-abs(A))",
            "exp(A/4)",
            "log(1 + A^2)",
            "sqrt(A + 2)",
            "sin(2*A)",
            "cos(A + B)",
            "(A/(1 + B^2))",
            "if(A > 0, log(A), 0)",
            "min(1/A, 3)",
            "hypot(A, B)",
            "atan(A)",
            "2^(A/3)",
            "k*A",
            "cbrt(A)");

    private final Random random;
    private final List<String> forms = new ArrayList<>(LINEAR);
    private final double[] units = new double[4];
    private final double costUnit;
    private final boolean twoObjectives;
    private final String text;
    private final Problem problem;

    public RandomModel(int seed) {
        random = new Random(new Random(seed).nextLong());
        forms.addAll(seed % 5 == 1 || seed % 5 >= 3 ? LOGIC : List.of());
        forms.addAll(seed % 5 == 2 || seed % 5 == 3 ? CURVES : List.of());
        twoObjectives = seed % 10 == 9 || seed % 40 == 2;
        boolean plain = random.nextInt(4) == 0;
        Arrays.setAll(units, i -> plain ? 1 : Math.pow(10, random.nextInt(19) - 9));
        costUnit = plain ? 1 : Math.pow(10, random.nextInt(19) - 9);
        double wide = Math.pow(10, random.nextInt(3) == 0 ? 0 : random.nextInt(15));
        List<String> constraints = new ArrayList<>(
                List.of("W == 0.5*X*%s".formatted(units[2] / units[0]), "z == 3*w", "-2 <= x <= 3", "x + y <= 4"));
        for (int i = random.nextInt(3); i >= 0; i--) {
            double unit = plain ? 1 : Math.pow(10, random.nextInt(19) - 9);
            String relation = List.of("<=", ">=", "<=", ">=", "<", "==").get(random.nextInt(i == 0 ? 6 : 4));
            constraints.add("%1$s*(%2$s - y) %3$s %1$s*%4$s".formatted(unit, formula(2), relation, formula(1)));
        }
        List<String> objectives = new ArrayList<>();
        for (int k = twoObjectives ? 2 : 1; k > 0; k--) {
            objectives.add("{'formula': '%s*(%s - %s + z/4)'}".formatted(costUnit, formula(3), formula(2)));
        }
        text = """
                {'variables': [{'name': 'X', 'min': %s, 'max': %s}, {'name': 'Y', 'min': 0, 'max': %s},
                  {'name': 'W', 'min': %s, 'max': %s}, {'name': 'Z', 'min': %s, 'max': %s}, {'name': 'on', 'type': 'binary'},
                  {'name': 'k', 'type': 'integer', 'min': -2, 'max': 1}, {'name': 'c', 'values': [3, 0, 1.25]}],
                 'definitions': {'price': [4, -1, 7, 2, 5], 'x': 'X/%s', 'y': 'Y/%s', 'w': 'W/%s', 'z': 'Z/%s'},
                 'objectives': %s, 'constraints': ['%s']}""".formatted(
                        -2 * wide * units[0],
                        3 * wide * units[0],
                        6 * wide * units[1],
                        -2 * wide * units[2],
                        2 * wide * units[2],
                        -5 * wide * units[3],
                        5 * wide * units[3],
                        units[0],
                        units[1],
                        units[2],
                        units[3],
                        objectives,
                        String.join("', '", constraints));
        problem = Models.read(text);
    }

    private String formula(int depth) {
        if (depth == 0) {
            return "(" + LEAVES.get(random.nextInt(LEAVES.size())) + ")";
        }
        String form = forms.get(random.nextInt(forms.size()));
        for (String slot : List.of("A", "B", "C", "D")) {
            form = form.replace(slot, formula(random.nextInt(depth)).replace("E", "e"));
        }
        return "(" + form + ")";
    }

    /** The objectives of the grid's feasible points. */
    private List<double[]> grid() {
        List<double[]> feasible = new ArrayList<>();
        Algorithm all = search -> {
            Point point = search.newPoint();
            for (int i = 0; i < 21 * 13 * 24; i++) {
                double x = -2 + (i % 21) / 4.0;
                double y = (i / 21 % 13) / 2.0;
                int rest = i / (21 * 13);
                double[] values = {
                    x * units[0],
                    y * units[1],
                    x / 2 * units[2],
                    1.5 * x * units[3],
                    rest % 2,
                    (double) (rest / 2 % 4) - 2,
                    new double[] {3, 0, 1.25}[rest / 8]
                };
                search.referee().structure().evaluate(values, point);
                if (point.feasible()) {
                    feasible.add(point.objectives.clone());
                }
            }
            search.referee().finish();
        };
        new Plan(problem, all, Extrema.recorder(problem.kind()), 100_000).run(0);
        return feasible;
    }

    /** @param alone whether the solver works without a search, which would catch some of its errors */
    public RunResult solve(boolean alone) {
        return alone && !twoObjectives
                ? Models.bySolverAlone(problem).run(1)
                : Models.auto(problem, 10_000).run(1);
    }

    /** What is false about a result's proof; empty if nothing is. */
    public String falsehood(RunResult result) {
        Proof proof = result.proof();
        if (proof == null || proof.status() == Status.NONE) {
            return "";
        } else if (proof.status() == Status.UNBOUNDED) {
            return "every variable has bounds";
        }
        for (double[] point : grid()) {
            if (proof.status() == Status.INFEASIBLE) {
                return "a point is feasible";
            } else if (twoObjectives) {
                for (Solution solution : result.findings().solutions()) {
                    double first = solution.objectives().get(0) - point[0];
                    double second = solution.objectives().get(1) - point[1];
                    if (Math.min(first, second) >= 0
                            && Math.max(first, second) > (1e-5 + 30 * proof.gap()) * costUnit) {
                        return Arrays.toString(point) + " dominates " + solution.objectives();
                    }
                }
            } else if (point[0] < proof.bound() - 1e-6 * (Math.abs(point[0]) + costUnit)) {
                return point[0] + " beats the bound " + proof.bound();
            }
        }
        return "";
    }

    @Override
    public String toString() {
        return text;
    }
}
