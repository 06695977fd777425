/** Algorithms that track an optimum while the landscape changes. */
@NullMarked
package dev.extrema.engine.algorithm.dynamic;

import org.jspecify.annotations.NullMarked;
