/** Moves on permutations, and what a search learns about them. */
@NullMarked
package dev.extrema.engine.algorithm.single.internal.order;

import org.jspecify.annotations.NullMarked;
