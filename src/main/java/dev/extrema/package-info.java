/** Extrema: optimisation as a service. */
@NullMarked
package dev.extrema;

import org.jspecify.annotations.NullMarked;
