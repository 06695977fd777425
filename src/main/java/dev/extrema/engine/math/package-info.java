/** The random generator, fast elementary functions and order statistics. */
@NullMarked
package dev.extrema.engine.math;

import org.jspecify.annotations.NullMarked;
