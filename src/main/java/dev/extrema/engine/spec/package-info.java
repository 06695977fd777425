/** How algorithms and benchmarks declare themselves and their parameters. */
@NullMarked
package dev.extrema.engine.spec;

import org.jspecify.annotations.NullMarked;
