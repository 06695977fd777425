/** What workers call: asking for trials, reporting their progress and telling their results. */
@NullMarked
package dev.extrema.study.trial;

import org.jspecify.annotations.NullMarked;
