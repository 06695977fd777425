package dev.extrema.engine.solver.colony;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Search;

/** The way downhill that an ant of a {@link GradientAntColony} remembers, in units of half each variable's width. */
public final class DescentEstimate {
    /** Finite differences go out in batches of this many, since one batch of all would be a square matrix. */
    public static final int PROBES_AT_ONCE = 32;

    private static final double PROBE_DISTANCE = 1e-8;

    public final double[] direction;
    private final Search search;
    private final double[][] probes;
    private final double[] probeCosts = new double[PROBES_AT_ONCE];

    public DescentEstimate(Search search) {
        this.search = search;
        direction = new double[search.dimension()];
        probes = new double[Math.min(PROBES_AT_ONCE, direction.length)][direction.length];
    }

    /** Credits each variable with the whole gain of a step, which takes no evaluation. */
    public void bySecant(double[] from, double[] to, double gain) {
        for (int j = 0; j < direction.length; j++) {
            direction[j] = slope(j, gain, to[j] - from[j]);
        }
    }

    /** Takes one evaluation a variable: a forward difference, or a backward one at the upper bound. */
    public void byDifferences(double[] x, double cost) {
        for (int first = 0; first < x.length; first += probes.length) {
            int count = Math.min(probes.length, x.length - first);
            for (int i = 0; i < count; i++) {
                int j = first + i;
                double distance = PROBE_DISTANCE * search.width(j);
                System.arraycopy(x, 0, probes[i], 0, x.length);
                probes[i][j] += search.box().inside(j, x[j] + distance) ? distance : -distance;
            }
            search.evaluateAll(probes, count, probeCosts);
            for (int i = 0; i < count; i++) {
                int j = first + i;
                direction[j] = slope(j, cost - probeCosts[i], probes[i][j] - x[j]);
            }
        }
    }

    private double slope(int j, double gain, double move) {
        return move == 0 ? 0 : gain / (2 * move / search.width(j));
    }

    /** Scales the direction to length 1, or keeps only its signs. Returns false if it points nowhere. */
    public boolean normalize(boolean signsOnly) {
        double largest = 0;
        for (double slope : direction) {
            largest = Math.max(largest, Math.abs(slope));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return false;
        }
        if (signsOnly) {
            for (int j = 0; j < direction.length; j++) {
                direction[j] = Math.signum(direction[j]);
            }
        } else {
            divide(largest); // the square of a slope out of an infeasible region would overflow
            divide(Matrices.length(direction));
        }
        return true;
    }

    private void divide(double divisor) {
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= divisor;
        }
    }
}
