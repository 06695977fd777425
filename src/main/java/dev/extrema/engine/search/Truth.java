package dev.extrema.engine.search;

import java.util.List;
import java.util.function.Supplier;

/**
 * What is known of a benchmark's answer. Metrics and the catalogue read it; algorithms cannot.
 *
 * @param optimum the best value in the user's sign; NaN if unknown
 * @param optima the known optimal points, best first
 * @param front the reference front of a multi-objective benchmark, made when asked for; otherwise empty
 */
public record Truth(double optimum, List<double[]> optima, Supplier<List<double[]>> front) {
    public static final Truth UNKNOWN = of(Double.NaN, List.of());

    public static Truth of(double optimum, List<double[]> optima) {
        return new Truth(optimum, optima, List::of);
    }
}
