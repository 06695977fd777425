package dev.extrema.engine.solver.nlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Structure;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One call of the method, with none of the rounds, settling or other methods that would hide its faults. */
class InteriorPointTest {
    /** Problem 71 of W. Hock and K. Schittkowski, Test examples for nonlinear programming codes, 1981. */
    @Test
    void meetsTheOptimalityConditionsOfANonconvexProblem() {
        double[] x = minimize(
                Space.box(4, 1, 5),
                new double[] {1, 5, 5, 1},
                "x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]",
                "x[1]*x[2]*x[3]*x[4] >= 25",
                "sum(i, 1, 4, x[i]^2) == 40");

        double product = x[0] * x[1] * x[2] * x[3];
        assertThat(product).isCloseTo(25, within(1e-7));
        assertThat(Arrays.stream(x).map(v -> v * v).sum()).isCloseTo(40, within(1e-7));
        assertThat(x[0]).isCloseTo(1, within(1e-8));
        // In the three free variables, the objective's gradient lies in the span of the constraints' gradients.
        double[] f = {x[0] * x[3], x[0] * x[3] + 1, x[0] * (x[0] + x[1] + x[2])};
        double volume = IntStream.range(0, 3)
                .mapToDouble(i -> {
                    int j = 1 + (i + 1) % 3;
                    int k = 1 + (i + 2) % 3;
                    return f[i] * (x[k] / x[j] - x[j] / x[k]);
                })
                .sum();
        assertThat(volume).isCloseTo(0, within(1e-5));
        assertThat(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]).isCloseTo(17.0140173, within(1e-6));
    }

    @Test
    void projectsOntoALargeSimplexFromOutsideIt() {
        int n = 300;
        double[] x = minimize(
                Space.box(n, 0, 10),
                IntStream.range(0, n).mapToDouble(j -> 1).toArray(),
                "sum(i, 1, 300, (x[i] - sin(i))^2)",
                "sum(x) == 20");

        // All positive entries are shifted by one multiplier, and the others would be negative after that shift.
        double shift = Math.sin(11 * 3) - x[32];
        assertThat(Arrays.stream(x).sum()).isCloseTo(20, within(1e-8));
        assertThat(x)
                .containsExactly(
                        IntStream.range(0, n)
                                .mapToDouble(j -> Math.max(0, Math.sin(j + 1) - shift))
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void copesWithConstraintsThatDependOnEachOther() {
        double[] x = minimize(
                Space.box(3, -10, 10),
                new double[] {5, -3, 2},
                "x[1]^2 + 2*x[2]^2 + 4*x[3]^2",
                "sum(x) == 7",
                "2*sum(x) == 14",
                "sum(x) >= 7");

        assertThat(x).containsExactly(new double[] {4, 2, 1}, within(1e-6));
    }

    private static double[] minimize(Space space, double[] start, String objective, String... constraints) {
        Formulas formulas = Formulas.over(space).objective(Objective.minimize("f"), objective);
        for (String constraint : constraints) {
            formulas = formulas.constraint(constraint);
        }
        Problem problem = formulas.compile().build();
        double[] end = new double[start.length];
        Algorithm once = search -> {
            Structure structure = search.referee().structure();
            ExactProgram program = new ExactProgram(search, structure, structure.graph(), new double[] {1});
            int size = program.confine(
                    IntStream.range(0, end.length).mapToDouble(space::min).toArray(),
                    IntStream.range(0, end.length).mapToDouble(space::max).toArray());
            program.centreOn(start, false);
            double[] offset = new double[size];
            assertThat(new InteriorPoint(program, size).minimize(offset, 500))
                    .as("converged")
                    .isTrue();
            program.place(offset);
            System.arraycopy(program.at, 0, end, 0, end.length);
            search.referee().finish();
        };
        new Plan(problem, once, Extrema.recorder(problem.kind()), 1_000_000).run(1);
        return end;
    }
}
