/** Descents on the exact derivatives of formulas. */
@NullMarked
package dev.extrema.engine.algorithm.single.internal.exact;

import org.jspecify.annotations.NullMarked;
