package dev.extrema.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Curvature;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact first and second derivatives, against central differences. */
class DerivativesTest {
    private static final Space SPACE = new Space(List.of(
            Variable.real("x", -2, 2),
            Variable.real("y", -2, 2),
            Variable.integer("n", 0, 3),
            Variable.real("v", -2, 2).vector(RandomFormulas.LENGTH)));
    private static final int WHOLE = 2;

    private final Rng random = new Rng(15);
    private int compared;

    @Test
    void randomFormulasHaveTheirGradientsAndHessians() {
        RandomFormulas generator = new RandomFormulas(random, true);
        for (int drawn = 0; drawn < 1000; drawn++) {
            RandomFormulas.Formula formula = generator.draw(14);
            double[] at = IntStream.range(0, SPACE.size())
                    .mapToDouble(j -> j == WHOLE ? random.index(4) : random.uniform(-2, 2))
                    .toArray();
            compare(formula.text(), at);
        }
        assertThat(compared).as("derivatives other than 0").isGreaterThan(1000);
    }

    /** Takes each operation alone, so that a new one is checked without being listed. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "POSITION") // It has a value only at whole numbers.
    void everyOperationHasThem(Operation operation) {
        double a = Double.isNaN(operation.apply(0.37, 1.21)) ? 1.37 : 0.37;
        double[] at = {a, 1.21};
        ToDoubleFunction<double[]> value = p -> operation.apply(p[0], p[1]);
        ToDoubleFunction<double[]> byFirst = p -> operation.byFirst(p[0], p[1], value.applyAsDouble(p));
        ToDoubleFunction<double[]> bySecond = p -> operation.bySecond(p[0], p[1], value.applyAsDouble(p));
        double f = value.applyAsDouble(at);
        double[] declared = {
            byFirst.applyAsDouble(at),
            bySecond.applyAsDouble(at),
            operation.twiceByFirst(a, at[1], f, byFirst.applyAsDouble(at)),
            operation.byBoth(a, at[1], f),
            operation.twiceBySecond(a, at[1], f, bySecond.applyAsDouble(at))
        };
        double[] measured = {
            difference(value, at, 0, 1e-5),
            difference(value, at, 1, 1e-5),
            difference(byFirst, at, 0, 1e-5),
            difference(byFirst, at, 1, 1e-5),
            difference(bySecond, at, 1, 1e-5)
        };
        assertThat(f).isFinite();
        assertThat(declared).containsExactly(measured, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lgamma(-x)",
                "gamma(x - 3)",
                "x^y",
                "x^2.5",
                "x^3",
                "2^x",
                "x/y",
                "hypot(x, y)",
                "atan2(x, y)",
                "mod(7*x, y)^2",
                "abs(-x)^3",
                "clamp(x, 0, y)^2",
                "norm(v)",
                "dot(v, v)",
                "prod(v)",
                "v[n + 1]^2"
            })
    void composedFunctionsHaveThem(String formula) {
        compare(formula, new double[] {0.37, 1.21, 2, 0.3, -0.7, 1.1, 0.9, -1.3});
        assertThat(compared).as("derivatives other than 0").isGreaterThanOrEqualTo(2);
    }

    private void compare(String formula, double[] at) {
        Problem problem = Formulas.over(SPACE)
                .objective(Objective.minimize("f"), formula)
                .compile()
                .build();
        Evaluator compiled = problem.newEvaluator(0);
        ToDoubleFunction<double[]> value = values -> {
            double[] objectives = new double[1];
            compiled.evaluate(values, objectives, new double[0]);
            return objectives[0];
        };
        if (!(Math.abs(value.applyAsDouble(at)) < 1e6)) {
            return;
        }
        GraphPass pass = new GraphPass(problem.graph());
        double[] gradient = gradient(pass, at);
        if (IntStream.range(0, pass.graph().nodes()).anyMatch(node -> isRootOfZero(pass, node))) {
            return;
        }
        Curvature curvature = new Curvature(pass.graph());
        pass.weigh(pass.graph().row(0), 1);
        curvature.take(pass);
        for (int j = 0; j < at.length; j++) {
            if (j != WHOLE) {
                agree(formula, gradient[j], value, at, j);
                double[] column = new double[at.length];
                column[j] = 1;
                curvature.times(column, column);
                for (int k : new int[] {0, 1, j}) {
                    agree(formula, column[k], values -> gradient(pass, values)[k], at, j);
                }
            }
        }
    }

    /** Its derivative is infinite, even where differences cannot see it, as in sqrt(x - x). */
    private static boolean isRootOfZero(GraphPass pass, int node) {
        Operation operation = pass.graph().operation(node);
        return (operation == Operation.SQRT || operation == Operation.CBRT) && pass.value(node) == 0;
    }

    private static double[] gradient(GraphPass pass, double[] at) {
        double[] gradient = new double[at.length];
        pass.compute(at);
        pass.gradient(pass.graph().row(0), gradient);
        return gradient;
    }

    /** Differences of two widths disagree at a kink, a step or a pole, where there is nothing to compare with. */
    private void agree(String formula, double exact, ToDoubleFunction<double[]> function, double[] at, int j) {
        double wide = difference(function, at, j, 1e-4);
        double narrow = difference(function, at, j, 1e-5);
        double tolerance = 1e-5 * (1 + Math.abs(narrow) + Math.abs(function.applyAsDouble(at)));
        if (Math.abs(wide - narrow) < tolerance && tolerance < 100) {
            assertThat(exact)
                    .as("%s by value %d at %s", formula, j, Arrays.toString(at))
                    .isCloseTo(narrow, within(tolerance));
            compared += Math.abs(exact) > 1e-3 ? 1 : 0;
        }
    }

    private static double difference(ToDoubleFunction<double[]> function, double[] at, int j, double step) {
        double[] moved = at.clone();
        moved[j] = at[j] + step;
        double above = function.applyAsDouble(moved);
        moved[j] = at[j] - step;
        return (above - function.applyAsDouble(moved)) / (2 * step);
    }
}
