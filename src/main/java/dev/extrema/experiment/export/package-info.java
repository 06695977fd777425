/** A report as CSV, Markdown or LaTeX, and the runs as an IOHanalyzer archive. */
@NullMarked
package dev.extrema.experiment.export;

import org.jspecify.annotations.NullMarked;
