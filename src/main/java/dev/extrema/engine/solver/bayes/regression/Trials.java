package dev.extrema.engine.solver.bayes.regression;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Cost;
import java.util.stream.IntStream;

/** Every point so far, in the unit box: first those with results, then the open ones. */
public abstract class Trials {
    public final double[][] positions;
    public final double[] costs;

    /** The objective and the inequalities. */
    public final double[][] values;

    /** How many have results. */
    public int count;

    public int chosen;
    public int best;

    private final boolean[] valid;

    /** By coordinate and end: 1 once a valid trial lay on that bound, else -1 once an invalid one did. */
    private final int[][] boundVerdicts;

    private int invalid;

    protected Trials(int dimension, int inequalities, int capacity) {
        positions = new double[capacity][dimension];
        costs = new double[capacity];
        values = new double[capacity][inequalities + 1];
        valid = new boolean[capacity];
        boundVerdicts = new int[dimension][2];
    }

    public boolean valid(int trial) {
        return valid[trial];
    }

    public int validCount() {
        return count - invalid;
    }

    /** Moves u into the box, and its discrete coordinates onto their values. */
    public abstract void snap(double[] u);

    /** How many values coordinate j takes; infinite for a real. */
    public abstract double levels(int j);

    final int dimension() {
        return boundVerdicts.length;
    }

    /** How many coordinates are not real. */
    final long discrete() {
        return IntStream.range(0, dimension())
                .filter(j -> Double.isFinite(levels(j)))
                .count();
    }

    /** How many further inequalities are known everywhere, and so need no model. */
    protected abstract int rules();

    /** Writes the values of those inequalities at u, from an index on. */
    protected abstract void measureRules(double[] u, double[] values, int from);

    /** How far u is from the nearest trial in this range. */
    public double clearance(double[] u, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, Matrices.squaredDistance(u, positions[i]));
        }
        return Math.sqrt(least);
    }

    boolean isNew(double[] u) {
        return clearance(u, 0, chosen) > 1e-14;
    }

    /** The chance that u will be valid, judged by the nearest trials far more than by the rest. */
    public double chanceOfValid(double[] u) {
        if (invalid == 0) {
            return 1;
        }
        double good = 0;
        double all = 0;
        for (int i = 0; i < count; i++) {
            double square = Matrices.squaredDistance(u, positions[i]) + 1e-30;
            double weight = 1 / (square * square * square);
            good += valid[i] ? weight : 0;
            all += weight;
        }
        return good / all;
    }

    /** How much of the way to a bound, 0 or 1, a step may go: not all if it is invalid there, as log(0) is. */
    double shareOfWayTo(int j, int bound) {
        return boundVerdicts[j][bound] < 0 ? 0.8 : 1;
    }

    /** Adds u as an open trial, and returns its index. */
    public int choose(double[] u) {
        System.arraycopy(u, 0, positions[chosen], 0, u.length);
        return chosen++;
    }

    /** Counts the next trial, whose position and values are in place, among those with results. */
    protected final void record(double cost) {
        valid[count] = cost < Cost.INVALID;
        for (int j = 0; j < boundVerdicts.length; j++) {
            double u = positions[count][j];
            if ((u == 0 || u == 1) && boundVerdicts[j][(int) u] < 1) {
                boundVerdicts[j][(int) u] = valid[count] ? 1 : -1;
            }
        }
        costs[count] = cost;
        invalid += valid[count] ? 0 : 1;
        best = cost < costs[best] ? count : best;
        count++;
    }
}
