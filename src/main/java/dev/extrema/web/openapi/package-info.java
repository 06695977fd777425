/** The OpenAPI description, beyond what each route says of itself. */
@NullMarked
package dev.extrema.web.openapi;

import org.jspecify.annotations.NullMarked;
