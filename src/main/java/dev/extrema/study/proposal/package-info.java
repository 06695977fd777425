/** Where trials come from: a named algorithm's replay, or the sampler and its history. */
@NullMarked
package dev.extrema.study.proposal;

import org.jspecify.annotations.NullMarked;
