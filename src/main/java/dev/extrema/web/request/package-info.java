/** Reading a request: its body, its query and its idempotency key. */
@NullMarked
package dev.extrema.web.request;

import org.jspecify.annotations.NullMarked;
