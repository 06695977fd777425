package dev.extrema.engine.algorithm.single.surrogate;

import dev.extrema.engine.algorithm.single.smooth.SequentialQuadratic;
import dev.extrema.engine.algorithm.single.smooth.SmoothProgram;
import dev.extrema.engine.math.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/** Models of the objective and the constraints through the trials nearest to a centre, and their minimum near it. */
final class LocalModel implements SmoothProgram {
    private static final int MOST_TRIALS = 90;

    private final Search search;
    private final Trials trials;
    private final int n;
    private final int inequalities;
    private final GaussianProcess objective;
    private final GaussianProcess constraints;
    private final SequentialQuadratic solver;
    private final double[][] sites;
    private final double[] distances;
    private final int[] nearest;
    private final double[] lower;
    private final double[] upper;
    private final double[] step;
    private final double[] margins;
    private final double[] widestMargins;
    private double[] centre = {};

    /** The length in the unit box that is 1 among the sites. */
    private double reach;

    LocalModel(Search search, Trials trials) {
        this.search = search;
        this.trials = trials;
        n = search.dimension();
        inequalities = trials.values[0].length - 1;
        int capacity = Math.min(MOST_TRIALS, (int) (1.4 * (n + 1) * (n + 2) / 2) + 6);
        objective = new GaussianProcess(n, 1, capacity, false);
        constraints = new GaussianProcess(n, inequalities, inequalities > 0 ? capacity : 0, false);
        solver = new SequentialQuadratic(this, n, inequalities);
        sites = new double[capacity][n];
        distances = new double[trials.costs.length];
        nearest = new int[distances.length];
        lower = new double[n];
        upper = new double[n];
        step = new double[n];
        margins = new double[inequalities];
        widestMargins = new double[inequalities];
        for (int i = 0, row = 0; i < search.shape().constraints(); i++) {
            double tolerance = search.equalityTolerance(i);
            int rows = Double.isNaN(tolerance) ? 1 : 2;
            Arrays.fill(widestMargins, row, row + rows, rows == 1 ? Double.POSITIVE_INFINITY : tolerance * 0.9);
            row += rows;
        }
    }

    /** @param trial a valid one */
    void fitAround(int trial) {
        centre = trials.positions[trial];
        for (int i = 0; i < trials.count; i++) {
            distances[i] = trials.valid(i) ? Matrices.distance(centre, trials.positions[i]) : Double.POSITIVE_INFINITY;
        }
        Ranks.sort(distances, trials.count, nearest);
        int count = Math.min(sites.length, trials.validCount());
        reach = Math.max(1e-14, distances[nearest[count * 3 / 4]]);
        for (int i = 0; i < count; i++) {
            toSite(trials.positions[nearest[i]], sites[i]);
            objective.targets[0][i] = trials.values[nearest[i]][0] - trials.values[trial][0];
            for (int k = 0; k < inequalities; k++) {
                constraints.targets[k][i] = trials.values[nearest[i]][k + 1];
            }
        }
        fit(objective, count);
        if (inequalities > 0) {
            fit(constraints, count);
        }
    }

    private void fit(GaussianProcess process, int count) {
        process.place(sites, count);
        process.solve();
        process.tune(count < 40 ? 2 : 1);
    }

    /**
     * Leaves in u the model's best point within the radius.
     *
     * @param caution by how many of the model's deviations each constraint should hold
     */
    void minimize(double radius, double caution, double[] u) {
        for (int j = 0; j < n; j++) {
            double side = Math.max(radius, 1 / search.levels(j));
            lower[j] = Math.max(-centre[j], -side) / reach;
            upper[j] = Math.min(1 - centre[j], side) / reach;
        }
        Arrays.fill(step, 0);
        Arrays.fill(margins, 0);
        descend(u);
        if (inequalities == 0 && search.shape().discrete() == 0) {
            return;
        }
        toSite(u, step);
        for (int j = 0; j < n; j++) {
            if (Double.isFinite(search.levels(j))) {
                lower[j] = step[j];
                upper[j] = step[j];
            }
        }
        if (inequalities > 0) {
            constraints.moveTo(step);
            double doubt = caution * constraints.doubt(step);
            for (int k = 0; k < inequalities; k++) {
                margins[k] = Math.min(widestMargins[k], doubt * constraints.scale(k));
            }
        }
        descend(u);
    }

    private void descend(double[] u) {
        solver.minimize(step, 20 + 3 * n);
        for (int j = 0; j < n; j++) {
            u[j] = centre[j] + reach * step[j];
        }
        trials.snap(u);
    }

    /** How unsure the model is at u. */
    double doubt(double[] u) {
        toSite(u, step);
        objective.moveTo(step);
        return objective.doubt(step);
    }

    private void toSite(double[] u, double[] site) {
        for (int j = 0; j < n; j++) {
            site[j] = (u[j] - centre[j]) / reach;
        }
    }

    @Override
    public double lower(int j) {
        return lower[j];
    }

    @Override
    public double upper(int j) {
        return upper[j];
    }

    @Override
    public boolean values(double[] x, double[] values) {
        objective.moveTo(x);
        values[0] = objective.mean(0);
        constraints.moveTo(x);
        for (int k = 0; k < inequalities; k++) {
            values[k + 1] = constraints.mean(k) + margins[k];
        }
        return Double.isFinite(values[0]);
    }

    @Override
    public void slopes(double[] x, double[] values, double[][] slopes) {
        objective.moveTo(x);
        objective.slope(x, 0, slopes[0]);
        constraints.moveTo(x);
        for (int k = 0; k < inequalities; k++) {
            constraints.slope(x, k, slopes[k + 1]);
        }
    }

    @Override
    public boolean sharpen() {
        return false;
    }
}
