/** Studies and their trials as the database holds them. */
@NullMarked
package dev.extrema.study.store;

import org.jspecify.annotations.NullMarked;
