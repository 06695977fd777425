/** Problems written as formulas: from text to a syntax tree to bytecode. */
@NullMarked
package dev.extrema.engine.formula;

import org.jspecify.annotations.NullMarked;
