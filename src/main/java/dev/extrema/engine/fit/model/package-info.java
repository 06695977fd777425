/** What a fit computes: the model's value and derivatives in each row, through its rate equations if it has any, and the loss. */
@NullMarked
package dev.extrema.engine.fit.model;

import org.jspecify.annotations.NullMarked;
