/** Change detection, and the climbers that follow moving peaks. */
@NullMarked
package dev.extrema.engine.solver.tracking;

import org.jspecify.annotations.NullMarked;
