/** The unit box with constraint repair, clustering and thinning, for methods that look for every optimum. */
@NullMarked
package dev.extrema.engine.solver.niching;

import org.jspecify.annotations.NullMarked;
