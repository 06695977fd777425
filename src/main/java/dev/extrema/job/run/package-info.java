/** Serving a job's runs, solutions and traces. */
@NullMarked
package dev.extrema.job.run;

import org.jspecify.annotations.NullMarked;
