/** Dominance, fronts, archives and hypervolume, for algorithms and metrics alike. Every objective here is minimised. */
@NullMarked
package dev.extrema.engine.pareto;

import org.jspecify.annotations.NullMarked;
