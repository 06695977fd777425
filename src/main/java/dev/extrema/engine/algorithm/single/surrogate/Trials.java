package dev.extrema.engine.algorithm.single.surrogate;

import dev.extrema.engine.algorithm.single.smooth.Inequalities;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/** Every point so far, in the unit box: first those with results, then those chosen for the next batch. */
final class Trials {
    final double[][] positions;
    final double[] costs;

    /** The objective and the inequalities. */
    final double[][] values;

    /** How many have results. */
    int count;

    int chosen;
    int best;

    private final Search search;
    private final Point[] batch;
    private final boolean[] valid;
    private final double[] scratch;

    /** By coordinate and end: 1 once a valid trial lay on that bound, else -1 once an invalid one did. */
    private final int[][] boundVerdicts;

    private int invalid;

    Trials(Search search, int capacity, int largestBatch) {
        this.search = search;
        positions = new double[capacity][search.dimension()];
        costs = new double[capacity];
        values = new double[capacity][Inequalities.count(search.shape()) + 1];
        valid = new boolean[capacity];
        batch = new Point[largestBatch];
        Arrays.setAll(batch, i -> search.newPoint());
        boundVerdicts = new int[search.dimension()][2];
        scratch = new double[search.dimension()];
    }

    boolean valid(int trial) {
        return valid[trial];
    }

    int validCount() {
        return count - invalid;
    }

    /** Moves u into the box, and its discrete coordinates onto their values. */
    void snap(double[] u) {
        for (int j = 0; j < u.length; j++) {
            u[j] = u[j] > 0 ? Math.min(1, u[j]) : 0;
        }
        if (search.shape().discrete() > 0) {
            toSearch(u, scratch);
            search.snap(scratch);
            for (int j = 0; j < u.length; j++) {
                u[j] = Double.isFinite(search.levels(j)) ? toUnit(j, scratch[j]) : u[j];
            }
        }
    }

    /** How far u is from the nearest trial in this range. */
    double clearance(double[] u, int from, int to) {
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
    double chanceOfValid(double[] u) {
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

    /** Adds u to the next batch, and returns its index. */
    int choose(double[] u) {
        System.arraycopy(u, 0, positions[chosen], 0, u.length);
        return chosen++;
    }

    void evaluateChosen() {
        int size = chosen - count;
        for (int i = 0; i < size; i++) {
            toSearch(positions[count + i], batch[i].x);
        }
        search.evaluateAll(batch, size);
        for (int i = 0; i < size; i++, count++) {
            Point point = batch[i];
            for (int j = 0; j < point.x.length; j++) {
                positions[count][j] = toUnit(j, point.x[j]); // a start point may have taken its place
                double u = positions[count][j];
                if ((u == 0 || u == 1) && boundVerdicts[j][(int) u] < 1) {
                    boundVerdicts[j][(int) u] = point.valid() ? 1 : -1;
                }
            }
            Inequalities.read(search, point, values[count]);
            costs[count] = point.cost;
            valid[count] = point.valid();
            invalid += point.valid() ? 0 : 1;
            best = point.cost < costs[best] ? count : best;
        }
    }

    private void toSearch(double[] u, double[] x) {
        for (int j = 0; j < u.length; j++) {
            x[j] = u[j] == 1 ? search.upper(j) : search.lower(j) + u[j] * search.width(j);
        }
    }

    private double toUnit(int j, double value) {
        return search.width(j) > 0 ? (value - search.lower(j)) / search.width(j) : 0;
    }
}
