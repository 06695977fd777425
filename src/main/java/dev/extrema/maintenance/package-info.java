/** Looks after the database: migrating the work of earlier releases, removing old work, keeping the H2 file small, and moving its contents to PostgreSQL. */
@NullMarked
package dev.extrema.maintenance;

import org.jspecify.annotations.NullMarked;
