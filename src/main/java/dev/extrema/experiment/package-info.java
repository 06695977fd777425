/** Experiments: a grid of jobs that is submitted, followed and compared as one. */
@NullMarked
package dev.extrema.experiment;

import org.jspecify.annotations.NullMarked;
