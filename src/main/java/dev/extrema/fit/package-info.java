/** The routes of fits: a table and a model become an ordinary job, which then gives residuals, curves and predictions. */
@NullMarked
package dev.extrema.fit;

import org.jspecify.annotations.NullMarked;
