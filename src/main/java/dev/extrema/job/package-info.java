/** Jobs: accepting them, running them on a bounded pool, and storing and serving what they found. */
@NullMarked
package dev.extrema.job;

import org.jspecify.annotations.NullMarked;
