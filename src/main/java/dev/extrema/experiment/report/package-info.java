/** Turns the runs of a grid into summaries, comparisons and a ranking. */
@NullMarked
package dev.extrema.experiment.report;

import org.jspecify.annotations.NullMarked;
