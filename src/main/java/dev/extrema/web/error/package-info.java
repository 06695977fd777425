/** Turning refusals and failures into problem documents. */
@NullMarked
package dev.extrema.web.error;

import org.jspecify.annotations.NullMarked;
