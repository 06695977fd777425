/** What a model of the results says: the point to use, and what matters. */
@NullMarked
package dev.extrema.study.insight;

import org.jspecify.annotations.NullMarked;
