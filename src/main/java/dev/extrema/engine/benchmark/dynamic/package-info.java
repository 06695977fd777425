/** Landscapes of peaks that move, rise and fall as they are evaluated. */
@NullMarked
package dev.extrema.engine.benchmark.dynamic;

import org.jspecify.annotations.NullMarked;
