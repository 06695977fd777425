/** Algorithms that look for one best point. */
@NullMarked
package dev.extrema.engine.algorithm.single;

import org.jspecify.annotations.NullMarked;
