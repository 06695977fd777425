package dev.extrema.engine.model;

/**
 * Moves values onto chosen constraints by damped Newton steps of least length. A variable that reaches a bound stays
 * there. For one thread.
 */
public final class ConstraintProjection {
    private static final double ROUNDING = 4e-16;
    private static final int MOST_CUTS = 8;

    /** How far each variable moves for a unit of length; 0 keeps it where it is. The caller fills it. */
    public final double[] scales;

    /** Which constraints are to be met. The caller fills it. */
    public final boolean[] chosen;

    /** The value that each is to have. */
    public final double[] targets;

    private final Graph graph;
    private final GraphPass pass;
    private final SparseJacobian jacobian;
    private final double[] wanted;
    private final double[] step;
    private final double[] before;

    public ConstraintProjection(GraphPass pass, int variables) {
        this.pass = pass;
        graph = pass.graph();
        scales = new double[variables];
        chosen = new boolean[graph.constraints()];
        targets = new double[chosen.length];
        jacobian = new SparseJacobian(chosen.length, variables);
        wanted = new double[chosen.length];
        step = new double[variables];
        before = new double[variables];
    }

    /** Overwrites the values with the nearest that it found, and returns how many Jacobians that took. */
    public int project(double[] values, double[] lower, double[] upper, long mostSteps) {
        pass.computeConstraints(values);
        int steps = 0;
        while (steps < mostSteps && !met()) {
            steps++;
            jacobian.clear();
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i]) {
                    jacobian.addRow(pass, graph.constraint(i), scales);
                }
            }
            double distance = distance();
            if (!(distance > 0 && distance < Double.POSITIVE_INFINITY)) {
                break;
            }
            jacobian.solve(wanted, step);
            if (!move(values, lower, upper, distance)) {
                break;
            }
        }
        return steps;
    }

    private boolean move(double[] values, double[] lower, double[] upper, double distance) {
        System.arraycopy(values, 0, before, 0, values.length);
        double length = 1;
        for (int cuts = 0; cuts < MOST_CUTS; cuts++, length *= 0.4) {
            for (int j = 0; j < values.length; j++) {
                values[j] = scales[j] == 0
                        ? before[j]
                        : Math.max(lower[j], Math.min(upper[j], before[j] + length * step[j] * scales[j]));
            }
            pass.computeConstraints(values);
            double now = distance();
            if (now < distance) {
                return holdAtBounds(values, lower, upper) || now < (1 - 0.1 * length) * distance;
            }
        }
        System.arraycopy(before, 0, values, 0, values.length);
        pass.computeConstraints(values);
        return holdAtBounds(values, lower, upper);
    }

    private boolean holdAtBounds(double[] values, double[] lower, double[] upper) {
        boolean any = false;
        for (int j = 0; j < values.length; j++) {
            if (scales[j] > 0 && (step[j] < 0 ? values[j] <= lower[j] : step[j] > 0 && values[j] >= upper[j])) {
                scales[j] = 0;
                any = true;
            }
        }
        return any;
    }

    /** The squared distance to the constraints as the last Jacobian measures it. Leaves its parts in {@code wanted}. */
    private double distance() {
        double squares = 0;
        for (int i = 0, row = 0; i < chosen.length; i++) {
            if (chosen[i]) {
                double length = jacobian.length(row);
                double miss = targets[i] - pass.value(graph.constraint(i));
                wanted[row] = length == 0 ? 0 * miss : miss / length;
                squares += wanted[row] * wanted[row];
                row++;
            }
        }
        return squares;
    }

    /** Whether the values last projected meet the chosen constraints to their last digits. */
    public boolean met() {
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i]
                    && !(Math.abs(pass.value(graph.constraint(i)) - targets[i])
                            <= ROUNDING * pass.size(graph.constraint(i)))) {
                return false;
            }
        }
        return true;
    }
}
