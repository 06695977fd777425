/** Descent methods for smooth functions and constraints, whether real or modelled. */
@NullMarked
package dev.extrema.engine.algorithm.single.smooth;

import org.jspecify.annotations.NullMarked;
