package dev.extrema.engine.review;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.model.SparseJacobian;
import dev.extrema.engine.model.Subgraph;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What holds the answer of a single-objective formula problem where it is, and what loosening each hold would be worth.
 * The prices are the multipliers with which the binding constraints' gradients balance the objective's, with the discrete
 * variables as they are. A price that has no meaning is NaN.
 */
public final class Sensitivity {
    /** As a share of a constraint's terms, or of a bound. */
    private static final double BINDS = 1e-7;

    private static final double BESIDE_ZERO = 1e-12;

    /** The share of the objective's gradient that may be left unbalanced at what passes for a minimum. */
    private static final double UNBALANCED = 1e-3;

    private static final double NOISE = 1e-9;

    final Space space;
    final Graph graph;
    final GraphPass pass;
    final double sign;
    final double[] values;
    final double[] scales;

    /** Of the objective to be minimised. */
    final double[] gradient;

    /** Of the objective plus the constraints times their multipliers. */
    final double[] unbalanced;

    final int[] binding;
    final int[] sides;
    final boolean feasible;

    /** The scales of the variables that lie on no bound; 0 for the others. */
    final double[] free;

    /** Of the binding constraints, by the free variables. */
    final SparseJacobian jacobian;

    private final double[] multipliers;
    private final double[] prices;
    private final double[] boundPrices;
    private final boolean[] shared;
    private final boolean balanced;

    public Sensitivity(Problem problem, double[] values) {
        space = problem.space();
        graph = Objects.requireNonNull(problem.graph());
        pass = new GraphPass(graph);
        sign = problem.objectives().get(0).sign();
        this.values = values;
        feasible = new Probe(problem).feasible(values);
        pass.compute(values);
        sides = IntStream.range(0, values.length).map(this::side).toArray();
        scales = IntStream.range(0, values.length).mapToDouble(this::scale).toArray();
        binding = IntStream.range(0, graph.constraints()).filter(this::binds).toArray();
        gradient = new double[values.length];
        pass.weigh(graph.row(0), sign);
        pass.gradient(gradient);
        unbalanced = new double[values.length];
        prices = new double[graph.constraints()];
        boundPrices = new double[values.length];
        shared = new boolean[prices.length + values.length];
        free = IntStream.range(0, values.length)
                .mapToDouble(j -> sides[j] == 0 ? scales[j] : 0)
                .toArray();
        jacobian = new SparseJacobian(binding.length, values.length);
        multipliers = new double[binding.length];
        balanced = balance();
    }

    int node(int constraint) {
        return graph.row(1 + constraint);
    }

    public double value(int constraint) {
        return pass.value(node(constraint));
    }

    /** Whether it is met with nothing to spare, or broken. */
    public boolean binds(int constraint) {
        Relation relation = graph.relation(constraint);
        return relation == Relation.UNEQUAL
                ? value(constraint) > 0
                : relation == Relation.EQUAL || value(constraint) >= -BINDS * pass.size(node(constraint));
    }

    /** -1 at its lower bound, 1 at its upper, and else 0. */
    public int side(int index) {
        Axis axis = space.axis(index);
        if (axis.pinned() || space.permutes(index)) {
            return 0;
        }
        return near(index, axis.min()) ? -1 : near(index, axis.max()) ? 1 : 0;
    }

    private boolean near(int index, double bound) {
        Axis axis = space.axis(index);
        double reach = bound == 0
                ? BESIDE_ZERO * Math.min(1, axis.typical())
                : BINDS * Math.min(Math.abs(bound), axis.max() - axis.min());
        return Double.isFinite(bound) && Math.abs(values[index] - bound) <= (axis.real() ? reach : 0);
    }

    private double scale(int index) {
        Axis axis = space.axis(index);
        double size = Math.abs(values[index]);
        double least = Math.min(1, axis.typical());
        // One that rests on a breakpoint counts as a whole number does, since any move of it is a jump.
        return !axis.real() || space.rests(index, values)
                ? 0
                : Math.min(axis.max() - axis.min(), size > BESIDE_ZERO * least ? size : least);
    }

    /** Finds the multipliers, and returns whether they balance the objective. */
    private boolean balance() {
        Arrays.stream(binding).forEach(i -> jacobian.addRow(pass, node(i), free));
        double[] rest = IntStream.range(0, values.length)
                .mapToDouble(j -> -gradient[j] * free[j])
                .toArray();
        double steepness = Matrices.length(rest);
        double[] weights = new double[binding.length];
        jacobian.solveTransposed(rest, weights);
        for (int row = 0; row < binding.length; row++) {
            multipliers[row] = Math.abs(weights[row]) <= NOISE * steepness ? 0 : weights[row] / jacobian.length(row);

            prices[binding[row]] =
                    sign * multipliers[row] * graph.relation(binding[row]).perUnitOnTheRight();
        }
        weighLagrangian();
        pass.gradient(unbalanced);
        Arrays.setAll(
                boundPrices, j -> Math.abs(unbalanced[j]) <= NOISE * Math.abs(gradient[j]) ? 0 : sign * unbalanced[j]);
        markShared();
        return Matrices.length(rest) <= UNBALANCED * Math.max(steepness, pass.size(graph.row(0)));
    }

    /** Has the pass differentiate next the objective plus the constraints times their multipliers. */
    void weighLagrangian() {
        pass.weigh(graph.row(0), sign);
        IntStream.range(0, binding.length).forEach(row -> pass.weigh(node(binding[row]), multipliers[row]));
    }

    /** Rows that depend on each other can trade their multipliers. No step moves each of them by a chance amount. */
    private void markShared() {
        Rng random = new Rng(0);
        double[] wanted =
                DoubleStream.generate(random::gaussian).limit(binding.length).toArray();
        jacobian.solve(wanted, new double[values.length]);
        double[] row = new double[values.length];
        for (int k = 0; k < binding.length; k++) {
            if (Math.abs(wanted[k]) > 1e-6) {
                shared[binding[k]] = true;
                pass.gradient(node(binding[k]), row);
                IntStream.range(0, row.length).filter(j -> row[j] != 0).forEach(j -> shared[prices.length + j] = true);
            }
        }
    }

    /** Whether the price of a variable's bound is one of many that would balance the objective. */
    boolean boundShares(int index) {
        return shared[prices.length + index];
    }

    /**
     * The change in the best objective for each unit by which each constraint's right-hand side moves, and then each
     * variable's bound. At a corner where more binds than there is room for, the two directions differ in size.
     *
     * @param direction 1 for a unit added, and -1 for a unit taken away
     */
    public double[] prices(int direction) {
        SharedPrices oneSided = new SharedPrices(this, direction);
        BitSet continuous = Subgraph.differentiable(graph, space.reals());
        double[] all = new double[shared.length];
        Arrays.fill(all, Double.NaN);
        for (int i = 0; i < prices.length && feasible && balanced; i++) {
            if (continuous.get(node(i)) && graph.relation(i) != Relation.UNEQUAL) {
                boolean wrongWay = !graph.equality(i)
                        && sign * prices[i] * graph.relation(i).perUnitOnTheRight() < 0;
                all[i] = shared[i] ? oneSided.ofConstraint(i) : wrongWay ? Double.NaN : direction * prices[i] + 0.0;
            }
        }
        for (int j = 0; j < values.length && feasible && balanced; j++) {
            if (sides[j] != 0 && scales[j] > 0) {
                all[prices.length + j] = boundShares(j)
                        ? oneSided.ofBound(j)
                        : sign * boundPrices[j] * sides[j] > 0 ? Double.NaN : direction * boundPrices[j] + 0.0;
            }
        }
        return all;
    }
}
