/** Figures for print: what each shows, drawn as SVG or pgfplots. */
@NullMarked
package dev.extrema.experiment.figure;

import org.jspecify.annotations.NullMarked;
