package dev.extrema.engine.solver.bayes.regression;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.solver.nlp.SequentialQuadratic;
import dev.extrema.engine.solver.nlp.SmoothProgram;
import java.util.Arrays;
import java.util.List;

/** Models of the objective and the constraints through the trials nearest to a centre, and their minimum near it. */
final class LocalModel implements SmoothProgram {
    private static final int MOST_TRIALS = 90;

    private static final double NUDGE = 1e-7;

    /** Of a full quadratic. */
    private static final double TRIALS_A_COEFFICIENT = 1.8;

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
    private final double[] site;
    private final Frame frame;
    private final boolean followsValley;
    private double[] centre = {};

    /** The length in the unit box that is 1 among the sites. */
    private double reach;

    /** @param followsValley whether to measure along the best trials' spread, and not along the variables */
    LocalModel(Trials trials, boolean followsValley) {
        this.followsValley = followsValley;
        this.trials = trials;
        n = trials.dimension();
        inequalities = trials.values[0].length - 1;
        int capacity = Math.min(MOST_TRIALS, (int) (TRIALS_A_COEFFICIENT * (n + 1) * (n + 2) / 2) + 6);
        objective = new GaussianProcess(n, 1, capacity, false);
        constraints = new GaussianProcess(n, inequalities, inequalities > 0 ? capacity : 0, false);
        solver = new SequentialQuadratic(this, n, inequalities + trials.rules());
        sites = new double[capacity][n];
        distances = new double[trials.costs.length];
        nearest = new int[distances.length];
        lower = new double[n];
        upper = new double[n];
        step = new double[n];
        site = new double[n];
        frame = new Frame(n);
        margins = new double[inequalities];
    }

    /** @param trial a valid one */
    void fitAround(int trial) {
        centre = trials.positions[trial];
        if (followsValley) {
            followValley();
        }
        reach = 1;
        for (int i = 0; i < trials.count; i++) {
            toStep(trials.positions[i], site);
            frame.offsetIn(site);
            distances[i] = trials.valid(i) ? Matrices.length(site) : Double.POSITIVE_INFINITY;
        }
        Ranks.sort(distances, trials.count, nearest);
        int count = Math.min(sites.length, trials.validCount());
        reach = Math.max(1e-14, distances[nearest[count * 3 / 4]]);
        for (int i = 0; i < count; i++) {
            toStep(trials.positions[nearest[i]], sites[i]);
            frame.offsetIn(sites[i]);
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

    /** The best of the trials nearby lie along the valley's floor. */
    private void followValley() {
        for (int i = 0; i < trials.count; i++) {
            distances[i] = Matrices.squaredDistance(centre, trials.positions[i]);
        }
        Ranks.sort(distances, trials.count, nearest);
        int wanted = 3 * (n + 1);
        for (int rank = 0; rank < trials.count; rank++) {
            distances[nearest[rank]] = rank < 2 * wanted ? trials.costs[nearest[rank]] : Double.POSITIVE_INFINITY;
        }
        Ranks.sort(distances, trials.count, nearest);
        frame.follow(centre, trials.positions, nearest, Math.min(wanted, trials.count));
    }

    /** Draws an offset in the unit box of about this length, spread as the model measures. */
    void draw(Rng random, double length, double[] offset) {
        for (int j = 0; j < n; j++) {
            offset[j] = length * random.gaussian() / (followsValley ? 1 : Math.sqrt(n));
        }
        frame.offsetOut(offset);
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
            double side = Math.max(radius, 1 / trials.levels(j));
            lower[j] = -Math.min(centre[j] * trials.shareOfWayTo(j, 0), side) / reach;
            upper[j] = Math.min((1 - centre[j]) * trials.shareOfWayTo(j, 1), side) / reach;
        }
        Arrays.fill(step, 0);
        Arrays.fill(margins, 0);
        descend(u);
        if (inequalities == 0 && trials.discrete() == 0) {
            return;
        }
        toStep(u, step);
        for (int j = 0; j < n; j++) {
            if (Double.isFinite(trials.levels(j))) {
                lower[j] = step[j];
                upper[j] = step[j];
            }
        }
        if (inequalities > 0) {
            moveTo(step);
            double margin = caution * constraints.deviation(site);
            for (int k = 0; k < inequalities; k++) {
                margins[k] = margin * constraints.scale(k);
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

    /** The standard deviation of the objective's prediction at u, as a multiple of its scale. */
    double deviation(double[] u) {
        toStep(u, step);
        moveTo(step);
        return objective.deviation(site);
    }

    private void moveTo(double[] offset) {
        System.arraycopy(offset, 0, site, 0, n);
        frame.offsetIn(site);
        objective.moveTo(site);
        constraints.moveTo(site);
    }

    private void toStep(double[] u, double[] offset) {
        for (int j = 0; j < n; j++) {
            offset[j] = (u[j] - centre[j]) / reach;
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
        moveTo(x);
        values[0] = objective.mean(0);
        for (int k = 0; k < inequalities; k++) {
            values[k + 1] = constraints.mean(k) + margins[k];
        }
        if (trials.rules() > 0) {
            trials.measureRules(toUnit(x), values, inequalities + 1);
        }
        return Double.isFinite(values[0]);
    }

    private double[] toUnit(double[] offset) {
        double[] u = centre.clone();
        Matrices.addScaled(u, reach, offset);
        return u;
    }

    @Override
    public void gradients(double[] x, double[] values, double[][] gradients) {
        moveTo(x);
        objective.gradient(site, 0, gradients[0]);
        for (int k = 0; k < inequalities; k++) {
            constraints.gradient(site, k, gradients[k + 1]);
        }
        for (int k = 0; k <= inequalities; k++) {
            frame.gradientOut(gradients[k]);
        }
        for (int j = 0; j < n && trials.rules() > 0; j++) {
            double[] u = toUnit(x);
            double nudge = u[j] < 0.5 ? NUDGE : -NUDGE;
            u[j] += nudge;
            double[] nudged = new double[values.length];
            trials.measureRules(u, nudged, inequalities + 1);
            for (int k = inequalities + 1; k < values.length; k++) {
                gradients[k][j] = reach * (nudged[k] - values[k]) / nudge;
            }
        }
    }

    /** The models whose settings are worth keeping. */
    List<GaussianProcess> processes() {
        return inequalities > 0 ? List.of(objective, constraints) : List.of(objective);
    }
}
