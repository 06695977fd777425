/** What can be asked for, and checking a request against it. */
@NullMarked
package dev.extrema.catalog;

import org.jspecify.annotations.NullMarked;
