package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;

/**
 * Simulated binary crossover: K. Deb and R. B. Agrawal, "Simulated binary crossover for continuous search space",
 * Complex Systems 9, 1995. Each variable is crossed with probability 0.5, and its two values go to either child.
 *
 * @param index the larger, the nearer children stay to their parents
 * @param bounded whether the distribution is cut off at the bounds, as in NSGA-II; otherwise children are clamped
 */
record Crossover(double index, boolean bounded) {
    /** Its powers are of 16 and 1/16, which four products or square roots give far sooner than {@code pow}. */
    static final double USUAL_INDEX = 15;

    static final Crossover CLAMPED = new Crossover(USUAL_INDEX, false);

    /** Turns two copies of the parents into their children. */
    void cross(Search search, double[] a, double[] b) {
        Rng random = search.random();
        for (int block = 0; block < a.length; block += Long.SIZE) {
            long chosen = random.bits() >>> Math.max(0, block + Long.SIZE - a.length);
            for (; chosen != 0; chosen &= chosen - 1) {
                int j = block + Long.numberOfTrailingZeros(chosen);
                if (a[j] != b[j]) {
                    cross(search, a, b, j);
                }
            }
        }
    }

    private void cross(Search search, double[] a, double[] b, int j) {
        double middle = 0.5 * (a[j] + b[j]);
        double half = 0.5 * Math.abs(a[j] - b[j]);
        double u = search.random().uniform();
        double below = Points.clamp(search, j, middle - half * spread(u, half, middle - search.lower(j)));
        double above = Points.clamp(search, j, middle + half * spread(u, half, search.upper(j) - middle));
        boolean swap = search.random().coin();
        a[j] = swap ? above : below;
        b[j] = swap ? below : above;
    }

    /** The child's distance from the middle, in half gaps of the parents, for the quantile u. */
    private double spread(double u, double half, double room) {
        double mass = u * (bounded && room > 0 ? 2 - power(half / room) : 2);
        return root(mass <= 1 ? mass : 1 / (2 - mass));
    }

    private double power(double base) {
        if (index != USUAL_INDEX) {
            return StrictMath.pow(Math.min(1, base), index + 1);
        }
        // A power too small to tell from 0 beside 2 is skipped, as it might be a slow subnormal number.
        double square = base < 0.05 ? 0 : Math.min(1, base * base);
        double fourth = square * square;
        double eighth = fourth * fourth;
        return eighth * eighth;
    }

    private double root(double base) {
        return index == USUAL_INDEX
                ? Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(base))))
                : StrictMath.pow(base, 1 / (index + 1));
    }
}
