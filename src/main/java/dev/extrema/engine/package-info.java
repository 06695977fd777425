/** The optimiser as a plain Java library: no Spring, JPA or JSON. */
@NullMarked
package dev.extrema.engine;

import org.jspecify.annotations.NullMarked;
