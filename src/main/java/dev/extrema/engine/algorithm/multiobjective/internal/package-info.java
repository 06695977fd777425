/** What the multi-objective methods are built from. Not part of the library's promise. */
@NullMarked
package dev.extrema.engine.algorithm.multiobjective.internal;

import org.jspecify.annotations.NullMarked;
