/** The routes of fits: a table and a model become an ordinary job, whose residuals can then be read. */
@NullMarked
package dev.extrema.fit;

import org.jspecify.annotations.NullMarked;
