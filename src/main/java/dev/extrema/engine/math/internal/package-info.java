/** Numerical kernels that are not promised to library users. */
@NullMarked
package dev.extrema.engine.math.internal;

import org.jspecify.annotations.NullMarked;
