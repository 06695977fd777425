package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.GraphPass;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A primal-dual interior method on exact second derivatives, for constrained problems too large for a dense SQP: P. Armand
 * and R. Omheni, "A mixed logarithmic barrier-augmented Lagrangian method for nonlinear optimization", Journal of
 * Optimization Theory and Applications 173, 2017. Bounds and slacks have a barrier, and constraints an augmented
 * Lagrangian, so it needs neither a feasible start nor independent constraints.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>Each slack is set to its best value, which has a closed form, and is no unknown.
 *   <li>Barrier and penalty are tightened only once Newton's method has nearly converged for them.
 *   <li>Steps come from {@link NewtonSystem}, and one that curved constraints spoil gets a second-order correction.
 * </ul>
 */
final class InteriorPoint {
    private static final double FIRST_BARRIER = 0.01;
    private static final double FIRST_SOFTNESS = 0.1;

    /** The least inverse penalty, times the objective's gradient. A larger penalty would lose its curvature to rounding. */
    private static final double LEAST_SOFTNESS = 1e-9;

    private static final double START_INSIDE = 1e-3;
    private static final double TO_BOUNDARY = 0.995;
    private static final double SOLVED = 1e-13;
    private static final double ROUNDING = 1e-14;
    private static final int MOST_CUTS = 25;
    private static final int MOST_TIGHTENINGS = 45;

    private final ExactProgram program;
    private final NewtonSystem system;
    private final Rng random = new Rng(0);
    private final int size;
    private final int rows;
    private final double[] x;
    private final double[] trial;
    private final double[] downhill;
    private final double[] step;
    private final double[] correction;
    private final double[] ofLower;
    private final double[] ofUpper;

    // Row 0 is the objective. Each row is multiplied by its factor, which makes its largest partial derivative 1 at the
    // start.
    private final double[] factors;
    private final double[] values;
    private final double[] trialValues;
    private final double[] duals;
    private final double[] estimates;
    private final double[] changes;

    private double barrier;
    private double softness;
    private double steepness;

    InteriorPoint(ExactProgram program, int size) {
        this.program = program;
        this.size = size;
        rows = program.rows();
        system = new NewtonSystem(program, size);
        x = new double[size];
        trial = new double[size];
        downhill = new double[size];
        step = new double[size];
        correction = new double[size];
        ofLower = new double[size];
        ofUpper = new double[size];
        factors = new double[rows + 1];
        values = new double[rows + 1];
        trialValues = new double[rows + 1];
        duals = new double[rows + 1];
        estimates = new double[rows + 1];
        changes = new double[rows + 1];
    }

    /** Descends from the point, which it overwrites, and returns whether it converged. */
    boolean minimize(double[] point, int iterations) {
        if (!begin(point)) {
            return false;
        }
        double earlierMiss = Double.POSITIVE_INFINITY;
        for (int iteration = 0, tightenings = 0, steps = 1; iteration < iterations; iteration++, steps++) {
            double fall = findStep();
            boolean moved = fall > 0 && searchLine(fall);
            System.arraycopy(x, 0, point, 0, size);
            if (moved && fall > barrier * (1 + 0.01 * size) + ROUNDING * terms()) {
                continue;
            }
            double miss = IntStream.rangeClosed(1, rows)
                    .mapToDouble(i -> Math.abs(values[i] + slack(i, values[i])))
                    .max()
                    .orElse(0);
            boolean sharp = barrier * (size + rows) <= SOLVED * terms();
            if ((sharp && miss <= 10 * SOLVED) || ++tightenings > MOST_TIGHTENINGS) {
                return miss <= 1e4 * SOLVED;
            }
            System.arraycopy(duals, 0, estimates, 0, duals.length);
            softness = Math.max(LEAST_SOFTNESS / steepness, softness * (miss > 0.1 * earlierMiss ? 0.1 : 0.4));
            barrier *= sharp ? 1 : steps == 1 ? 0.03 : 0.15;
            earlierMiss = miss;
            steps = 0;
        }
        return false;
    }

    private boolean begin(double[] point) {
        for (int j = 0; j < size; j++) {
            double inside = START_INSIDE * Math.min(1, program.upper(j) - program.lower(j));
            // Equal values for all are a saddle of many problems.
            double shaken = point[j] + inside * random.uniform(-1, 1);
            x[j] = Math.max(program.lower(j) + inside, Math.min(program.upper(j) - inside, shaken));
        }
        GraphPass pass = program.differentiate(x);
        for (int i = 0; i <= rows; i++) {
            program.gradient(pass, i, step);
            double steepest = largest(step);
            factors[i] = steepest > 0 ? 1 / steepest : 1;
        }
        barrier = FIRST_BARRIER;
        softness = FIRST_SOFTNESS;
        Arrays.fill(estimates, 0);
        Arrays.setAll(ofLower, j -> barrier / (x[j] - program.lower(j)));
        Arrays.setAll(ofUpper, j -> barrier / (program.upper(j) - x[j]));
        boolean valid = evaluate(x, values);
        Arrays.setAll(duals, i -> i == 0 ? 1 : equality(i) ? 0 : Math.min(1, pull(i, values[i])));
        return valid;
    }

    /** Returns the rate at which the merit falls along the step. */
    private double findStep() {
        GraphPass pass = program.differentiate(x);
        program.gradient(pass, 0, step);
        steepness = Math.max(Double.MIN_NORMAL, Math.max(factors[0] * largest(step), system.curvature()));
        for (int j = 0; j < size; j++) {
            double below = x[j] - program.lower(j);
            double above = program.upper(j) - x[j];
            downhill[j] = barrier / below - barrier / above - factors[0] * step[j];
            system.ofBounds[j] = ofLower[j] / below + ofUpper[j] / above + 1e-12 * steepness;
        }
        for (int i = 1; i <= rows; i++) {
            program.gradient(pass, i, step);
            system.jacobian.set(i - 1, step, factors[i]);
            system.jacobian.addTo(downhill, i - 1, -pull(i, values[i]));
            system.ofRows[i - 1] = 1 / (softness + (equality(i) ? 0 : slack(i, values[i]) / duals[i]));
        }
        program.curve(pass, i -> duals[i] * factors[i]);
        system.solve(downhill, step);
        return Matrices.dot(downhill, step);
    }

    private boolean searchLine(double fall) {
        double length = 1;
        for (int j = 0; j < size; j++) {
            double room = step[j] < 0 ? x[j] - program.lower(j) : program.upper(j) - x[j];
            length = Math.min(length, TO_BOUNDARY * room / Math.abs(step[j]));
        }
        for (int i = 1; i <= rows; i++) {
            changes[i] = system.jacobian.dot(i - 1, step);
        }
        double start = merit(x, values) + ROUNDING * terms();
        for (int cuts = 0; cuts < MOST_CUTS; cuts++, length *= 0.5) {
            double enough = start - 1e-4 * length * fall;
            Arrays.fill(correction, 0);
            double reached = probe(length);
            if (reached < enough || (Double.isFinite(reached) && correct(length) && probe(length) < enough)) {
                moveDuals(length);
                System.arraycopy(trial, 0, x, 0, size);
                System.arraycopy(trialValues, 0, values, 0, values.length);
                return true;
            }
        }
        return false;
    }

    private double probe(double length) {
        for (int j = 0; j < size; j++) {
            double lowest = x[j] - TO_BOUNDARY * (x[j] - program.lower(j));
            double highest = x[j] + TO_BOUNDARY * (program.upper(j) - x[j]);
            trial[j] = Math.max(lowest, Math.min(highest, x[j] + length * step[j] + correction[j]));
            trial[j] = trial[j] > program.lower(j) && trial[j] < program.upper(j) ? trial[j] : x[j];
        }
        return evaluate(trial, trialValues) ? merit(trial, trialValues) : Double.POSITIVE_INFINITY;
    }

    /** Finds the second-order correction; false if the constraints are linear along the step. */
    private boolean correct(double length) {
        boolean curved = false;
        for (int i = 1; i <= rows; i++) {
            double drift = trialValues[i] - values[i] - length * changes[i];
            curved |= Math.abs(drift) > 1e-9 * Math.abs(length * changes[i]) + SOLVED;
            system.jacobian.addTo(correction, i - 1, -system.ofRows[i - 1] * drift);
        }
        system.jacobian.solve(correction, correction);
        return curved;
    }

    private void moveDuals(double length) {
        for (int j = 0; j < size; j++) {
            double below = x[j] - program.lower(j);
            double above = program.upper(j) - x[j];
            ofLower[j] =
                    positive(ofLower[j], (barrier - ofLower[j] * step[j]) / below, length, trial[j] - program.lower(j));
            ofUpper[j] =
                    positive(ofUpper[j], (barrier + ofUpper[j] * step[j]) / above, length, program.upper(j) - trial[j]);
        }
        for (int i = 1; i <= rows; i++) {
            double wanted = pull(i, values[i]) + system.ofRows[i - 1] * changes[i];
            duals[i] = equality(i)
                    ? duals[i] + length * (wanted - duals[i])
                    : positive(duals[i], wanted, length, slack(i, trialValues[i]));
        }
    }

    /** Moves the multiplier of a gap towards the one wanted, and keeps their product from falling far below the barrier. */
    private double positive(double dual, double wanted, double length, double gap) {
        double moved = dual + (wanted > dual ? 1 : length) * (wanted - dual);
        return Math.max(Math.max((1 - TO_BOUNDARY) * dual, moved), 1e-3 * barrier / gap);
    }

    private double merit(double[] at, double[] rowsThere) {
        double merit = rowsThere[0];
        for (int j = 0; j < size; j++) {
            merit -= barrier * StrictMath.log((at[j] - program.lower(j)) * (program.upper(j) - at[j]));
        }
        for (int i = 1; i <= rows; i++) {
            double slack = slack(i, rowsThere[i]);
            double miss = rowsThere[i] + slack;
            merit +=
                    miss * (estimates[i] + miss / (2 * softness)) - (equality(i) ? 0 : barrier * StrictMath.log(slack));
        }
        return merit;
    }

    private double slack(int row, double value) {
        if (equality(row)) {
            return 0;
        }
        double excess = value + softness * estimates[row];
        double root = Math.sqrt(excess * excess + 4 * barrier * softness);
        return excess > 0 ? 2 * barrier * softness / (root + excess) : (root - excess) / 2;
    }

    /** The derivative of the merit by a row's value. */
    private double pull(int row, double value) {
        return equality(row) ? estimates[row] + value / softness : barrier / slack(row, value);
    }

    private boolean equality(int row) {
        return row <= program.equalities();
    }

    /** The size of the objective, or of its change over a very short step if that is larger. */
    private double terms() {
        return Math.abs(values[0]) + 1e-6 * steepness;
    }

    private boolean evaluate(double[] at, double[] rowsThere) {
        boolean valid = program.values(at, rowsThere);
        Arrays.setAll(rowsThere, i -> factors[i] * rowsThere[i]);
        return valid;
    }

    private static double largest(double[] gradient) {
        return Arrays.stream(gradient).map(Math::abs).max().orElse(0);
    }
}
