/** What an experiment asks for, and checking it into a grid of jobs. */
@NullMarked
package dev.extrema.experiment.grid;

import org.jspecify.annotations.NullMarked;
