/** One request's turn at a study: short transactions, and the algorithm's work between them. */
@NullMarked
package dev.extrema.study.session;

import org.jspecify.annotations.NullMarked;
