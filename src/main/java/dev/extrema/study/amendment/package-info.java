/** Changing a study after its start: earlier results, corrections and a new budget. */
@NullMarked
package dev.extrema.study.amendment;

import org.jspecify.annotations.NullMarked;
