/** The tests and intervals of a report, in which ties are the norm. */
@NullMarked
package dev.extrema.experiment.statistics;

import org.jspecify.annotations.NullMarked;
