/** Experiments that follow the protocols of the five papers, of CEC and of COCO, and the list of suites. */
@NullMarked
package dev.extrema.experiment.preset;

import org.jspecify.annotations.NullMarked;
