/** Crossover, mutation and surrogate models for the multi-objective methods. */
@NullMarked
package dev.extrema.engine.solver.front;

import org.jspecify.annotations.NullMarked;
