/** The 24 noiseless functions of the BBOB workshops, with the instances of the COCO platform. */
@NullMarked
package dev.extrema.engine.benchmark.bbob;

import org.jspecify.annotations.NullMarked;
