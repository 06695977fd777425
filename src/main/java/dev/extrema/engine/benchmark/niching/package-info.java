/** Functions with many optima: those of the KGSA paper, and the CEC 2013 niching suite that shares most of them. */
@NullMarked
package dev.extrema.engine.benchmark.niching;

import org.jspecify.annotations.NullMarked;
