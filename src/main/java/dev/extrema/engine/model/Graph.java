package dev.extrema.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's formulas as one flat list of operations, with sums, data and definitions written out and constants folded.
 * A node's operands come before it. The inputs come first, then the constants, then what the constraints need, and last
 * what only the objectives need. Immutable; a {@link GraphPass} computes it.
 *
 * <p>Its <em>rows</em> are the objectives, in the user's sign, and then the constraints.
 */
public final class Graph {
    private static final int DEEPEST_SHOWN = 3;

    final @Nullable Operation[] operations;
    final int[] left;
    final int[] right;
    final int[][] candidates;
    final double[] constants;
    final int firstComputed;
    final int endOfConstraints;

    private final List<String> inputs;
    private final int[] rows;
    private final List<Relation> relations;

    Graph(GraphBuilder.Nodes nodes, List<String> inputs, int[] rows, List<Relation> relations) {
        operations = nodes.operations();
        left = nodes.left();
        right = nodes.right();
        candidates = nodes.candidates();
        constants = nodes.constants();
        firstComputed = constants.length;
        endOfConstraints = nodes.endOfConstraints();
        this.inputs = List.copyOf(inputs);
        this.rows = rows;
        this.relations = List.copyOf(relations);
    }

    public int nodes() {
        return left.length;
    }

    /** The user's numbers in the order declared, and after them the time of a dynamic problem. Input i is node i. */
    public int inputs() {
        return inputs.size();
    }

    public int objectives() {
        return rows.length - relations.size();
    }

    public int constraints() {
        return relations.size();
    }

    /** The node that holds a row's value. */
    public int row(int row) {
        return rows[row];
    }

    /** The node that holds a constraint's value. */
    public int constraint(int constraint) {
        return rows[objectives() + constraint];
    }

    public boolean equality(int constraint) {
        return relation(constraint) == Relation.EQUAL;
    }

    public Relation relation(int constraint) {
        return relations.get(constraint);
    }

    public boolean isConstant(int node) {
        return node >= inputs() && node < firstComputed;
    }

    public double constant(int node) {
        return constants[node];
    }

    /** Null for an input, a constant or a lookup. */
    public @Nullable Operation operation(int node) {
        return operations[node];
    }

    /** An {@code if} or a computed subscript: its left operand, from 0, picks one of its {@link #candidates}. */
    public boolean isLookup(int node) {
        return node >= firstComputed && operations[node] == null;
    }

    public int[] candidates(int lookup) {
        return candidates[right[lookup]];
    }

    public int left(int node) {
        return left[node];
    }

    /** The same as {@link #left} where the operation takes one argument. */
    public int right(int node) {
        return right[node];
    }

    /** The same formulas, with an amount added to one constraint's value. */
    public Graph withAdded(int constraint, double amount) {
        GraphBuilder copy = new GraphBuilder(inputs);
        List<GraphBuilder.Term> terms = new ArrayList<>();
        Map<Integer, Integer> tables = new HashMap<>();
        for (int node = 0; node < nodes(); node++) {
            Operation operation = operations[node];
            if (node < firstComputed) {
                terms.add(node < inputs() ? copy.input(node) : GraphBuilder.Term.of(constants[node]));
            } else if (operation != null) {
                terms.add(copy.apply(operation, terms.get(left[node]), terms.get(right[node])));
            } else {
                int table = tables.computeIfAbsent(
                        right[node],
                        own -> copy.table(Arrays.stream(candidates[own])
                                .mapToObj(terms::get)
                                .toList()));
                terms.add(copy.lookup(table, terms.get(left[node])));
            }
        }
        List<GraphBuilder.Term> all =
                new ArrayList<>(Arrays.stream(rows).mapToObj(terms::get).toList());
        int row = objectives() + constraint;
        all.set(row, copy.apply(Operation.ADD, all.get(row), GraphBuilder.Term.of(amount)));
        return copy.build(all.subList(0, objectives()), all.subList(objectives(), all.size()), relations);
    }

    /** Which nodes can change with one of these inputs. */
    public BitSet dependingOn(IntPredicate input) {
        BitSet depends = new BitSet(nodes());
        IntStream.range(0, inputs()).filter(input).forEach(depends::set);
        return downstreamOf(depends);
    }

    /** Whether any row uses each input. */
    public BitSet usedInputs() {
        BitSet used = new BitSet(nodes());
        Arrays.stream(rows).forEach(used::set);
        Arrays.stream(candidates).flatMapToInt(Arrays::stream).forEach(used::set);
        for (int node = firstComputed; node < nodes(); node++) {
            used.set(left[node]);
            used.set(isLookup(node) ? left[node] : right[node]);
        }
        return used.get(0, inputs());
    }

    /** A node as a short formula, for messages. */
    public String describe(int node) {
        return describe(node, 0, 0);
    }

    /** @param needed the least precedence that needs no brackets here */
    private String describe(int node, int depth, int needed) {
        if (node < inputs()) {
            return inputs.get(node);
        } else if (isConstant(node)) {
            double value = constants[node];
            return value == (int) value ? Integer.toString((int) value) : Float.toString((float) value);
        } else if (depth == DEEPEST_SHOWN) {
            return "...";
        }
        Operation operation = operations[node];
        if (operation == null) {
            return "a choice by " + describe(left[node], depth + 1, 0);
        }
        int own = operation.precedence();
        int inner = own == 0 ? 0 : own + 1;
        boolean chains = operation.arity == 2 && operation != Operation.POWER;
        String text = operation.written(
                describe(left[node], depth + 1, chains ? own : inner), describe(right[node], depth + 1, inner));
        return own > 0 && own < needed ? "(" + text + ")" : text;
    }

    /** Which nodes are marked, or are computed from one that is. */
    public BitSet downstreamOf(BitSet marked) {
        BitSet depends = (BitSet) marked.clone();
        Map<Integer, Boolean> tables = new HashMap<>();
        for (int node = firstComputed; node < nodes(); node++) {
            boolean second = isLookup(node)
                    ? tables.computeIfAbsent(
                            right[node],
                            table -> Arrays.stream(candidates[table]).anyMatch(depends::get))
                    : depends.get(right[node]);
            if (second || depends.get(left[node])) {
                depends.set(node);
            }
        }
        return depends;
    }
}
