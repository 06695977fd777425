/** The one way in for tables: a file as people save it becomes named columns. Start at {@code TableReader}. */
@NullMarked
package dev.extrema.table;

import org.jspecify.annotations.NullMarked;
