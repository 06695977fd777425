package dev.extrema.engine.calculus.internal;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where a graph stops being linear, or smooth. */
public final class Linearity {
    private Linearity() {}

    /** The first node that is not linear in the inputs that are free; -1 if there is none. */
    public static int firstNonlinear(Graph graph, IntPredicate free) {
        BitSet varies = graph.dependingOn(free);
        // A constraint with != is a test for equality, and is as linear as its two sides.
        BitSet unequal = new BitSet();
        IntStream.range(0, graph.constraints())
                .filter(i -> graph.relation(i) == Relation.UNEQUAL)
                .forEach(i -> unequal.set(graph.row(graph.objectives() + i)));
        return varies.stream()
                .filter(node -> node >= graph.inputs() && !unequal.get(node) && !linear(graph, node, varies))
                .findFirst()
                .orElse(-1);
    }

    /** Which nodes are not linear in the inputs that are free. */
    public static BitSet nonlinear(Graph graph, IntPredicate free) {
        BitSet varies = graph.dependingOn(free);
        BitSet bends = new BitSet();
        varies.stream()
                .filter(node -> node >= graph.inputs() && !linear(graph, node, varies))
                .forEach(bends::set);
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
}
