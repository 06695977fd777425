package dev.extrema.engine.ode;

import dev.extrema.engine.linalg.Lu;
import java.util.Arrays;

/**
 * One step for stiff equations: the linearly implicit Euler method in 1, 2, 3, ... substeps, extrapolated to infinitely
 * many. P. Deuflhard, Recent progress in extrapolation methods for ordinary differential equations, 1985. Departures:
 *
 * <ul>
 *   <li>The order is fixed.
 *   <li>Each substep moves the states first, and then their sensitivities with the same factors.
 * </ul>
 */
final class EulerExtrapolation {
    static final int HIGHEST_ORDER = 6;

    private final Variational system;
    private final Lu lu;
    private final double[][] jacobian;

    /** The last row of the Aitken-Neville table, of changes over the step, which round less than points would. */
    private final double[][] table = new double[HIGHEST_ORDER][];

    private final double[] total;
    private final double[] change;

    EulerExtrapolation(Variational system) {
        this.system = system;
        lu = new Lu(system.states);
        jacobian = new double[system.states][system.states + system.system.parameters()];
        Arrays.setAll(table, k -> system.newPoint());
        total = system.newPoint();
        change = system.newPoint();
    }

    /** Fills in the point at the end, and each state's error. */
    void step(int order, double time, double end, double[] from, double[] to, double[] errors) {
        system.ofStates(time, from, change);
        for (int i = 0; i < system.states; i++) {
            system.system.partials(i, jacobian[i]);
        }
        int size = system.size();
        for (int count = 1; count <= order; count++) {
            substeps(count, time, end, from, to);
            for (int k = 1; k < count; k++) {
                double factor = (double) (count - k) / k;
                double[] above = table[k - 1];
                for (int i = 0; i < size; i++) {
                    double lower = total[i];
                    total[i] += factor * (lower - above[i]);
                    above[i] = lower;
                }
            }
            System.arraycopy(total, 0, table[count - 1], 0, size);
        }
        for (int i = 0; i < size; i++) {
            to[i] = from[i] + total[i];
        }
        Arrays.setAll(errors, i -> total[i] - table[order - 2][i]);
    }

    private void substeps(int count, double time, double end, double[] from, double[] point) {
        int states = system.states;
        double h = (end - time) / count;
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                lu.matrix[i][j] = (i == j ? 1 : 0) - h * jacobian[i][j];
            }
        }
        lu.factor();
        system.work += count;
        Arrays.fill(total, 0);
        System.arraycopy(from, 0, point, 0, system.size());
        for (int done = 1; done <= count; done++) {
            double next = done == count ? end : time + done * h;
            system.ofStates(next, point, change);
            move(0, 1, h, from, point);
            if (system.width > 0) {
                system.ofAll(next, point, change);
                move(states, system.width, h, from, point);
            }
        }
    }

    private void move(int first, int width, double h, double[] from, double[] point) {
        lu.solve(change, first, width);
        for (int i = first; i < first + system.states * width; i++) {
            total[i] += h * change[i];
            point[i] = from[i] + total[i];
        }
    }
}
