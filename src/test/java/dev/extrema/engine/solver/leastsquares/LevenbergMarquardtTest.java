package dev.extrema.engine.solver.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.SumOfSquares;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One descent, with no restart to hide a failure. The problems are of Moré, Garbow and Hillstrom, 1981, from their starts. */
class LevenbergMarquardtTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private int passes;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            Rosenbrock          | 100*(x[2] - x[1]^2)^2 + (1 - x[1])^2                                       | -1.2 1    | 0
            Freudenstein        | (x[1] - 13 + ((5 - x[2])*x[2] - 2)*x[2])^2 + (x[1] - 29 + ((x[2] + 1)*x[2] - 14)*x[2])^2 | 0.5 -2 | 48.9842
            Powell badly scaled | (1e4*x[1]*x[2] - 1)^2 + (exp(-x[1]) + exp(-x[2]) - 1.0001)^2               | 0 1       | 0
            Brown badly scaled  | (x[1] - 1e6)^2 + (x[2] - 2e-6)^2 + (x[1]*x[2] - 2)^2                       | 1 1       | 0
            Jennrich            | sum(i, 1, 10, (2 + 2*i - exp(i*x[1]) - exp(i*x[2]))^2)                     | 0.3 0.4   | 124.362
            Brown and Dennis    | sum(i, 1, 20, ((x[1] + i/5*x[2] - exp(i/5))^2 + (x[3] + x[4]*sin(i/5) - cos(i/5))^2)^2) | 25 5 -5 -1 | 85822.2""")
    void itEndsAtThePublishedLeastSumWhereTheGradientVanishes(String name, String sum, String start, double least) {
        double[] from = Arrays.stream(start.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Space space = new Space(List.of(Variable.real("x", -NONE, NONE).vector(from.length)));
        Misfit.Tangent end = descend(space, sum, from, new BitSet());
        assertThat(end.loss()).isCloseTo(least, within(1e-5 * least + 1e-18));
        double[] gradient = gradient(space, sum, end.values());
        for (int j = 0; j < from.length; j++) {
            assertThat(gradient[j] * end.values()[j]).isCloseTo(0, within(1e-5 * least + 1e-8));
        }
    }

    @Test
    void onABoundTheGradientPointsOutAndElsewhereItVanishes() {
        Space space = new Space(List.of(Variable.real("x", -2, 0.5), Variable.real("y", -NONE, NONE)));
        String sum = "100*(y - x^2)^2 + (1 - x)^2";
        double[] end = descend(space, sum, new double[] {-1.2, 1}, new BitSet()).values();
        assertThat(end[0]).isEqualTo(0.5);
        assertThat(gradient(space, sum, end)).containsExactly(new double[] {-1, 0}, within(1e-9));
    }

    @Test
    void projectingALinearVariableShortensACurvedValley() {
        Space space = new Space(List.of(Variable.real("a", -NONE, NONE), Variable.real("b", -NONE, NONE)));
        String sum = "sum(i, 1, 8, (a*exp(-b/(290 + 5*i)) - 2e9*exp(-6000/(290 + 5*i)))^2)";
        descend(space, sum, new double[] {1, 300}, new BitSet());
        int plain = passes;
        passes = 0;
        double[] end = descend(space, sum, new double[] {1, 300}, BitSet.valueOf(new long[] {1}))
                .values();
        assertThat(new double[] {end[0] / 2e9, end[1] / 6000}).containsExactly(new double[] {1, 1}, within(1e-10));
        assertThat(passes).isLessThan(plain / 5);
    }

    private Misfit.Tangent descend(Space space, String sum, double[] start, BitSet linear) {
        Unknowns unknowns = Unknowns.of(
                        IntStream.range(0, space.size()).mapToObj(space::axis).toArray(Axis[]::new))
                .with(linear, new BitSet());
        Misfit misfit = new Misfit(
                new Passes(() -> passes++, () -> 10_000 - passes, 10_000),
                SumOfSquares.in(graph(space, sum), 1).newResiduals(),
                unknowns);
        LevenbergMarquardt method = new LevenbergMarquardt(misfit, unknowns, null);
        return method.refine(method.descend(start, 1000, 0));
    }

    private static double[] gradient(Space space, String sum, double[] values) {
        GraphPass pass = new GraphPass(graph(space, sum));
        double[] gradient = new double[values.length];
        pass.compute(values);
        pass.gradient(pass.graph().row(0), gradient);
        return gradient;
    }

    private static Graph graph(Space space, String sum) {
        return Formulas.over(space).graph(Map.of("sum", sum));
    }
}
