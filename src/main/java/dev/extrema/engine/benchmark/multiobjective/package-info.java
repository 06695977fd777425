/** Benchmarks with several objectives, all minimised, and their reference fronts. */
@NullMarked
package dev.extrema.engine.benchmark.multiobjective;

import org.jspecify.annotations.NullMarked;
