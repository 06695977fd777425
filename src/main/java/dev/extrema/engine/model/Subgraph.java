package dev.extrema.engine.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One node of a graph with all that it is computed from, so that it can be tried alone. For one thread. */
public final class Subgraph {
    private static final int MOST_TERMS = 20;

    /** A constant plus a weight times each of a few inputs. */
    public record Affine(double constant, Map<Integer, Double> weights) {
        /** This plus a multiple of another. */
        public Affine plus(double factor, Affine other) {
            Map<Integer, Double> sum = new HashMap<>(weights);
            other.weights.forEach((input, weight) -> sum.merge(input, factor * weight, Double::sum));
            sum.values().removeIf(weight -> weight == 0);
            return new Affine(constant + factor * other.constant, sum);
        }
    }

    private static final Affine ZERO = new Affine(0, Map.of());

    private final Graph graph;

    /** In the graph's order, so that operands come first. */
    private final int[] nodes;

    public Subgraph(Graph graph, int root) {
        this.graph = graph;
        Set<Integer> seen = new HashSet<>(Set.of(root));
        Deque<Integer> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            operands(open.pop()).filter(seen::add).forEach(open::push);
        }
        nodes = seen.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** The nodes whose values follow these inputs without a jump between, so that they have a derivative. */
    public static BitSet differentiable(Graph graph, BitSet inputs) {
        BitSet differentiable = (BitSet) inputs.clone();
        Map<Integer, Boolean> tables = new HashMap<>();
        for (int node = graph.firstComputed; node < graph.nodes(); node++) {
            int[] candidates = graph.isLookup(node) ? graph.candidates(node) : null;
            differentiable.set(
                    node,
                    candidates != null
                            ? tables.computeIfAbsent(
                                    graph.right(node),
                                    table -> Arrays.stream(candidates).anyMatch(differentiable::get))
                            : !isStep(graph, node)
                                    && (differentiable.get(graph.left(node)) || differentiable.get(graph.right(node))));
        }
        return differentiable;
    }

    /** Whether the node is level but for its jumps, as a comparison is. */
    public static boolean isStep(Graph graph, int node) {
        Operation operation = graph.operation(node);
        return operation != null
                && switch (operation) {
                    case SIGN, FLOOR, CEIL, ROUND -> true;
                    default -> operation.logical();
                };
    }

    private IntStream operands(int node) {
        if (node < graph.firstComputed) {
            return IntStream.empty();
        }
        return graph.isLookup(node)
                ? IntStream.concat(IntStream.of(graph.left(node)), Arrays.stream(graph.candidates(node)))
                : IntStream.of(graph.left(node), graph.right(node));
    }

    public int size() {
        return nodes.length;
    }

    public IntStream inputs() {
        return Arrays.stream(nodes).takeWhile(node -> node < graph.inputs());
    }

    /** @param values one for each node of the graph; the inputs are read, and the subgraph's other nodes overwritten */
    public double compute(double[] values) {
        for (int node : nodes) {
            Operation operation = graph.operation(node);
            if (operation != null) {
                values[node] = operation.apply(values[graph.left(node)], values[graph.right(node)]);
            } else if (graph.isLookup(node)) {
                double place = values[graph.left(node)];
                values[node] = Double.isNaN(place) ? place : values[graph.candidates(node)[(int) place]];
            } else if (graph.isConstant(node)) {
                values[node] = graph.constant(node);
            }
        }
        return values[nodes[nodes.length - 1]];
    }

    /** By node, each short affine part that an operation which is not affine takes as an operand. */
    public Map<Integer, Affine> affineOperands() {
        Map<Integer, Affine> all = new HashMap<>();
        Map<Integer, Affine> operands = new HashMap<>();
        for (int node : nodes) {
            Affine form = affine(node, all);
            if (form == null) {
                operands(node).filter(all::containsKey).forEach(operand -> operands.put(operand, all.get(operand)));
            } else if (form.weights.size() <= MOST_TERMS) {
                all.put(node, form);
            }
        }
        return operands;
    }

    private @Nullable Affine affine(int node, Map<Integer, Affine> known) {
        if (node < graph.firstComputed) {
            return graph.isConstant(node)
                    ? new Affine(graph.constant(node), Map.of())
                    : new Affine(0, Map.of(node, 1.0));
        }
        Operation operation = graph.operation(node);
        Affine left = known.get(graph.left(node));
        Affine right = known.get(graph.right(node));
        if (operation == null || left == null || right == null) {
            return null;
        }
        return switch (operation) {
            case ADD -> left.plus(1, right);
            case SUBTRACT -> left.plus(-1, right);
            case NEGATE -> ZERO.plus(-1, left);
            case MULTIPLY ->
                left.weights.isEmpty()
                        ? ZERO.plus(left.constant, right)
                        : right.weights.isEmpty() ? ZERO.plus(right.constant, left) : null;
            case DIVIDE -> right.weights.isEmpty() ? ZERO.plus(1 / right.constant, left) : null;
            default -> null;
        };
    }
}
