/** The textbook test functions, in any dimension, and the shifts and rotations that make instances of them. */
@NullMarked
package dev.extrema.engine.benchmark.classic;

import org.jspecify.annotations.NullMarked;
