package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.model.Subgraph;
import dev.extrema.engine.model.Subgraph.Affine;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where the conditions of some formulas change along the real variables. It knows no forms of conditions. It takes
 * the bounds and the zeros of each condition's affine parts as candidates, and computes the condition on and beside them.
 */
final class BreakpointFinder {
    private static final long MOST_OPERATIONS = 20_000_000;

    /** A zone narrower than this share of a range counts as one value, as in {@code abs(x) > 1e-6}. */
    private static final double NARROW = 1e-3;

    private final Graph graph;
    private final Space space;
    private final double[] values;
    private final Set<Breakpoint> found = new LinkedHashSet<>();

    /** By variable, the value last found to stand out in the condition under test. */
    private final Map<Integer, Double> zones = new TreeMap<>();

    private long work;

    private BreakpointFinder(Graph graph, Space space) {
        this.graph = graph;
        this.space = space;
        values = new double[graph.nodes()];
    }

    static List<Breakpoint> in(Graph graph, Space space) {
        int[] steps = IntStream.range(0, graph.nodes())
                .filter(node -> Subgraph.isStep(graph, node))
                .toArray();
        if (steps.length == 0) {
            return List.of();
        }
        BitSet differentiable = Subgraph.differentiable(graph, space.reals());
        BreakpointFinder finder = new BreakpointFinder(graph, space);
        for (int step : steps) {
            if ((differentiable.get(graph.left(step)) || differentiable.get(graph.right(step)))
                    && finder.work < MOST_OPERATIONS) {
                finder.examine(step);
            }
        }
        return List.copyOf(finder.found);
    }

    private void examine(int step) {
        Subgraph subgraph = new Subgraph(graph, step);
        zones.clear();
        work += 20L * subgraph.size();
        Map<Integer, Affine> parts = new TreeMap<>(subgraph.affineOperands());
        List<Affine> zeros = new ArrayList<>(parts.values());
        Affine left = parts.get(graph.left(step));
        Affine right = parts.get(graph.right(step));
        Affine other = right != null && (left == null || right.weights().isEmpty()) ? right : left;
        if (other != null) {
            // Each part may be compared with the other side through abs(), so with either sign.
            parts.values().forEach(part -> zeros.addAll(List.of(part.plus(-1, other), part.plus(1, other))));
        }
        Operation operation = graph.operation(step);
        if (left != null && right != null && (operation == Operation.EQUAL || operation == Operation.UNEQUAL)) {
            root(left.plus(-1, right)).filter(root -> !root.terms().isEmpty()).ifPresent(found::add);
        }
        List<Breakpoint> candidates =
                zeros.stream().flatMap(zero -> root(zero).stream()).distinct().toList();
        int[] reals = subgraph.inputs().filter(this::isReal).toArray();
        subgraph.inputs().forEach(input -> values[input] = ordinary(input));
        candidates.forEach(candidate -> test(subgraph, candidate));
        for (int variable : reals) {
            DoubleStream.of(space.min(variable), space.max(variable))
                    .forEach(bound -> test(subgraph, new Breakpoint(variable, bound, List.of(), true)));
        }
        if (reals.length > 1
                && candidates.stream().noneMatch(each -> !each.terms().isEmpty() && found.contains(each))) {
            testAtRest(subgraph, reals, candidates);
        }
    }

    private boolean isReal(int input) {
        return input < space.size() && space.axis(input).real();
    }

    /** Solves for the last real variable, so that none follows one that follows it. Time cannot be followed. */
    private Optional<Breakpoint> root(Affine zero) {
        Map<Integer, Double> weights = new TreeMap<>(zero.weights());
        int last = weights.keySet().stream().filter(this::isReal).reduce(-1, Math::max);
        Double own = weights.remove(last);
        if (own == null || weights.keySet().stream().anyMatch(input -> input >= space.size())) {
            return Optional.empty();
        }
        List<Breakpoint.Term> terms = weights.entrySet().stream()
                .map(term -> new Breakpoint.Term(term.getKey(), -term.getValue() / own))
                .toList();
        return Optional.of(new Breakpoint(last, -zero.constant() / own + 0.0, terms, true));
    }

    /** A value at which nothing special happens, with few enough digits that sums of such are exact. */
    private double ordinary(int input) {
        if (input >= space.size()) {
            return 1;
        }
        Axis axis = space.axis(input);
        double value = axis.decode(axis.lower() + (0.57 + 0.1 * (input * 0.618 % 1)) * (axis.upper() - axis.lower()));
        return axis.real() && Math.abs(value) < Float.MAX_VALUE ? axis.clamp((float) value) : value;
    }

    private void test(Subgraph subgraph, Breakpoint candidate) {
        int variable = candidate.variable();
        double root = candidate.at(values);
        if (!(root >= space.min(variable) && root <= space.max(variable) && Math.abs(root) < Axis.OPEN_FROM)) {
            return;
        }
        if (!candidate.terms().isEmpty()) {
            if (standsOut(subgraph, variable, root)) {
                found.add(candidate);
            }
            return;
        }
        // 3*x == 0.3 holds at some double near its root, or at none.
        double rounded = new BigDecimal(root).round(new MathContext(14)).doubleValue();
        double[] near =
                root == 0 ? new double[] {0} : new double[] {rounded, root, Math.nextUp(root), Math.nextDown(root)};
        for (double value : near) {
            if (value == space.axis(variable).clamp(value) && standsOut(subgraph, variable, value)) {
                // One value stands for a whole narrow zone.
                Double earlier = zones.put(variable, value);
                if (earlier == null
                        || with(subgraph, variable, (earlier + value) / 2) != with(subgraph, variable, value)) {
                    found.add(new Breakpoint(variable, value, List.of(), true));
                }
                return;
            }
        }
        double step = Math.max(1e-9 * Math.abs(root), 1e-100);
        if (Math.abs(with(subgraph, variable, root - step) - with(subgraph, variable, root + step)) > 0) {
            found.add(new Breakpoint(variable, root, List.of(), false));
        }
    }

    /** A condition on a total, such as {@code sum(x) > 0}, changes only where all its variables are at rest together. */
    private void testAtRest(Subgraph subgraph, int[] reals, List<Breakpoint> candidates) {
        Arrays.stream(reals)
                .forEach(variable -> values[variable] = space.axis(variable).nearest(0));
        Set<Integer> placed = new LinkedHashSet<>();
        for (Breakpoint candidate : candidates) {
            if (candidate.terms().isEmpty() && placed.add(candidate.variable())) {
                values[candidate.variable()] = space.axis(candidate.variable()).clamp(candidate.offset());
            }
        }
        if (Arrays.stream(reals).allMatch(variable -> standsOut(subgraph, variable, values[variable]))) {
            Arrays.stream(reals)
                    .forEach(variable -> found.add(new Breakpoint(variable, values[variable], List.of(), true)));
        }
    }

    /** Whether the condition differs at this value from each side that lies within the bounds. */
    private boolean standsOut(Subgraph subgraph, int variable, double value) {
        Axis axis = space.axis(variable);
        double here = with(subgraph, variable, value);
        double reach = NARROW * (axis.upper() - axis.lower());
        return !Double.isNaN(here)
                && DoubleStream.of(-reach, reach)
                        .map(move -> axis.decode(axis.encode(value) + move))
                        .allMatch(beside -> beside == value || Math.abs(with(subgraph, variable, beside) - here) > 0);
    }

    private double with(Subgraph subgraph, int variable, double value) {
        work += subgraph.size();
        if (work > MOST_OPERATIONS) {
            return Double.NaN;
        }
        double before = values[variable];
        values[variable] = value;
        double result = subgraph.compute(values);
        values[variable] = before;
        return result;
    }
}
