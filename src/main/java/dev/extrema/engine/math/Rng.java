package dev.extrema.engine.math;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A seeded xoshiro256++ generator with the draws that optimisers need. Not safe for several threads. */
public final class Rng {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** The largest seed that JavaScript keeps whole. */
    public static final long MAX_SEED = (1L << 53) - 1;

    private final ZigguratSampler.NormalizedGaussian normal;

    // The state is here rather than in Commons RNG's generator, so that a loop of draws can keep it in registers.
    private long s0;
    private long s1;
    private long s2;
    private long s3;

    public Rng(long seed) {
        SplitMix64 seeder = new SplitMix64(seed);
        s0 = seeder.next();
        s1 = seeder.next();
        s2 = seeder.next();
        s3 = seeder.next();
        normal = ZigguratSampler.NormalizedGaussian.of(this::bits);
    }

    /** The seed of an independent stream, from 0 to {@link #MAX_SEED}, that depends on these two numbers alone. */
    public static long derive(long seed, long stream) {
        return new SplitMix64(new SplitMix64(seed).next() + stream * GOLDEN_GAMMA).next() & MAX_SEED;
    }

    public long bits() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Uniform on [0, 1). */
    public double uniform() {
        return (bits() >>> 11) * 0x1.0p-53;
    }

    public double uniform(double from, double to) {
        return from + (to - from) * uniform();
    }

    public double gaussian() {
        return normal.sample();
    }

    public double gaussian(double mean, double deviation) {
        return mean + deviation * normal.sample();
    }

    public boolean chance(double probability) {
        return uniform() < probability;
    }

    /**
     * Up to 64 independent chances at once, as the lowest {@code count} bits. It compares that many uniform numbers with
     * the probability, all together and a binary digit at a time, so that about eight draws settle them.
     */
    public long chances(double probability, int count) {
        long open = -1L >>> -count;
        if (probability >= 1) {
            return open;
        }
        long hits = 0;
        for (long digits = (long) (probability * 0x1p63) << 1; open != 0 && digits != 0; digits <<= 1) {
            long settled = open & bits();
            hits |= settled & (digits >> 63);
            open ^= settled;
        }
        return hits;
    }

    public boolean coin() {
        return bits() < 0;
    }

    /** Uniform on 0 to {@code bound - 1}, by one multiplication; the bias is below bound / 2^63. */
    public int index(int bound) {
        return (int) Math.multiplyHigh(bits() >>> 1, 2L * bound);
    }

    /** Uniform on the indices below {@code bound} other than {@code excluded}. */
    public int indexExcept(int bound, int excluded) {
        int drawn = index(bound - 1);
        return drawn + (int) ((excluded - 1L - drawn) >>> 63); // a branch would often be mispredicted
    }

    /** Moves a uniform random selection of {@code count} items to the front, in random order. */
    public void shuffleFront(int[] items, int count) {
        for (int i = 0; i < count; i++) {
            int other = i + index(items.length - i);
            int item = items[other];
            items[other] = items[i];
            items[i] = item;
        }
    }

    public void shuffle(int[] items) {
        shuffleFront(items, items.length - 1);
    }

    public <T> void shuffle(T[] items) {
        for (int i = items.length - 1; i > 0; i--) {
            int other = index(i + 1);
            T item = items[other];
            items[other] = items[i];
            items[i] = item;
        }
    }
}
