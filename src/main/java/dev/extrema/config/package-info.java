/** The service's settings and limits, the shares of its heap, and its plug-ins. */
@NullMarked
package dev.extrema.config;

import org.jspecify.annotations.NullMarked;
