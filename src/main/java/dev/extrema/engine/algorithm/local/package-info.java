/** Searchers that improve one point, alone with restarts or as parts of other algorithms. */
@NullMarked
package dev.extrema.engine.algorithm.local;

import org.jspecify.annotations.NullMarked;
