package dev.extrema.engine.formula;

import dev.extrema.engine.formula.syntax.Indices;
import dev.extrema.engine.formula.syntax.Scope;
import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.formula.tree.Node.Link;
import dev.extrema.engine.formula.tree.Range;
import dev.extrema.engine.formula.tree.Table;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Walks through one evaluation knowing only the variables' ranges. That bounds the operations of every real evaluation,
 * computes what the data alone decides, and finds the empty cells that would be used and the subscripts that would be out
 * of range at every point. Any other bad subscript makes its point invalid.
 */
final class DryRun {
    private static final double LARGEST_INDEX = 1e9;

    /** A formula uses elements of a definition that are yet to be stored. */
    static final class Unready extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient List<Integer> slots;

        Unready(List<Integer> slots) {
            super(null, null, false, false);
            this.slots = slots;
        }
    }

    private enum Reach {
        /** Every evaluation comes here. */
        CERTAIN,
        POSSIBLE,
        /** It is computed, but an {@code and} or {@code or} has been decided without it. */
        IGNORED;

        Reach unless(boolean sure) {
            return sure || this == IGNORED ? this : POSSIBLE;
        }
    }

    private record Candidates(Table table, List<Range> subscripts) {}

    private final Map<Integer, Range> slots = new HashMap<>(Map.of(Scope.TIME_SLOT, Range.ANY));
    private final BitSet ofData = new BitSet();
    private final List<Node.Loop> loops = new ArrayList<>();
    private final int[] indices = new int[FormulaLimits.MOST_LOOPS];
    private final IdentityHashMap<Node.Loop, int[]> widest = new IdentityHashMap<>();
    private final Set<Integer> awaited = new LinkedHashSet<>();
    private final Set<Candidates> withoutGaps = new HashSet<>();
    private final OperationCount operations =
            new OperationCount(() -> loops.isEmpty() ? 1 : loops.get(0).column());
    private Indices writtenFor = Indices.NONE;
    private int storing;
    private boolean sawVariable;
    private boolean readsAhead;

    /**
     * Takes the problem's formulas in the order of their evaluation.
     *
     * @return its value if the data alone decides it, and else NaN
     */
    double check(Node.Store formula, Indices indices) {
        long before = operations.eachEvaluation();
        storing = formula.slot();
        Range range = walk(formula.value(), indices, Reach.CERTAIN);
        remember(formula.slot(), range);
        if (sawVariable || !range.exact()) {
            return Double.NaN;
        }
        operations.setAside(before);
        return range.min();
    }

    /** A formula's value if the data alone decides it, and else NaN. */
    double fromData(Node formula, Indices indices) {
        long before = operations.eachEvaluation();
        try {
            Range range = walk(formula, indices, Reach.POSSIBLE);
            operations.setAside(before);
            return !sawVariable && range.exact() ? range.min() : Double.NaN;
        } catch (Unready unready) {
            return Double.NaN;
        }
    }

    /** Lets a slot be used whose formula is faulty. */
    void giveUp(int slot) {
        slots.putIfAbsent(slot, Range.ANY);
    }

    /** The most that one evaluation takes. */
    long operations() {
        return operations.eachEvaluation();
    }

    /** Whether a variable subscript may reach an element that is stored later. */
    boolean readsAhead() {
        return readsAhead;
    }

    /** The first and last value that a loop's index can have. */
    int[] widest(Node.Loop loop) {
        return widest.getOrDefault(loop, new int[] {1, 0});
    }

    private Range walk(Node formula, Indices indices, Reach reach) {
        loops.clear();
        awaited.clear();
        writtenFor = indices;
        sawVariable = false;
        long before = operations.eachEvaluation();
        Range range = Range.ANY;
        try {
            range = operations.exceeded() ? range : visit(formula, reach);
        } catch (FormulaError error) {
            if (awaited.isEmpty()) {
                throw error;
            }
        }
        if (!awaited.isEmpty()) {
            operations.setAside(before);
            throw new Unready(List.copyOf(awaited));
        }
        return range;
    }

    private void remember(int slot, Range range) {
        slots.put(slot, range);
        ofData.set(slot, !sawVariable);
    }

    private Range visit(Node node, Reach reach) {
        operations.add(node instanceof Node.Unary unary ? unary.operation().cost() : 1);
        if (node instanceof Node.Constant constant) {
            return Range.of(constant.value());
        } else if (node instanceof Node.Value value) {
            sawVariable |= reach != Reach.IGNORED;
            return new Range(value.min(), value.max());
        } else if (node instanceof Node.Index index) {
            return Range.of(indices[index.depth()]);
        } else if (node instanceof Node.Slot slot) {
            return slot(slot.slot(), reach);
        } else if (node instanceof Node.Store store) {
            Range range = visit(store.value(), reach);
            remember(store.slot(), range);
            return range;
        } else if (node instanceof Node.Unary unary) {
            return Range.of(unary.operation(), visit(unary.operand(), reach), Range.of(0));
        } else if (node instanceof Node.Chain chain) {
            return chain(chain, reach);
        } else if (node instanceof Node.Element element) {
            return element(element, reach);
        } else if (node instanceof Node.Conditional conditional) {
            return conditional(conditional, reach);
        }
        return loop((Node.Loop) node, reach);
    }

    private Range slot(int slot, Reach reach) {
        Range range = slots.get(slot);
        if (reach != Reach.IGNORED) {
            sawVariable |= !ofData.get(slot);
            if (range == null) {
                awaited.add(slot);
            }
        }
        return range == null ? Range.ANY : range;
    }

    private Range chain(Node.Chain chain, Reach reach) {
        Range result = visit(chain.first(), reach);
        for (Link link : chain.links()) {
            Operation operation = link.operation();
            boolean guarded = operation == Operation.AND || operation == Operation.OR;
            Reach next = result.decides(operation) ? Reach.IGNORED : reach.unless(!guarded);
            result = Range.of(operation, result, visit(link.operand(), next));
        }
        return result;
    }

    private Range element(Node.Element element, Reach reach) {
        Table table = element.table();
        Range[] ranges = new Range[element.subscripts().size()];
        double[] subscripts = new double[ranges.length];
        boolean exact = true;
        for (int axis = 0; axis < ranges.length; axis++) {
            ranges[axis] = visit(element.subscripts().get(axis), reach);
            subscripts[axis] = ranges[axis].min();
            exact &= ranges[axis].exact();
        }
        int position = exact ? table.position(subscripts) : -1;
        if (exact && position < 0 && reach == Reach.CERTAIN) {
            throw table.outOfRange(subscripts, element.column(), circumstances());
        } else if (reach == Reach.IGNORED || position < 0) {
            if (!exact && reach != Reach.IGNORED) {
                checkCandidates(element, List.of(ranges));
            }
            return Range.ANY;
        }
        table.refuseGap(position, element.column());
        return visit(table.at(position), reach);
    }

    /** Looks at each element that subscripts which vary could pick. */
    private void checkCandidates(Node.Element element, List<Range> subscripts) {
        Table table = element.table();
        if (table.unfinished) {
            readsAhead = true;
            int[] candidates = table.positions(subscripts);
            operations.addOnce(candidates.length);
            // Where it could pick itself there is no order that is sure to do, and only earlier elements have a value.
            if (subscripts.stream().allMatch(range -> range.within(LARGEST_INDEX))
                    && Arrays.binarySearch(candidates, storing - table.offset) < 0) {
                Arrays.stream(candidates).forEach(position -> slot(table.offset + position, Reach.POSSIBLE));
            }
        } else if (table.gaps != null && !table.guarded && withoutGaps.add(new Candidates(table, subscripts))) {
            operations.addOnce(table.positions(subscripts).length);
            table.refuseGaps(subscripts, element.column());
        }
    }

    private String circumstances() {
        StringJoiner when = new StringJoiner(", ", " (reached at ", ")").setEmptyValue("");
        if (!writtenFor.show().isEmpty()) {
            when.add(writtenFor.show());
        }
        for (int depth = 0; depth < loops.size(); depth++) {
            IndexSet set = loops.get(depth).set();
            when.add(loops.get(depth).index() + " = "
                    + (set == null
                            ? String.valueOf(indices[depth])
                            : set.labels().get(indices[depth] - 1)));
        }
        return when.toString();
    }

    private Range conditional(Node.Conditional conditional, Reach reach) {
        Range condition = visit(conditional.condition(), reach);
        if (condition.exact()) {
            return visit(condition.min() == 0 ? conditional.otherwise() : conditional.then(), reach);
        }
        Range then = visit(conditional.then(), reach.unless(false));
        Range otherwise = visit(conditional.otherwise(), reach.unless(false));
        return condition.finite() ? then.hull(otherwise) : Range.ANY;
    }

    private Range loop(Node.Loop loop, Reach reach) {
        Range from = visit(loop.from(), reach);
        Range to = visit(loop.to(), reach);
        if (!from.within(LARGEST_INDEX) || !to.within(LARGEST_INDEX)) {
            throw new FormulaError(
                    loop.column(),
                    "the ends of a sum must be sure to stay within 1e9 of 0; "
                            + "build them from numbers, indices and bounded variables with + - * /");
        }
        if (!(loop.from() instanceof Node.Constant && loop.to() instanceof Node.Constant)) {
            widest.merge(loop, new int[] {(int) Math.ceil(from.min()), (int) Math.floor(to.max())}, (a, b) ->
                    new int[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
        }
        int depth = loops.size();
        loops.add(loop);
        if (to.max() - from.min() > FormulaLimits.MOST_OPERATIONS) {
            operations.add((long) (to.max() - from.min()));
        }
        Range result = Range.of(Node.Loop.identity(loop.fold()));
        for (int i = (int) Math.ceil(from.min()); i <= to.max(); i++) {
            indices[depth] = i;
            result = Range.of(loop.fold(), result, visit(loop.body(), reach.unless(i >= from.max() && i <= to.min())));
        }
        loops.remove(depth);
        return from.exact() && to.exact() ? result : Range.ANY;
    }
}
