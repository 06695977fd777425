/** Jobs: accepting, reading, cancelling and deleting them. */
@NullMarked
package dev.extrema.job;

import org.jspecify.annotations.NullMarked;
