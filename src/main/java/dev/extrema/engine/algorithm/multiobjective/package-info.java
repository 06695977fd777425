/** Algorithms that look for the trade-offs between objectives. */
@NullMarked
package dev.extrema.engine.algorithm.multiobjective;

import org.jspecify.annotations.NullMarked;
