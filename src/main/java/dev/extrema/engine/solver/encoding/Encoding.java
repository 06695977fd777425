package dev.extrema.engine.solver.encoding;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Tolerances;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A question about formulas as a program, in the user's units. The program may admit more than the formulas do: it
 * cannot tell {@code <} from {@code <=} among reals, nor see how a decimal rounds at a step. Where that lets a solution
 * through, it can {@link #learn}.
 */
public final class Encoding {
    /** More than the referee allows an inequality for rounding, as a share of its terms. */
    private static final double SURELY = 2e-14;

    private final Structure structure;
    private final Question question;
    private final Graph graph;
    private final NodeKinds kinds;
    private final NodeUses uses;
    private final Draft draft = new Draft();
    private final Inputs inputs;
    private final NodeSums sums;
    private final Sum cost;
    private final Set<String> lessons = new HashSet<>();

    /**
     * @param checkStop called now and then, and may throw
     * @throws Inexpressible with the term that SCIP cannot take
     */
    public Encoding(Structure structure, Question question, Runnable checkStop) {
        this.structure = structure;
        this.question = question;
        kinds = new NodeKinds(structure, question);
        graph = kinds.graph;
        uses = new NodeUses(kinds);
        int[] objectives = IntStream.range(0, graph.objectives())
                .filter(k -> question.weights()[k] != 0 || Double.isFinite(question.caps()[k]))
                .toArray();
        Arrays.stream(objectives).forEach(k -> uses.press(graph.row(k), Pressure.DOWN.through(structure.sign(k))));
        question.constraints().stream().forEach(i -> uses.press(node(i), pressureOn(i)));
        uses.spread();
        inputs = new Inputs(structure, question, draft);
        sums = new NodeSums(kinds, uses, draft, inputs, checkStop);
        question.constraints().stream().forEach(this::addConstraint);
        Sum.Builder weighted = new Sum.Builder();
        for (int k : objectives) {
            Sum objective = ConvexForm.asSquares(draft, sums.of(graph.row(k)).times(structure.sign(k)));
            weighted.add(objective, question.weights()[k]);
            if (Double.isFinite(question.caps()[k])) {
                draft.add(Draft.atMost(objective, question.caps()[k]));
            }
        }
        cost = weighted.build();
    }

    private int node(int constraint) {
        return graph.row(graph.objectives() + constraint);
    }

    private Pressure pressureOn(int constraint) {
        return graph.relation(constraint) == Relation.EQUAL
                ? Pressure.DOWN.through(kinds.ranges[node(constraint)].sign())
                : Pressure.DOWN;
    }

    private void addConstraint(int i) {
        if (!kinds.varies.get(node(i))) {
            draft.add(Draft.atMost(isBroken(i, kinds.fixed) ? Sum.ONE : Sum.ZERO, 0));
            return;
        }
        Sum sum = sums.of(node(i));
        if (graph.relation(i) != Relation.EQUAL) {
            draft.add(Draft.atMost(ConvexForm.asSquares(draft, sum), 0)
                    .strictly(graph.relation(i).strict()));
            return;
        }
        double band = structure.givenTolerance();
        if (Double.isNaN(band)) {
            // No variable can close the gap that the referee allows between decimals.
            boolean decimals = !kinds.continuous.get(node(i)) && !kinds.exact.get(node(i));
            double terms = Math.abs(sum.constant())
                    + Arrays.stream(sum.weights()).map(Math::abs).min().orElse(0);
            band = decimals ? 2 * Tolerances.EQUALITY * terms : 0;
        }
        Pressure pressure = pressureOn(i);
        draft.add(Row.of(pressure.up() ? -band : NEGATIVE_INFINITY, sum, pressure.down() ? band : -NEGATIVE_INFINITY));
    }

    public Minlp program() {
        return new Minlp(List.copyOf(draft.columns), List.copyOf(draft.rows), cost);
    }

    /** The least that the cost can be within the columns' bounds. */
    public double leastCost() {
        return draft.range(cost).lower();
    }

    /** The step between the values that the cost can take; NaN if there is none. */
    public double costStep() {
        return WholeRows.unit(cost, draft.columns);
    }

    /** The program's columns at the user's values. */
    public double[] columns(double[] values) {
        return inputs.columns(values);
    }

    /** How the user's values change along a direction. */
    public double[] moves(double[] direction) {
        return IntStream.range(0, structure.size())
                .mapToDouble(j -> inputs.sum(j).withoutConstant().at(direction))
                .toArray();
    }

    /** The user's values at a solution. */
    public double[] values(double[] columns) {
        return inputs.values(columns);
    }

    /**
     * Shuts a solution out where terms of its discrete variables are not what the program took them for: a step falls
     * the other way, or a constraint breaks in its last digits. The program then has more rows and columns.
     *
     * @return whether there was such a term
     */
    public boolean learn(double[] solution) {
        GraphPass pass = new GraphPass(graph);
        pass.compute(values(solution));
        int before = lessons.size();
        kinds.bends.stream().filter(this::isDiscreteStep).forEach(node -> {
            double value = pass.value(node);
            double excess = sums.of(node).at(solution) - value;
            Pressure pressure = uses.on(node);
            if (excess < -1e-6 ? pressure.down() : excess > 1e-6 && pressure.up()) {
                teach(node, pass, Row.of(value, draft.plain(sums.of(node), Pressure.BOTH), value));
            }
        });
        question.constraints().stream()
                .filter(i -> !kinds.continuous.get(node(i)) && isBroken(i, pass))
                .forEach(i -> teach(node(i), pass, null));
        return lessons.size() > before;
    }

    private boolean isDiscreteStep(int node) {
        Operation operation = graph.operation(node);
        return uses.on(node) != Pressure.NONE
                && !kinds.continuous.get(node)
                && !kinds.tabulated.get(node)
                && operation != null
                && !operation.smooth()
                && !operation.kinked();
    }

    private boolean isBroken(int constraint, GraphPass pass) {
        double value = pass.value(node(constraint));
        double size = pass.size(node(constraint));
        if (graph.relation(constraint) != Relation.EQUAL) {
            return value > (graph.relation(constraint).strict() ? 0 : SURELY * size);
        }
        double band = structure.givenTolerance();
        return Math.abs(value) > (Double.isNaN(band) ? Tolerances.EQUALITY * size : band);
    }

    /** @param row what holds wherever the node's operands are as in the pass; null if no feasible point has them so */
    private void teach(int node, GraphPass pass, @Nullable Row row) {
        int[] operands = exactOperands(node);
        if (!Double.isFinite(pass.value(node))
                || Arrays.stream(operands).anyMatch(each -> !Double.isFinite(pass.value(each)))
                || !lessons.add(node
                        + Arrays.toString(
                                Arrays.stream(operands).mapToDouble(pass::value).toArray()))) {
            return;
        }
        Sum same = Sum.ONE;
        for (int operand : operands) {
            same = draft.logic.and(same, draft.logic.zero(offset(operand, pass.value(operand)), false, Pressure.DOWN));
        }
        draft.add(row == null ? Draft.atMost(same, 0) : row.onlyIf(same));
    }

    /** A sum that is 0 where a node has this value, and whole if it can be made so. */
    private Sum offset(int node, double value) {
        if (node < graph.inputs() && !kinds.exact.get(node)) {
            Axis axis = structure.axis(node);
            if (axis.step() > 0) {
                Sum steps = inputs.sum(node).plus(-value).times(1 / axis.step());
                return Sum.ofColumn(steps.columns()[0]).plus(Math.rint(steps.constant()));
            }
            Inputs.Cases cases = inputs.cases(node);
            return Logic.weighted(
                    cases.literals(),
                    Arrays.stream(cases.values())
                            .map(each -> each == value ? 0 : 1)
                            .toArray());
        }
        return sums.of(node).plus(-value);
    }

    /** The highest nodes under this one that are computed without rounding, and so decide its value. */
    private int[] exactOperands(int top) {
        BitSet seen = new BitSet();
        BitSet found = new BitSet();
        for (Deque<Integer> open = new ArrayDeque<>(List.of(top)); !open.isEmpty(); ) {
            int node = open.pop();
            if (seen.get(node) || !kinds.varies.get(node)) {
                continue;
            }
            seen.set(node);
            if (node < graph.inputs() || (node != top && kinds.exact.get(node) && isTrueInProgram(node))) {
                found.set(node);
            } else if (kinds.source(node) >= 0) {
                open.push(kinds.source(node));
            } else {
                open.push(graph.left(node));
                Arrays.stream(graph.isLookup(node) ? graph.candidates(node) : new int[] {graph.right(node)})
                        .forEach(open::push);
            }
        }
        return found.stream().toArray();
    }

    /** A column that is held from one side only could dodge a lesson on the other. */
    private boolean isTrueInProgram(int node) {
        return uses.on(node) != Pressure.NONE
                && Arrays.stream(sums.of(node).columns()).allMatch(j -> j < inputs.width());
    }
}
