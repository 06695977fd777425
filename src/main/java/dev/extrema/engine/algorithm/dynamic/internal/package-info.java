/** What the trackers are built from. Not part of the library's promise. */
@NullMarked
package dev.extrema.engine.algorithm.dynamic.internal;

import org.jspecify.annotations.NullMarked;
