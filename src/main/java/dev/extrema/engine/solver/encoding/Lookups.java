package dev.extrema.engine.solver.encoding;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.solver.encoding.Inputs.Cases;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Branches, subscripts, and terms that become a table over the values of one variable. */
final class Lookups {
    private static final long MOST_STEPS_FOR_TABLES = 200_000_000;

    private final Graph graph;
    private final NodeKinds kinds;
    private final NodeUses uses;
    private final Draft draft;
    private final Inputs inputs;
    private long steps;

    Lookups(NodeKinds kinds, NodeUses uses, Draft draft, Inputs inputs) {
        graph = kinds.graph;
        this.kinds = kinds;
        this.uses = uses;
        this.draft = draft;
        this.inputs = inputs;
    }

    /** The formula's own value at each value of its variable, so that it agrees to the last digit. */
    Sum table(int node) {
        Cases cases = inputs.cases(kinds.source(node));
        double[] table = valuesOver(node, cases);
        for (int i = 0; i < table.length; i++) {
            if (Double.isInfinite(table[i]) && uses.mayBeInfinite.get(node)) {
                throw new Inexpressible("the term " + graph.describe(node) + " can be infinite");
            } else if (!Double.isFinite(table[i])) {
                forbidUnlessUnused(node, cases.literals().get(i));
                table[i] = Arrays.stream(table)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
            }
        }
        return draft.logic.among(cases.literals(), table);
    }

    private void forbidUnlessUnused(int node, Sum literal) {
        if (!uses.mayBeNaN.get(node)) {
            draft.add(Draft.atMost(literal, 0));
        }
    }

    private double[] valuesOver(int top, Cases cases) {
        Map<Integer, Double> values = new TreeMap<>();
        for (Deque<Integer> open = new ArrayDeque<>(List.of(top)); !open.isEmpty(); ) {
            int node = open.pop();
            if (kinds.varies.get(node) && values.put(node, 0.0) == null && node >= graph.inputs()) {
                int[] others = graph.isLookup(node) ? graph.candidates(node) : new int[] {graph.right(node)};
                open.push(graph.left(node));
                Arrays.stream(others).forEach(open::push);
                steps += others.length + 10L * cases.values().length;
            }
        }
        Draft.checkSize(steps / (MOST_STEPS_FOR_TABLES / Draft.MOST_TERMS));
        IntToDoubleFunction valueOf = node -> values.getOrDefault(node, kinds.value(node));
        return Arrays.stream(cases.values())
                .map(input -> {
                    values.replaceAll((node, old) -> node < graph.inputs() ? input : compute(node, valueOf));
                    return valueOf.applyAsDouble(top);
                })
                .toArray();
    }

    private double compute(int node, IntToDoubleFunction valueOf) {
        Operation operation = graph.operation(node);
        double a = valueOf.applyAsDouble(graph.left(node));
        if (operation == null) {
            return Double.isNaN(a) ? a : valueOf.applyAsDouble(graph.candidates(node)[(int) a]);
        }
        return operation.apply(a, valueOf.applyAsDouble(graph.right(node)));
    }

    /** A subscript counted from 0, which has a value only where it is whole and within the length. */
    Sum position(int node, Sum subscript, double length) {
        if (!uses.mayBeNaN.get(node)) {
            Sum whole = draft.column(new Enclosure(1, length), true, subscript::at);
            draft.add(Row.of(0, whole.minus(subscript), 0));
            return whole.plus(-1);
        }
        Sum whole = draft.logic.floor(subscript.plus(draft.isWhole(subscript) ? 0 : 0.5), false, Pressure.BOTH);
        return draft.logic
                .min(draft.logic.max(whole, Sum.ONE, Pressure.BOTH), Sum.of(length), Pressure.BOTH)
                .plus(-1);
    }

    Sum lookup(int node, IntFunction<Sum> sumOf) {
        int[] candidates = graph.candidates(node);
        int position = graph.left(node);
        Pressure pressure = uses.on(node);
        if (candidates.length == 2) {
            Sum second = Logic.not(draft.logic.zero(sumOf.apply(position), false, Pressure.BOTH));
            return draft.logic.either(second, sumOf.apply(candidates[1]), sumOf.apply(candidates[0]), pressure);
        }
        Cases cases = cases(position, candidates.length, sumOf);
        List<Sum> literals = new ArrayList<>();
        List<Sum> picks = new ArrayList<>();
        for (int i = 0; i < cases.values().length; i++) {
            if (Double.isNaN(cases.values()[i])) {
                forbidUnlessUnused(node, cases.literals().get(i));
            }
            // NaN counts as 0, and the value is then of no concern.
            literals.add(cases.literals().get(i));
            picks.add(draft.plain(sumOf.apply(candidates[(int) cases.values()[i]]), pressure));
        }
        if (picks.stream().allMatch(Sum::isConstant)) {
            return draft.logic.among(
                    literals, picks.stream().mapToDouble(Sum::constant).toArray());
        }
        Sum picked = draft.column(
                picks.stream().map(draft::range).reduce(Enclosure::hull).orElseThrow(),
                picks.stream().allMatch(draft::isWhole),
                at -> IntStream.range(0, picks.size())
                        .mapToDouble(i -> literals.get(i).at(at) * picks.get(i).at(at))
                        .sum());
        for (int i = 0; i < picks.size(); i++) {
            draft.add(Draft.against(pressure, picked, picks.get(i)).onlyIf(literals.get(i)));
        }
        return picked;
    }

    private Cases cases(int position, int length, IntFunction<Sum> sumOf) {
        if (kinds.source(position) >= 0) {
            Cases ofSource = inputs.cases(kinds.source(position));
            return new Cases(valuesOver(position, ofSource), ofSource.literals());
        }
        Sum sum = sumOf.apply(position);
        Enclosure range = draft.range(sum);
        int first = (int) Math.min(length - 1, Math.max(0, range.lower()));
        int last = (int) Math.max(first, Math.min(length - 1, range.upper()));
        double[] values = IntStream.rangeClosed(first, last).asDoubleStream().toArray();
        return new Cases(values, draft.logic.cases(sum, values));
    }
}
