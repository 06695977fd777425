package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Shape;

/** Sizes batches for a study's workers. */
final class Workers {
    private Workers() {}

    /** The least multiple of the workers that is at least the count, so that none idles at a batch's end. */
    static int roundUp(int count, Shape shape) {
        return (count + shape.workers() - 1) / shape.workers() * shape.workers();
    }
}
