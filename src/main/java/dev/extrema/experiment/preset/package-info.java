/** Experiments that follow the protocols of the five papers. */
@NullMarked
package dev.extrema.experiment.preset;

import org.jspecify.annotations.NullMarked;
