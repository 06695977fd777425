/** Who may ask, and as which owner. */
@NullMarked
package dev.extrema.access;

import org.jspecify.annotations.NullMarked;
