package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.linalg.BlockQr;
import dev.extrema.engine.linalg.HouseholderQr;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.solver.leastsquares.Misfit.Tangent;
import java.util.Arrays;
import java.util.List;

/**
 * Constraints as further residuals, whose targets shift until they hold: the augmented Lagrangian of M. J. D. Powell, A
 * method for nonlinear constraints in minimization problems, 1969. Each is weighed against the data, so units do not matter.
 */
final class ConstraintPenalty {
    /** How much harder than the data a constraint pulls at first. */
    private static final double STIFFNESS = 30;

    /** As shares of a constraint's terms: how far inside an inequality to aim, and how near to the aim is enough. */
    private static final double MARGIN = 2e-12;

    private static final double MET = 1e-12;

    private final Graph graph;
    private final GraphPass pass;
    private final double[] weights;
    private final double[] shifts;
    private final double[] gradient;
    private final int[] used;

    ConstraintPenalty(Graph graph, int variables) {
        this.graph = graph;
        pass = new GraphPass(graph);
        weights = new double[graph.constraints()];
        shifts = new double[weights.length];
        gradient = new double[variables];
        used = graph.usedInputs().get(0, variables).stream().toArray();
    }

    /** Whether the values need no penalty. */
    boolean holds(double[] values) {
        pass.computeConstraints(values);
        for (int i = 0; i < weights.length; i++) {
            if (!((graph.equality(i) ? Math.abs(excess(i)) : excess(i)) <= MET * pass.size(graph.constraint(i)))) {
                return false;
            }
        }
        return true;
    }

    void begin(Tangent data) {
        Arrays.fill(shifts, 0);
        pass.computeConstraints(data.values());
        for (int i = 0; i < weights.length; i++) {
            pass.gradient(graph.constraint(i), gradient);
            double give = 0;
            for (int j = 0; j < gradient.length; j++) {
                double length = data.squares().length(j);
                give += length > 0 ? Math.abs(gradient[j]) / length : 0;
            }
            double bySize = Math.sqrt(data.loss()) / Math.max(pass.size(graph.constraint(i)), 1e-100);
            weights[i] = STIFFNESS * Math.min(1e100, Math.max(bySize, give > 0 ? 1 / give : 0));
        }
    }

    /** Shifts each target by what its constraint misses, and stiffens it. False once all have reached their aims. */
    boolean tighten(double[] values) {
        pass.computeConstraints(values);
        boolean missed = false;
        for (int i = 0; i < weights.length; i++) {
            double shift = pull(i);
            missed |= !(Math.abs(shift - shifts[i]) <= MET * pass.size(graph.constraint(i)));
            weights[i] *= 3;
            shifts[i] = shift / 9;
        }
        return missed;
    }

    double at(double[] values) {
        pass.computeConstraints(values);
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * pull(i) * weights[i] * pull(i);
        }
        return sum;
    }

    /** Adds its residuals and their derivatives as one more block, and gives their sum of squares. */
    double append(double[] values, List<BlockQr.Block> blocks) {
        double sum = at(values);
        double[] residuals = new double[weights.length];
        double[][] columns = new double[used.length][weights.length];
        for (int i = 0; i < weights.length; i++) {
            residuals[i] = weights[i] * pull(i);
            pass.gradient(graph.constraint(i), gradient);
            for (int c = 0; c < used.length; c++) {
                columns[c][i] = graph.equality(i) || pull(i) > 0 ? weights[i] * gradient[used[c]] : 0;
            }
        }
        blocks.add(new BlockQr.Block(used, HouseholderQr.reduce(columns, residuals, weights.length)));
        return sum;
    }

    private double pull(int i) {
        return graph.equality(i) ? excess(i) + shifts[i] : Math.max(0, excess(i) + shifts[i]);
    }

    private double excess(int i) {
        return pass.value(graph.constraint(i)) + (graph.equality(i) ? 0 : MARGIN * pass.size(graph.constraint(i)));
    }
}
