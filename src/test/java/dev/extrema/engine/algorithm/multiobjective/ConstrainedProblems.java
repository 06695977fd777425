package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.util.List;
import java.util.stream.IntStream;

/** Textbook problems with two objectives and constraints, as a user would pose them: without a reference front. */
public final class ConstrainedProblems {
    /** Binh and Korn, 1997. */
    public static final Problem BNH = problem(Space.box(new double[] {0, 0}, new double[] {5, 3}), 2, (x, f, g) -> {
        f[0] = 4 * square(x[0]) + 4 * square(x[1]);
        f[1] = square(x[0] - 5) + square(x[1] - 5);
        g[0] = square(x[0] - 5) + square(x[1]) - 25;
        g[1] = 7.7 - square(x[0] - 8) - square(x[1] + 3);
    });

    /** Tanaka et al., 1995. */
    public static final Problem TNK = problem(Space.box(2, 0, Math.PI), 2, (x, f, g) -> {
        f[0] = x[0];
        f[1] = x[1];
        g[0] = 1 + 0.1 * Math.cos(16 * Math.atan2(x[0], x[1])) - square(x[0]) - square(x[1]);
        g[1] = square(x[0] - 0.5) + square(x[1] - 0.5) - 0.5;
    });

    /** Osyczka and Kundu, 1995. */
    public static final Problem OSY =
            problem(Space.box(new double[] {0, 0, 1, 0, 1, 0}, new double[] {10, 10, 5, 6, 5, 10}), 6, (x, f, g) -> {
                f[0] = -(25 * square(x[0] - 2)
                        + square(x[1] - 2)
                        + square(x[2] - 1)
                        + square(x[3] - 4)
                        + square(x[4] - 1));
                f[1] = square(x[0]) + square(x[1]) + square(x[2]) + square(x[3]) + square(x[4]) + square(x[5]);
                g[0] = 2 - x[0] - x[1];
                g[1] = x[0] + x[1] - 6;
                g[2] = x[1] - x[0] - 2;
                g[3] = x[0] - 3 * x[1] - 2;
                g[4] = square(x[2] - 3) + x[3] - 4;
                g[5] = 4 - square(x[4] - 3) - x[5];
            });

    private ConstrainedProblems() {}

    private static Problem problem(Space space, int constraints, Evaluator function) {
        return Problem.of(space, List.of(Objective.minimize("f1"), Objective.minimize("f2")), seed -> function)
                .constraints(IntStream.range(0, constraints)
                        .mapToObj(i -> new Constraint("g" + i, false))
                        .toList())
                .build();
    }

    private static double square(double value) {
        return value * value;
    }
}
