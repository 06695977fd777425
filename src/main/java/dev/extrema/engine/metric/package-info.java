/** What a run scores, by kind of problem. Only this package may see a benchmark's optimum during a run. */
@NullMarked
package dev.extrema.engine.metric;

import org.jspecify.annotations.NullMarked;
