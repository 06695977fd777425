/** What the referee knows of a formula problem, and offers to algorithms. It is not promised to library users. */
@NullMarked
package dev.extrema.engine.search.internal;

import org.jspecify.annotations.NullMarked;
