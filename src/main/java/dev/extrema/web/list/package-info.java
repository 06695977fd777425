/** Filtering and paging lists. */
@NullMarked
package dev.extrema.web.list;

import org.jspecify.annotations.NullMarked;
