/** The five test functions of the gradient-based ant colony paper. */
@NullMarked
package dev.extrema.engine.benchmark.gcaco;

import org.jspecify.annotations.NullMarked;
