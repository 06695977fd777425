package dev.extrema.engine.algorithm.multiobjective;

import java.util.Arrays;

/** A fixed table of hashes that knows most of the positions evaluated lately. A newer hash overwrites an older. */
final class RecentPositions {
    static final int BYTES = Long.BYTES << 13;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final long[] hashes = new long[BYTES / Long.BYTES];

    RecentPositions() {
        Arrays.fill(hashes, -1);
    }

    boolean contains(double[] x) {
        long hash = hash(x);
        return hashes[slot(hash)] == hash;
    }

    void add(double[] x) {
        long hash = hash(x);
        hashes[slot(hash)] = hash;
    }

    private int slot(long hash) {
        return (int) (hash >>> 40) & (hashes.length - 1);
    }

    private static long hash(double[] x) {
        long hash = 1;
        for (double value : x) {
            hash = (hash ^ Double.doubleToRawLongBits(value + 0.0)) * GOLDEN_RATIO;
            hash ^= hash >>> 32;
        }
        return hash * GOLDEN_RATIO;
    }
}
