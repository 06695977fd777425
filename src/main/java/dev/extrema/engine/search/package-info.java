/** The types through which problems, algorithms and metrics meet, and the referee that holds a run to its rules. */
@NullMarked
package dev.extrema.engine.search;

import org.jspecify.annotations.NullMarked;
