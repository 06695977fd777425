/** What a study asks for, checked against the catalogue, and how its points are written. */
@NullMarked
package dev.extrema.study.order;

import org.jspecify.annotations.NullMarked;
