/** How the dashboard's static files are served; the dashboard itself uses only the public API. */
@NullMarked
package dev.extrema.dashboard;

import org.jspecify.annotations.NullMarked;
