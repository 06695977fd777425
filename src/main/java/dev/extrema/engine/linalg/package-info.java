/** Vectors, factorisations, conjugate gradients, least-norm steps and quadratic programming. */
@NullMarked
package dev.extrema.engine.linalg;

import org.jspecify.annotations.NullMarked;
