/** Studies: an algorithm whose evaluations the user makes, by asking for trials and telling their results. */
@NullMarked
package dev.extrema.study;

import org.jspecify.annotations.NullMarked;
