/** Algorithms that look for every optimum. */
@NullMarked
package dev.extrema.engine.algorithm.multimodal;

import org.jspecify.annotations.NullMarked;
