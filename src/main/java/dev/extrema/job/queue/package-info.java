/** The queue of lanes, and the bounded pool of workers that runs them. */
@NullMarked
package dev.extrema.job.queue;

import org.jspecify.annotations.NullMarked;
