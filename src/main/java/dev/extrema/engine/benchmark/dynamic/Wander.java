package dev.extrema.engine.benchmark.dynamic;

import dev.extrema.engine.math.Rng;

/** The range of a quantity, and the deviation of the Gaussian step that it takes at each change. */
record Wander(double min, double max, double severity) {
    double first(Rng random) {
        return random.uniform(min, max);
    }

    double next(double value, Rng random) {
        return reflect(random.gaussian(value, severity));
    }

    boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** Mirrors a value at the limits, as often as it takes. */
    double reflect(double value) {
        if (contains(value)) {
            return value;
        }
        return min == max ? min : min + Math.abs(Math.IEEEremainder(value - min, 2 * (max - min)));
    }
}
