/** Parts of the single-objective algorithms. They are not promised to library users. */
@NullMarked
package dev.extrema.engine.algorithm.single.internal;

import org.jspecify.annotations.NullMarked;
