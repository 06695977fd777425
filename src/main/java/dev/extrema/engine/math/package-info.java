/** The random generator, fast elementary functions and small linear algebra. */
@NullMarked
package dev.extrema.engine.math;

import org.jspecify.annotations.NullMarked;
