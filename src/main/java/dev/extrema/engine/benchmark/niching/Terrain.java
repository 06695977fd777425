package dev.extrema.engine.benchmark.niching;

import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Truth;
import dev.extrema.engine.spec.Parameter;
import dev.extrema.engine.spec.Setup;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A function to maximise over a box, with its peaks.
 *
 * @param peaks highest first: the global ones, then the local ones that count when all optima are asked for
 * @param globalPeaks how many of them are global
 */
record Terrain(String name, Space space, ToDoubleFunction<double[]> height, List<double[]> peaks, int globalPeaks) {
    static final Parameter<String> OPTIMA = Parameter.choice(
            "optima", List.of("global", "all"), "Whether to look for the global optima only, or for local ones too.");

    static boolean allOptima(Setup setup) {
        return setup.get(OPTIMA).equals("all");
    }

    List<double[]> targets(boolean allOptima) {
        return allOptima ? peaks : peaks.subList(0, globalPeaks);
    }

    Problem.Builder problem(boolean allOptima) {
        return Problem.maximize(space, height).truth(Truth.of(height.applyAsDouble(peaks.get(0)), targets(allOptima)));
    }
}
