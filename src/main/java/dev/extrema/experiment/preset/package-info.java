/** Experiments that follow the protocols of the five papers, and of COCO. */
@NullMarked
package dev.extrema.experiment.preset;

import org.jspecify.annotations.NullMarked;
