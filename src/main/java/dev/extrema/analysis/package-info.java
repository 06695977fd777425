/** Explaining the answer of a formula problem: what binds, and at what price. */
@NullMarked
package dev.extrema.analysis;

import org.jspecify.annotations.NullMarked;
