/** Formulas written out as a graph, and what one pass over it tells: derivatives, sizes, squares and linearity. */
@NullMarked
package dev.extrema.engine.model;

import org.jspecify.annotations.NullMarked;
