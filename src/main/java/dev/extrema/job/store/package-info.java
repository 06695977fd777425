/** Jobs and runs as the database holds them. */
@NullMarked
package dev.extrema.job.store;

import org.jspecify.annotations.NullMarked;
