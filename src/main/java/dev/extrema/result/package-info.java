/** Results as clients and the database see them, for jobs, studies and experiments alike. */
@NullMarked
package dev.extrema.result;

import org.jspecify.annotations.NullMarked;
