/** What all routes share: reading requests, errors, paging, CSV, waiting and the OpenAPI description. */
@NullMarked
package dev.extrema.web;

import org.jspecify.annotations.NullMarked;
