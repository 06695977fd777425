/** The service's settings, and the database that they choose. */
@NullMarked
package dev.extrema.config;

import org.jspecify.annotations.NullMarked;
