package dev.extrema.engine.solver.encoding;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each needed node of a graph as a sum of a draft's columns. */
final class NodeSums {
    /** A longer sum that is used twice gets a column, or a running total would be written out in every row. */
    private static final int LONGEST_SHARED = 100;

    private record Weighed(int node, double weight) {}

    private final Graph graph;
    private final NodeKinds kinds;
    private final NodeUses uses;
    private final Draft draft;
    private final Inputs inputs;
    private final Lookups lookups;
    private final Map<Integer, Sum> known = new HashMap<>();

    NodeSums(NodeKinds kinds, NodeUses uses, Draft draft, Inputs inputs, Runnable checkStop) {
        graph = kinds.graph;
        this.kinds = kinds;
        this.uses = uses;
        this.draft = draft;
        this.inputs = inputs;
        lookups = new Lookups(kinds, uses, draft, inputs);
        for (int node = graph.inputs(); node < graph.nodes(); node++) {
            if (uses.on(node) == Pressure.NONE || !kinds.varies.get(node)) {
                continue;
            }
            if (kinds.bends.get(node)) {
                known.put(node, checked(node, bend(node)));
                checkStop.run();
            } else if (uses.shared.get(node)) {
                Sum sum = of(node);
                boolean isLong = sum.length() > LONGEST_SHARED && draft.depth(sum) == 0;
                known.put(
                        node,
                        isLong
                                ? draft.named(sum.withoutConstant(), Pressure.BOTH)
                                        .plus(sum.constant())
                                : sum);
            }
        }
    }

    /** Walks down the linear operations, without recursion, since a sum of n terms is n deep. */
    Sum of(int top) {
        Sum.Builder sum = new Sum.Builder();
        Deque<Weighed> open = new ArrayDeque<>(List.of(new Weighed(top, 1)));
        while (!open.isEmpty()) {
            Weighed next = open.pop();
            int node = next.node;
            if (!kinds.varies.get(node)) {
                sum.addConstant(next.weight * kinds.value(node));
            } else if (node < graph.inputs()) {
                sum.add(inputs.sum(node), next.weight);
            } else if (known.containsKey(node)) {
                sum.add(known.get(node), next.weight);
            } else {
                split(node, next.weight, open);
            }
        }
        return checked(top, sum.build());
    }

    private void split(int node, double weight, Deque<Weighed> open) {
        Operation operation = graph.operation(node);
        int a = graph.left(node);
        int b = graph.right(node);
        if (operation == null) {
            open.push(new Weighed(kinds.picked(node), weight));
            return;
        }
        switch (operation) {
            case MULTIPLY ->
                open.push(
                        kinds.varies.get(a)
                                ? new Weighed(a, weight * kinds.value(b))
                                : new Weighed(b, weight * kinds.value(a)));
            case DIVIDE -> open.push(new Weighed(a, weight / kinds.value(b)));
            case NEGATE -> open.push(new Weighed(a, -weight));
            case SNAP -> open.push(new Weighed(a, weight));
            default -> {
                open.push(new Weighed(a, weight));
                open.push(new Weighed(b, operation == Operation.ADD ? weight : -weight));
            }
        }
    }

    private Sum checked(int node, Sum sum) {
        if (!Double.isFinite(sum.constant()) || !Arrays.stream(sum.weights()).allMatch(Double::isFinite)) {
            throw new Inexpressible("the term " + graph.describe(node) + " holds a number that is not finite");
        }
        return sum;
    }

    private Sum bend(int node) {
        Operation operation = graph.operation(node);
        if (kinds.tabulated.get(node)) {
            return lookups.table(node);
        } else if (operation == null) {
            return lookups.lookup(node, this::of);
        }
        Sum a = of(graph.left(node));
        Sum b = operation.arity == 2 ? of(graph.right(node)) : a;
        Pressure pressure = uses.on(node);
        Pressure reversed = pressure.reversed();
        boolean blurred = kinds.blurred(graph.left(node)) || kinds.blurred(graph.right(node));
        blurred &= !kinds.continuous.get(node);
        return switch (operation) {
            case LESS, AT_MOST -> draft.logic.negative(a.minus(b), operation == Operation.LESS, blurred, pressure);
            case GREATER, AT_LEAST ->
                draft.logic.negative(b.minus(a), operation == Operation.GREATER, blurred, pressure);
            case EQUAL -> draft.logic.zero(a.minus(b), blurred, pressure);
            case UNEQUAL -> Logic.not(draft.logic.zero(a.minus(b), blurred, reversed));
            case NOT -> draft.logic.zero(a, blurred, pressure);
            case AND ->
                draft.logic.and(
                        Logic.not(draft.logic.zero(a, blurred, reversed)),
                        Logic.not(draft.logic.zero(b, blurred, reversed)));
            case OR ->
                Logic.not(draft.logic.and(
                        draft.logic.zero(a, blurred, reversed), draft.logic.zero(b, blurred, reversed)));
            case MAX -> draft.logic.max(a, b, pressure);
            case MIN -> draft.logic.min(a, b, pressure);
            case ABS -> size(a, pressure);
            case SIGN ->
                draft.logic
                        .negative(a.times(-1), true, blurred, pressure)
                        .minus(draft.logic.negative(a, true, blurred, reversed));
            case FLOOR -> draft.logic.floor(a, blurred, pressure);
            case CEIL -> draft.logic.floor(a.times(-1), blurred, reversed).times(-1);
            case ROUND -> round(a, blurred, pressure);
            case MOD -> remainder(node, a, b);
            case POSITION -> lookups.position(node, a, b.constant());
            default -> new Curves(draft, uses, graph, node).apply(operation, a, b, pressure);
        };
    }

    private Sum size(Sum a, Pressure pressure) {
        int before = draft.columns.size();
        Sum size = draft.logic.max(a, a.times(-1), pressure);
        if (size.length() == 1 && size.columns()[0] >= before) {
            Column column = draft.columns.get(size.columns()[0]);
            draft.columns.set(size.columns()[0], column.within(0, column.upper()));
        }
        return size;
    }

    /** Halves go away from zero. */
    private Sum round(Sum a, boolean blurred, Pressure pressure) {
        Sum negative = draft.logic.negative(a, true, false, Pressure.BOTH);
        Sum up = draft.range(a).upper() < 0 ? Sum.ZERO : draft.logic.floor(a.plus(0.5), blurred, pressure);
        Sum down = draft.range(a).lower() >= 0
                ? Sum.ZERO
                : draft.logic
                        .floor(a.times(-1).plus(0.5), blurred, pressure.reversed())
                        .times(-1);
        return draft.logic.either(negative, down, up, pressure);
    }

    private Sum remainder(int node, Sum a, Sum b) {
        Curves curves = new Curves(draft, uses, graph, node);
        boolean blurred = !kinds.continuous.get(node) && !kinds.exact.get(node);
        Sum quotient = b.isConstant() ? a.times(1 / b.constant()) : curves.apply(Operation.DIVIDE, a, b, Pressure.BOTH);
        Sum times = draft.logic.floor(checked(node, quotient), blurred, Pressure.BOTH);
        return a.minus(curves.apply(Operation.MULTIPLY, b, times, Pressure.BOTH));
    }
}
