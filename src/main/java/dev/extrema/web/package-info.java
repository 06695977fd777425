/** What all routes share: owners, ids, JSON, CSV, waiting and the memory that requests may take. */
@NullMarked
package dev.extrema.web;

import org.jspecify.annotations.NullMarked;
