/** Who may ask, as which owner, and how often. */
@NullMarked
package dev.extrema.access;

import org.jspecify.annotations.NullMarked;
