/** The few types through which problems, algorithms and metrics meet. */
@NullMarked
package dev.extrema.engine.search;

import org.jspecify.annotations.NullMarked;
