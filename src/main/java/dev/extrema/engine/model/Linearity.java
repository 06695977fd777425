package dev.extrema.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where a graph stops being linear, or smooth. */
public final class Linearity {
    private Linearity() {}

    /** The first node that is not linear in the inputs that are free; -1 if there is none. */
    public static int firstNonlinear(Graph graph, IntPredicate free) {
        return bends(graph, free).nextSetBit(0);
    }

    /** The nodes whose own operation is not linear in the inputs that are free. */
    public static BitSet bends(Graph graph, IntPredicate free) {
        BitSet varies = graph.dependingOn(free);
        BitSet bends = new BitSet();
        varies.stream()
                .filter(node -> node >= graph.inputs() && !linear(graph, node, varies))
                .forEach(bends::set);
        bends.andNot(unequalRows(graph));
        return bends;
    }

    /** A constraint with != is a test for equality, and is as linear as its two sides. */
    private static BitSet unequalRows(Graph graph) {
        BitSet unequal = new BitSet();
        IntStream.range(0, graph.constraints())
                .filter(i -> graph.relation(i) == Relation.UNEQUAL)
                .forEach(i -> unequal.set(graph.constraint(i)));
        return unequal;
    }

    /** Which nodes are not linear in the inputs that are free. */
    public static BitSet nonlinear(Graph graph, IntPredicate free) {
        BitSet bends = unequalRows(graph);
        bends.and(graph.dependingOn(free));
        bends.or(bends(graph, free));
        return graph.downstreamOf(bends);
    }

    private static boolean linear(Graph graph, int node, BitSet varies) {
        Operation operation = graph.operation(node);
        if (operation == null) {
            return !varies.get(graph.left(node));
        }
        return switch (operation) {
            case ADD, SUBTRACT, NEGATE, STRICT_EXCESS -> true;
            case MULTIPLY -> !varies.get(graph.left(node)) || !varies.get(graph.right(node));
            case DIVIDE -> !varies.get(graph.right(node));
            default -> false;
        };
    }

    /** Whether no kink or step moves with the inputs that are real. */
    public static boolean smooth(Graph graph, IntPredicate real) {
        BitSet varies = graph.dependingOn(real);
        return varies.stream().filter(node -> node >= graph.inputs()).allMatch(node -> {
            Operation operation = graph.operation(node);
            return operation == null ? !varies.get(graph.left(node)) : operation.smooth();
        });
    }

    /** The nodes that feed a subscript, a condition or a rounding, where gradients say nothing of their effect. */
    public static BitSet feedingSteps(Graph graph) {
        BitSet unequal = unequalRows(graph);
        BitSet feeding = new BitSet();
        for (int node = graph.firstComputed; node < graph.nodes(); node++) {
            Operation operation = graph.operation(node);
            if (operation == null) {
                feeding.set(graph.left(node));
            } else if (!operation.smooth() && !operation.kinked() && !unequal.get(node)) {
                feeding.set(node);
            }
        }
        return upstreamOf(graph, feeding);
    }

    /** Which nodes are marked, or go into one that is. */
    public static BitSet upstreamOf(Graph graph, BitSet marked) {
        BitSet used = (BitSet) marked.clone();
        BitSet tablesOpened = new BitSet();
        for (int node = used.length() - 1; node >= graph.firstComputed; node = used.previousSetBit(node - 1)) {
            used.set(graph.left(node));
            if (!graph.isLookup(node)) {
                used.set(graph.right(node));
            } else if (!tablesOpened.get(graph.right(node))) {
                tablesOpened.set(graph.right(node));
                Arrays.stream(graph.candidates(node)).forEach(used::set);
            }
        }
        return used;
    }
}
