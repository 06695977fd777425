package dev.extrema.bench.peers;

import dev.extrema.engine.Runs;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Extrema's own function on a fixed set of random points, with no search at all: the limit. */
public final class BareFunction extends InProcess {
    private static final int POINTS = 64;

    @Override
    public String name() {
        return "The function alone";
    }

    @Override
    List<double[]> run(Task task, long seed) {
        Problem problem = Runs.benchmark(task.problem, Map.of("dimension", Task.DIMENSION))
                .problem();
        Rng random = new Rng(seed);
        double[][] points = new double[POINTS][Task.DIMENSION];
        double[][] values = new double[POINTS][problem.objectives().size()];
        for (double[] x : points) {
            Arrays.setAll(
                    x,
                    j -> random.uniform(problem.space().min(j), problem.space().max(j)));
        }
        Evaluator evaluator = problem.newEvaluator(seed);
        double[] noConstraints = {};
        for (int i = 0; i < task.budget; i++) {
            evaluator.evaluate(points[i % POINTS], values[i % POINTS], noConstraints);
        }
        return List.of(values);
    }
}
