package dev.extrema.engine.solver.convex;

import dev.extrema.engine.linalg.Cholesky;
import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.model.SparseJacobian;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Referee;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a run's best point optimal without a solver, where that can be done. One way is that the objective cannot be
 * lower anywhere within the bounds. The other is duality: with multipliers for the binding constraints, the least value
 * of the Lagrangian is a bound, and if the Lagrangian is convex, its gradient at the point says how low it can get.
 */
public final class Optimality {
    /** The gap that is accepted, as a share of the objective. */
    private static final double GAP = 1e-7;

    private static final double BINDS = 1e-6;

    /** A gradient that is this small beside the gradients that cancel in it is rounding. */
    private static final double NOISE = 1e-12;

    /** A curved Lagrangian is taken to fall by at most so many times what Newton's step promises. */
    private static final double CAUTION = 100;

    /** How much more a variable counts that nothing but its multipliers can hold: it is linear, and has no bound. */
    private static final double WEIGHT_OF_THE_OPEN = 1e3;

    private static final int MOST_ROUNDS = 6;

    private final Referee referee;
    private final Structure structure;
    private final Graph graph;
    private final double[] values;
    private final GraphPass pass;
    private final Enclosure[] ranges;
    private final Map<Integer, Double> lagrangian = new TreeMap<>();
    private String how = "The optimality conditions hold, and the model is convex as far as its constraints bind.";

    private Optimality(Referee referee, Point point) {
        this.referee = referee;
        structure = Objects.requireNonNull(referee.structure());
        graph = Objects.requireNonNull(structure.graph());
        values = new double[structure.size()];
        structure.valuesOf(point, values);
        pass = new GraphPass(graph);
        pass.compute(values);
        ranges = rangesOfNodes();
    }

    /** A constraint that compares one variable with a number counts as a bound. */
    private Enclosure[] rangesOfNodes() {
        double[] lower = new double[values.length];
        double[] upper = new double[values.length];
        Arrays.setAll(lower, j -> structure.axis(j).min());
        Arrays.setAll(upper, j -> structure.axis(j).max());
        for (int i = 0; i < graph.constraints(); i++) {
            Operation operation = graph.operation(node(i));
            boolean compares = operation == Operation.SUBTRACT || operation == Operation.STRICT_EXCESS;
            if (compares && graph.relation(i) != Relation.EQUAL && graph.relation(i) != Relation.UNEQUAL) {
                int less = graph.left(node(i));
                int more = graph.right(node(i));
                if (less < values.length && graph.isConstant(more)) {
                    upper[less] = Math.min(upper[less], Math.max(values[less], graph.constant(more)));
                } else if (more < values.length && graph.isConstant(less)) {
                    lower[more] = Math.max(lower[more], Math.min(values[more], graph.constant(less)));
                }
            }
        }
        return Enclosure.ofNodes(graph, lower, upper);
    }

    /** Ends the run if its best point can be proved. */
    public static void finishIfProved(Search search) {
        Proof proof = proofOfBest(search);
        if (proof != null) {
            search.referee().prove(proof);
            search.referee().finish();
        }
    }

    /** Null if there is none. */
    public static @Nullable Proof proofOfBest(Search search) {
        Shape shape = search.shape();
        return search.best().feasible() && shape.repeatable()
                ? new Optimality(search.referee(), search.best()).prove(shape.discrete() == 0)
                : null;
    }

    private @Nullable Proof prove(boolean allReal) {
        int objective = graph.row(0);
        double cost = structure.sign() * pass.value(objective);
        double floor = structure.sign() > 0 ? ranges[objective].lower() : -ranges[objective].upper();
        double rounding = 1e-15 * pass.size(objective);
        if (Math.abs(cost - floor) <= rounding) {
            how = "The objective cannot be better anywhere within the bounds.";
            return proof(cost, 0);
        }
        double gap = allReal ? dualityGap() : Double.NaN;
        return gap <= GAP * Math.min(Math.abs(cost), variation()) + rounding ? proof(cost, Math.max(0, gap)) : null;
    }

    /** How much of the objective moves with the variables, so that a large constant excuses nothing. */
    private double variation() {
        double[] gradient = new double[values.length];
        pass.gradient(graph.row(0), gradient);
        double linear = IntStream.range(0, values.length)
                .mapToDouble(j -> Math.abs(gradient[j] * values[j]))
                .sum();
        return Math.max(linear, 1e-4 * Math.abs(pass.value(graph.row(0))));
    }

    private Proof proof(double cost, double gap) {
        double share = gap < GAP * Math.abs(cost) ? gap / Math.abs(cost) : 0;
        return new Proof(Proof.Status.OPTIMAL, structure.sign() * (cost - share * Math.abs(cost)) + 0.0, share)
                .because(how);
    }

    private int node(int constraint) {
        return graph.row(graph.objectives() + constraint);
    }

    /** NaN if the Lagrangian is not convex. */
    private double dualityGap() {
        Convexity convexity = new Convexity(graph, ranges, values.length);
        double slack = balance();
        double[][] byLogarithms = null;
        if (!convexity.holdsFor(lagrangian)) {
            Map<Integer, Double> constraints = new TreeMap<>(lagrangian);
            constraints.merge(
                    graph.row(0), -structure.sign(), (weight, own) -> weight + own == 0 ? null : weight + own);
            byLogarithms = Posynomials.hessian(graph, ranges, values, structure.sign(), constraints);
            if (byLogarithms == null) {
                return Double.NaN;
            }
            how = "The model is convex in the logarithms of its variables, and the optimality conditions hold.";
        }
        double[] gradient = new double[values.length];
        double[] cancelling = new double[values.length];
        lagrangian.forEach((node, weight) -> {
            pass.gradient(node, gradient);
            Arrays.setAll(cancelling, j -> cancelling[j] + Math.abs(weight * gradient[j]));
        });
        lagrangian.forEach(pass::weigh);
        pass.gradient(gradient);
        double gap = slack;
        double negligible = GAP * variation() / (10 * values.length);
        for (int j = 0; j < gradient.length; j++) {
            double room = gradient[j] > 0 ? values[j] - ranges[j].lower() : ranges[j].upper() - values[j];
            if (byLogarithms != null && gradient[j] != 0) {
                room = Math.abs(StrictMath.log((gradient[j] > 0 ? ranges[j].lower() : ranges[j].upper()) / values[j]));
                gradient[j] *= values[j];
                cancelling[j] *= values[j];
            }
            if (Math.abs(gradient[j]) * room <= negligible) {
                gap += Math.abs(gradient[j]) * room;
                gradient[j] = 0;
            } else if (Math.abs(gradient[j]) <= NOISE * cancelling[j]) {
                gradient[j] = 0;
            }
        }
        if (Arrays.stream(gradient).allMatch(rate -> rate == 0)) {
            return gap;
        }
        return !convexity.affordsHessian()
                ? Double.NaN
                : gap + fall(byLogarithms == null ? hessian(convexity) : byLogarithms, gradient);
    }

    private double[][] hessian(Convexity convexity) {
        lagrangian.forEach(pass::weigh);
        double[][] hessian = convexity.hessian(pass);
        IntStream.range(0, graph.constraints())
                .filter(i -> graph.relation(i) == Relation.EQUAL && convexity.isLinear(node(i)))
                .forEach(i -> addSquareOf(node(i), hessian));
        return hessian;
    }

    private static double fall(double[][] hessian, double[] gradient) {
        double[] scales = new double[gradient.length];
        Cholesky cholesky = Convexity.factor(hessian, scales);
        if (cholesky == null) {
            return Double.NaN;
        }
        Arrays.setAll(gradient, j -> gradient[j] == 0 ? 0 : gradient[j] / scales[j]);
        cholesky.solveLower(gradient);
        return CAUTION * Matrices.dot(gradient, gradient) / 2;
    }

    /** The square of a linear equality is convex and 0 at every feasible point, so the Lagrangian may have it too. */
    private void addSquareOf(int row, double[][] hessian) {
        double[] gradient = new double[values.length];
        pass.gradient(row, gradient);
        int[] used = IntStream.range(0, gradient.length)
                .filter(j -> gradient[j] != 0)
                .toArray();
        double length = Arrays.stream(used)
                .filter(j -> hessian[j][j] > 0)
                .mapToDouble(j -> gradient[j] * gradient[j] / hessian[j][j])
                .sum();
        for (int i = 0; i < used.length && length > 0 && Double.isNaN(structure.givenTolerance()); i++) {
            for (int j : used) {
                hessian[used[i]][j] += gradient[used[i]] * gradient[j] / length;
            }
        }
    }

    /** Finds the multipliers by least squares, and returns by how much the Lagrangian is below the objective. */
    private double balance() {
        double band = Double.isNaN(structure.givenTolerance()) ? 0 : structure.givenTolerance();
        List<Integer> binding = new ArrayList<>(IntStream.range(0, graph.constraints())
                .filter(i -> graph.relation(i) == Relation.EQUAL || pass.value(node(i)) >= -BINDS * pass.size(node(i)))
                .boxed()
                .toList());
        double[] scales = scales();
        SparseJacobian jacobian = new SparseJacobian(binding.size(), values.length);
        double[] multipliers = new double[graph.constraints()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            jacobian.clear();
            binding.forEach(i -> jacobian.addRow(pass, node(i), scales));
            double[] rest = new double[values.length];
            pass.gradient(graph.row(0), rest);
            Arrays.setAll(rest, j -> -structure.sign() * rest[j] * scales[j]);
            double steepness = Math.sqrt(Matrices.dot(rest, rest));
            double[] weights = new double[binding.size()];
            jacobian.solveTransposed(rest, weights);
            Arrays.fill(multipliers, 0);
            for (int row = 0; row < weights.length; row++) {
                multipliers[binding.get(row)] =
                        Math.abs(weights[row]) > NOISE * steepness ? weights[row] / jacobian.length(row) : 0;
            }
            if (!binding.removeIf(i -> graph.relation(i) != Relation.EQUAL && multipliers[i] < 0)
                    || referee.stopped()) {
                break;
            }
        }
        lagrangian.put(graph.row(0), structure.sign());
        double slack = 0;
        for (int i : binding) {
            if (multipliers[i] != 0) {
                lagrangian.merge(node(i), multipliers[i], Double::sum);
                slack += (graph.relation(i) == Relation.EQUAL ? band * Math.abs(multipliers[i]) : 0)
                        - multipliers[i] * pass.value(node(i));
            }
        }
        return slack;
    }

    /** 0 for a variable on a bound, which takes up what is left of its gradient. */
    private double[] scales() {
        BitSet curved = Linearity.upstreamOf(graph, Linearity.bends(graph, j -> true));
        double[] scales = new double[values.length];
        for (int j = 0; j < scales.length; j++) {
            Axis axis = structure.axis(j);
            double size = values[j] != 0 ? Math.abs(values[j]) : Math.min(1, axis.typical());
            boolean free = values[j] > axis.min() && values[j] < axis.max();
            scales[j] = !free ? 0 : axis.open() && !curved.get(j) ? WEIGHT_OF_THE_OPEN * size : size;
        }
        return scales;
    }
}
