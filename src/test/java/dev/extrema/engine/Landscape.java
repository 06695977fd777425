package dev.extrema.engine;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.benchmark.classic.Placement;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One function of each difficulty, on [-5, 5] in any dimension, with its minimum of 0 away from the centre. */
public enum Landscape {
    SPHERE(false, Functions::sphere),
    ELLIPSOID(true, Functions::ellipsoid),
    ROSENBROCK(true, z -> Functions.rosenbrock(scaled(z, 1, 1))),
    RIDGE(true, z -> z[0] * z[0] + 100 * Math.sqrt(Math.max(0, Functions.sphere(z) - z[0] * z[0]))),
    ABSOLUTE(true, z -> weighted(z, 100).map(Math::abs).sum()),
    MAXIMUM(false, z -> Arrays.stream(z).map(Math::abs).max().orElseThrow()),
    STEPS(true, z -> weighted(z, 10).map(Math::rint).map(step -> step * step).sum()),
    SEPARABLE_RASTRIGIN(false, Functions::rastrigin),
    SEPARABLE_SCHWEFEL(false, z -> Functions.schwefel(scaled(z, 100, Functions.SCHWEFEL_OPTIMUM))),
    RASTRIGIN(true, Functions::rastrigin),
    ACKLEY(true, z -> Functions.ackley(scaled(z, 6, 0))),
    GRIEWANK(true, z -> Functions.griewank(scaled(z, 100, 0)));

    private final boolean rotated;

    @SuppressWarnings("ImmutableEnumChecker") // the functions keep no state
    private final ToDoubleFunction<double[]> function;

    Landscape(boolean rotated, ToDoubleFunction<double[]> function) {
        this.rotated = rotated;
        this.function = function;
    }

    public Problem.Builder problem(int dimension, int instance) {
        Placement placement = Placement.generate(name(), instance, dimension, -5, 5);
        Space space = Space.box(dimension, -5, 5);
        if (rotated) {
            return Problem.of(space, List.of(Objective.minimize("f")), seed -> placement.evaluator(function, 1, 0));
        }
        double[] optimum = placement.optimum();
        return Problem.minimize(space, x -> {
            double[] z = x.clone();
            for (int j = 0; j < z.length; j++) {
                z[j] -= optimum[j];
            }
            return function.applyAsDouble(z);
        });
    }

    private static double[] scaled(double[] z, double factor, double offset) {
        double[] scaled = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            scaled[j] = factor * z[j] + offset;
        }
        return scaled;
    }

    /** The coordinates with weights that rise evenly from 1. */
    private static DoubleStream weighted(double[] z, double top) {
        return IntStream.range(0, z.length).mapToDouble(j -> z[j] * (1 + (top - 1) * j / z.length));
    }
}
