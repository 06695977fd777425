/** The runs that an experiment compares: those of its own cells, and those that were uploaded. */
@NullMarked
package dev.extrema.experiment.results;

import org.jspecify.annotations.NullMarked;
