package dev.extrema.engine.benchmark.design;

import dev.extrema.engine.metric.BestRecorder;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Benchmark;
import dev.extrema.engine.spec.BenchmarkSpec;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A constrained problem that is minimised as a black box.
 *
 * @param best the best point known, which is feasible; its value is taken for the optimum
 * @param inequalities how many there are; they come before the equalities
 */
record ConstrainedBox(Space space, int inequalities, int equalities, Equations equations, double[] best) {
    /** As printed, with variables and constraints counted from 1. */
    interface Equations {
        /** Fills in the constraints, and returns the objective. */
        double compute(double[] x, double[] g);
    }

    /** @param bounds the lower and upper one of each variable in turn */
    static Space within(double... bounds) {
        int dimension = bounds.length / 2;
        return Space.box(
                IntStream.range(0, dimension).mapToDouble(j -> bounds[2 * j]).toArray(),
                IntStream.range(0, dimension)
                        .mapToDouble(j -> bounds[2 * j + 1])
                        .toArray());
    }

    BenchmarkSpec spec(String id, String name, String citation, String description, long budget) {
        return new BenchmarkSpec(id, name, Kind.SINGLE, citation, description, List.of(), setup -> {
            double[] optimum = new double[1];
            evaluator().evaluate(best, optimum, new double[inequalities + equalities]);
            Problem problem = Problem.of(space, List.of(Objective.minimize("f")), seed -> evaluator())
                    .constraints(IntStream.range(0, inequalities + equalities)
                            .mapToObj(i -> i < inequalities
                                    ? new Constraint("g" + (i + 1), false)
                                    : new Constraint("h" + (i + 1 - inequalities), true))
                            .toList())
                    .truth(Truth.of(optimum[0], List.of(best)))
                    .build();
            return new Benchmark(problem, BestRecorder::new, budget);
        });
    }

    private Evaluator evaluator() {
        double[] x = new double[1 + best.length];
        double[] g = new double[1 + inequalities + equalities];
        return (values, objectives, constraints) -> {
            System.arraycopy(values, 0, x, 1, values.length);
            objectives[0] = equations.compute(x, g);
            System.arraycopy(g, 1, constraints, 0, constraints.length);
        };
    }
}
