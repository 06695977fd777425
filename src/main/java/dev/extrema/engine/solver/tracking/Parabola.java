package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.Arrays;

/**
 * A round parabola through a centre and a pair of opposite probes on each axis, and the move towards its lowest point.
 * Lengths are in probes. Constraints are taken as flat, and the move is projected onto the side where they hold.
 */
final class Parabola {
    /** The share of the way to the parabola's vertex that a move goes. */
    private static final double CAUTION = 0.65;

    private static final double LONGEST_BEFORE_PROJECTION = 30;
    private static final double CLEARANCE = 0.02;
    private static final int SWEEPS = 30;

    final double[] move;

    /** Along each axis, of the objective and the constraints that hold the move back: the Lagrangian's. */
    final double[] curvatures;

    private final Search search;
    private final double[] values;
    private final double[][] gradients;
    private final double[][] bends;
    private final double[] pushes;
    private double meanCurvature;
    private double spread;

    Parabola(Search search, int axes) {
        this.search = search;
        int outputs = 1 + search.shape().constraints();
        move = new double[axes];
        curvatures = new double[axes];
        values = new double[outputs];
        gradients = new double[outputs][axes];
        bends = new double[outputs][axes];
        pushes = new double[outputs];
    }

    /**
     * @param before the centre as read before the probes
     * @param after the centre as read after them; what it has drifted by is taken out of the probes
     * @param probes those of axis i are at 2i and 2i + 1
     */
    void fit(Point before, Point after, Point[] probes, boolean drifting) {
        spread = 0;
        for (int k = 0; k < values.length; k++) {
            double first = Outputs.of(before, k);
            values[k] = Outputs.of(after, k);
            double drift = drifting ? (values[k] - first) / (probes.length + 1) : 0;
            double centre = drifting ? first : (first + values[k]) / 2;
            for (int i = 0; i < move.length; i++) {
                Point ahead = probes[2 * i];
                Point behind = probes[2 * i + 1];
                double forward = ahead.valid() ? Outputs.of(ahead, k) - centre - (2 * i + 1) * drift : 0;
                double backward = behind.valid() ? Outputs.of(behind, k) - centre - (2 * i + 2) * drift : 0;
                // A probe without a value counts as a rise, as large as the opposite probe's difference.
                forward = ahead.valid() ? forward : Math.abs(backward);
                backward = behind.valid() ? backward : Math.abs(forward);
                gradients[k][i] = (forward - backward) / 2;
                bends[k][i] = forward + backward;
                spread += k == 0 ? (Math.abs(forward) + Math.abs(backward)) / (2 * move.length) : 0;
            }
        }
        plan();
    }

    private void plan() {
        System.arraycopy(bends[0], 0, curvatures, 0, move.length);
        double stiffness = headDownhill();
        if (values.length > 1) {
            project(0);
            for (int k = 1; k < values.length; k++) {
                Matrices.addScaled(curvatures, pushes[k] * stiffness, bends[k]);
            }
            headDownhill();
            project(0);
            // A long move that was cut short no longer mends a violation, and a curved constraint falls away from it.
            project(shorten());
        }
        shorten();
    }

    /** Aims the move at the vertex, and returns what the gradient was divided by. */
    private double headDownhill() {
        meanCurvature = mean(curvatures);
        double stiffness = Math.max(meanCurvature / CAUTION, Matrices.length(gradients[0]) / LONGEST_BEFORE_PROJECTION);
        for (int i = 0; i < move.length; i++) {
            move[i] = stiffness > 0 ? -gradients[0][i] / stiffness : 0;
        }
        return stiffness;
    }

    /** Hildreth's method: each constraint in turn pushes the move back, or takes back some of its push. */
    private void project(double expectedLength) {
        Arrays.fill(pushes, 0);
        boolean pushing = true;
        for (int sweep = 0; sweep < SWEEPS && pushing; sweep++) {
            pushing = false;
            for (int k = 1; k < values.length; k++) {
                double steepness = Matrices.length(gradients[k]);
                if (steepness == 0) {
                    continue;
                }
                boolean inequality = !search.referee().equality(k - 1);
                double excess = values[k]
                        + Matrices.dot(gradients[k], move)
                        + mean(bends[k]) * expectedLength * expectedLength / 2
                        + (inequality ? CLEARANCE * steepness : 0);
                double push =
                        Math.max(-LONGEST_BEFORE_PROJECTION, Math.min(LONGEST_BEFORE_PROJECTION, excess / steepness))
                                / steepness;
                push = inequality ? Math.max(push, -pushes[k]) : push;
                pushes[k] += push;
                Matrices.addScaled(move, -push, gradients[k]);
                pushing |= Math.abs(push) * steepness > 1e-4;
            }
        }
    }

    /** Keeps the move among the probes, and returns its length. */
    private double shorten() {
        double length = Matrices.length(move);
        for (int i = 0; i < move.length && length > 1; i++) {
            move[i] /= length;
        }
        return Math.min(1, length);
    }

    double moveLength() {
        return Matrices.length(move);
    }

    double meanCurvature() {
        return meanCurvature;
    }

    /** How far the objective at a probe is from that at the centre, on average. */
    double spread() {
        return spread;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(1, values.length);
    }
}
