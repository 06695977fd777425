package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.model.Curvature;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A formula problem as a smooth program with exact gradients. It measures each variable from an origin, in a scale that the
 * point itself suggests, and each row by the size of its terms there. So neither units nor bounds matter to a descent.
 */
final class ExactProgram implements SmoothProgram {
    /** Keeps squares finite. */
    private static final double LARGEST = 1e100;

    /** How far a descent may go, in scales, before they are taken anew. */
    private static final double REACH = 1e4;

    final double[] scales;

    /** The user's values at the point last evaluated. */
    final double[] at;

    final Point point;

    private final Structure structure;
    private final Graph graph;
    private final double[] weights;
    private final double[] origin;
    private final double[] dense;
    private final double[] rowSizes;
    private final int[] counts;

    // For each row after the objective, equalities first: its constraint, and the sign and shift that make its value.
    private final int[] constraints;
    private final double[] signs;
    private final double[] shifts;
    private final int equalities;

    private int[] free = {};
    private double[] lower = {};
    private double[] upper = {};
    private @Nullable Curvature curvature;

    /** @param weights of the objectives, in the user's sign, whose sum is to be minimised */
    ExactProgram(Search search, Structure structure, Graph graph, double[] weights) {
        this.structure = structure;
        this.graph = graph;
        this.weights = weights;
        point = search.newPoint();
        at = new double[structure.size()];
        origin = new double[at.length];
        scales = new double[at.length];
        dense = new double[at.length];
        counts = new int[at.length];
        double band = structure.givenTolerance();
        int[] equal =
                IntStream.range(0, graph.constraints()).filter(graph::equality).toArray();
        IntStream others = IntStream.range(0, graph.constraints()).filter(i -> !graph.equality(i));
        // A given tolerance makes an equality the two edges of its band.
        int edges = band > 0 ? 2 * equal.length : 0;
        equalities = band > 0 ? 0 : equal.length;
        constraints = IntStream.concat(
                        Arrays.stream(equal).flatMap(i -> band > 0 ? IntStream.of(i, i) : IntStream.of(i)), others)
                .toArray();
        signs = IntStream.range(0, constraints.length)
                .mapToDouble(row -> row < edges && row % 2 == 1 ? -1 : 1)
                .toArray();
        shifts = IntStream.range(0, constraints.length)
                .mapToDouble(row -> row < edges ? band : 0)
                .toArray();
        rowSizes = new double[constraints.length + 1];
    }

    int rows() {
        return constraints.length;
    }

    @Override
    public int equalities() {
        return equalities;
    }

    /** Lets the variables move whose bounds differ, and returns how many those are. */
    int confine(double[] least, double[] most) {
        lower = least;
        upper = most;
        free = IntStream.range(0, at.length).filter(j -> least[j] < most[j]).toArray();
        Arrays.fill(scales, 0);
        return free.length;
    }

    /**
     * Sets the origin and takes the scales there.
     *
     * @param byValue whether a variable's scale is its own size, and not the move that changes its rows by theirs
     */
    void centreOn(double[] values, boolean byValue) {
        System.arraycopy(values, 0, origin, 0, origin.length);
        structure.exert(workOfGradients());
        GraphPass pass = structure.differentiate(values);
        Arrays.fill(counts, 0);
        double[] logs = at;
        Arrays.fill(logs, 0);
        for (int row = 0; row < rowSizes.length; row++) {
            double size = row == 0 ? objectiveSize(pass) : pass.size(node(row));
            rowSizes[row] = size > 1 / LARGEST && Double.isFinite(size) ? size : 1;
            weigh(pass, row, 1);
            pass.gradient(dense);
            for (int j : free) {
                if (dense[j] != 0 && rowSizes[row] == size) {
                    logs[j] += Math.getExponent(size / dense[j]);
                    counts[j]++;
                }
            }
        }
        for (int j : free) {
            Axis axis = structure.axis(j);
            double size = Math.abs(values[j]);
            double widest = Math.min(
                    upper[j] - lower[j], axis.open() ? REACH * Math.max(size, axis.typical()) : Double.MAX_VALUE);
            double natural = counts[j] == 0
                    ? Math.max(size, axis.typical())
                    : Math.scalb(1.0, (int) Math.round(logs[j] / counts[j]));
            scales[j] = Math.max(1 / LARGEST, Math.min(widest, byValue && size > 0 ? size : Math.max(size, natural)));
        }
    }

    /** Of every row's gradient, in units of about a microsecond. */
    double workOfGradients() {
        return 0.01 * rows() * at.length + 0.02 * graph.nodes();
    }

    private double objectiveSize(GraphPass pass) {
        double size = 0;
        for (int k = 0; k < weights.length; k++) {
            size += Math.abs(weights[k]) * pass.size(graph.row(k));
        }
        return size;
    }

    private int node(int row) {
        return graph.row(weights.length + constraints[row - 1]);
    }

    private void weigh(GraphPass pass, int row, double weight) {
        if (row > 0) {
            pass.weigh(node(row), weight);
            return;
        }
        for (int k = 0; k < weights.length; k++) {
            pass.weigh(graph.row(k), weight * weights[k]);
        }
    }

    /** The weighted objectives of an evaluated point. */
    double objective(Point of) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += Math.abs(weights[k]) * of.objectives[k];
        }
        return sum;
    }

    @Override
    public double lower(int k) {
        return Math.max(-REACH, (lower[free[k]] - origin[free[k]]) / scales[free[k]]);
    }

    @Override
    public double upper(int k) {
        return Math.min(REACH, (upper[free[k]] - origin[free[k]]) / scales[free[k]]);
    }

    /** Leaves the user's values for x in {@link #at}. */
    void place(double[] x) {
        System.arraycopy(origin, 0, at, 0, at.length);
        for (int k = 0; k < free.length; k++) {
            int j = free[k];
            double value = Math.max(lower[j], Math.min(upper[j], origin[j] + x[k] * scales[j]));
            at[j] = x[k] <= lower(k) && x[k] > -REACH ? lower[j] : x[k] >= upper(k) && x[k] < REACH ? upper[j] : value;
        }
    }

    @Override
    public boolean values(double[] x, double[] values) {
        place(x);
        structure.evaluate(at, point);
        values[0] = bounded(objective(point) / rowSizes[0]);
        for (int row = 0; row < constraints.length; row++) {
            values[row + 1] =
                    bounded((signs[row] * point.constraints[constraints[row]] - shifts[row]) / rowSizes[row + 1]);
        }
        return point.valid();
    }

    @Override
    public void gradients(double[] x, double[] values, double[][] gradients) {
        GraphPass pass = differentiate(x);
        worked(ExactDescent.work(free.length, rows()));
        for (int row = 0; row < gradients.length; row++) {
            gradient(pass, row, gradients[row]);
        }
    }

    @Override
    public void worked(double operations) {
        structure.exert(4e-4 * operations);
    }

    GraphPass differentiate(double[] x) {
        structure.exert(workOfGradients());
        place(x);
        return structure.differentiate(at);
    }

    void gradient(GraphPass pass, int row, double[] gradient) {
        weigh(pass, row, factor(row));
        pass.gradient(dense);
        Arrays.setAll(gradient, k -> bounded(dense[free[k]] * scales[free[k]]));
    }

    private double factor(int row) {
        return (row == 0 ? 1 : signs[row - 1]) / rowSizes[row];
    }

    /** Takes the Hessian of the rows' weighted sum, for {@link #bend}. */
    void curve(GraphPass pass, IntToDoubleFunction weightOfRow) {
        for (int row = 0; row < rowSizes.length; row++) {
            weigh(pass, row, weightOfRow.applyAsDouble(row) * factor(row));
        }
        curvature = curvature == null ? new Curvature(graph) : curvature;
        curvature.take(pass);
    }

    /** Spends one evaluation on the Hessian's product with a vector. */
    void bend(double[] vector, double[] product) {
        structure.spend(1);
        Arrays.fill(dense, 0);
        for (int k = 0; k < free.length; k++) {
            dense[free[k]] = vector[k] * scales[free[k]];
        }
        Objects.requireNonNull(curvature).times(dense, dense);
        Arrays.setAll(product, k -> bounded(dense[free[k]] * scales[free[k]]));
    }

    private static double bounded(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, value));
    }
}
