/** Gaussian processes, and trust regions that follow them down: what {@code surrogate} and the sampler share. */
@NullMarked
package dev.extrema.engine.algorithm.internal.model;

import org.jspecify.annotations.NullMarked;
