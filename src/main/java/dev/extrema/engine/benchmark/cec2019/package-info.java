/** The CEC 2019 100-Digit Challenge. */
@NullMarked
package dev.extrema.engine.benchmark.cec2019;

import org.jspecify.annotations.NullMarked;
