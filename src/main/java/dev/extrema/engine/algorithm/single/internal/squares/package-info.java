/** The algorithm {@code least-squares}, for fits and for any objective that is a sum of squares. */
@NullMarked
package dev.extrema.engine.algorithm.single.internal.squares;

import org.jspecify.annotations.NullMarked;
