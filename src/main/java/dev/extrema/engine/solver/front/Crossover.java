package dev.extrema.engine.solver.front;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;

/**
 * Simulated binary crossover: K. Deb and R. B. Agrawal, "Simulated binary crossover for continuous search space",
 * Complex Systems 9, 1995. Each variable is crossed with probability 0.5, and its two values go to either child.
 *
 * @param index the larger, the nearer children stay to their parents
 * @param bounded whether the distribution is cut off at the bounds, as in NSGA-II; otherwise children are clamped
 */
public record Crossover(double index, boolean bounded) {
    /** Its powers are 16 and 1/16, which four products or square roots give far sooner than {@code pow}. */
    public static final double USUAL_INDEX = 15;

    public static final Crossover CLAMPED = new Crossover(USUAL_INDEX, false);

    /** Turns two copies of the parents into their children. */
    public void cross(Search search, double[] a, double[] b) {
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
        (swap ? b : a)[j] = below;
        (swap ? a : b)[j] = above;
    }

    /** Replaces each room between a middle and a bound with the child's distance from that middle. */
    void roomsToReaches(double[] quantiles, double[] halves, double[] rooms, int count) {
        if (bounded && index == USUAL_INDEX) {
            // As below, but without a choice in it, so that the JIT vectorises it.
            for (int k = 0; k < count; k++) {
                double tail = usualTail(halves[k] / (rooms[k] + Double.MIN_NORMAL));
                rooms[k] = halves[k] * usualRoot(base(quantiles[k] * (2 - tail)));
            }
            return;
        }
        for (int k = 0; k < count; k++) {
            rooms[k] = halves[k] * spread(quantiles[k], halves[k], rooms[k]);
        }
    }

    /** The child's distance from the middle, in half gaps of the parents, for the quantile u. */
    private double spread(double u, double half, double room) {
        double base = base(u * (bounded ? 2 - tail(half / (room + Double.MIN_NORMAL)) : 2));
        return index == USUAL_INDEX ? usualRoot(base) : Powers.pow(base, 1 / (index + 1));
    }

    /** The mass up to 1, and 1 / (2 - mass) beyond, without a branch that would be mispredicted half of the time. */
    private static double base(double mass) {
        double excess = mass - 1;
        return (1 + 0.5 * (excess - Math.abs(excess))) / (1 - 0.5 * (excess + Math.abs(excess)));
    }

    /** Twice the mass that lies beyond a bound, given the parents' half gap as a share of the room up to it. */
    private double tail(double share) {
        return index == USUAL_INDEX ? usualTail(share) : Powers.pow(share, index + 1);
    }

    private static double usualTail(double share) {
        // The floor is lost beside 2, and keeps the products clear of slow subnormal numbers.
        double square = share * share + 1e-18;
        double fourth = square * square;
        double eighth = fourth * fourth;
        return eighth * eighth;
    }

    private static double usualRoot(double base) {
        return Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(base))));
    }
}
