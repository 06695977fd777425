package dev.extrema.engine.solver.mixed;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Permutation;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Proof;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.exact.Effort;
import dev.extrema.engine.solver.exact.OptimumProver;
import dev.extrema.engine.solver.exact.SolverSession;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tries every combination of a formula problem's discrete values and orders, which proves the best one. */
public final class Enumeration {
    /** Where there are more, a search goes first, so that a run that is stopped early has a good answer. */
    private static final long FEW = 5000;

    private static final int MOST_SETS = 50_000;

    private final Search search;
    private final Structure structure;
    private final double[] values;

    /** The permutations by their places among the values, and the free numbers that belong to none. */
    private final List<Permutation> orders;

    private final int[] singles;

    /** The sets of constraints that the combinations break, while none has been feasible. */
    private final Set<BitSet> brokenTogether = new HashSet<>();

    private Enumeration(Search search, Structure structure) {
        this.search = search;
        this.structure = structure;
        values = IntStream.range(0, structure.size())
                .mapToDouble(j -> structure.axis(j).min())
                .toArray();
        int[] free = IntStream.range(0, values.length)
                .filter(j -> !structure.axis(j).pinned())
                .toArray();
        orders = search.box().permutations().stream()
                .map(order -> new Permutation(free[order.first()], order.length()))
                .toList();
        orders.forEach(order -> IntStream.range(0, order.length()).forEach(i -> values[order.first() + i] = i + 1));
        singles = IntStream.of(free)
                .filter(j ->
                        orders.stream().noneMatch(order -> j >= order.first() && j < order.first() + order.length()))
                .toArray();
    }

    /** Ends the run with a proof if the budget covers every combination, and else does nothing. */
    public static void finishIfAffordable(Search search, String method, Runnable quick) {
        Structure structure = search.referee().structure();
        if (structure == null || !search.shape().repeatable()) {
            return;
        }
        Enumeration all = new Enumeration(search, structure);
        double count = all.count();
        if (count > search.remaining()) {
            if (!all.orders.isEmpty()) {
                search.referee()
                        .prove(
                                Proof.none(
                                        "There is no proof, because the solver takes no permutation, and the budget cannot try every one."));
            }
            return;
        }
        if (count > FEW && count < search.remaining()) {
            search.referee().phase(method, (long) Math.min(count / 10, search.remaining() - count), quick);
        }
        search.referee().phase("enumeration", search.remaining(), all::tryAll);
    }

    private double count() {
        double count = IntStream.of(singles)
                .mapToDouble(j -> structure.axis(j).levels())
                .reduce(1, (a, b) -> a * b);
        for (Permutation order : orders) {
            count *= IntStream.rangeClosed(1, order.length()).asDoubleStream().reduce(1, (a, b) -> a * b);
        }
        return count;
    }

    private void tryAll() {
        Point point = search.newPoint();
        do {
            structure.evaluate(values, point);
            noteBroken(point);
        } while (advance());
        Point best = search.best();
        if (best.feasible()) {
            search.referee()
                    .prove(new Proof(Proof.Status.OPTIMAL, structure.sign() * best.objectives[0] + 0.0, 0)
                            .because("Every combination was tried."));
        } else if (best.valid()) {
            search.referee().prove(Proof.infeasible(conflict()));
            nameBoundsToo();
        }
        search.referee().finish();
    }

    private void noteBroken(Point point) {
        Graph graph = structure.graph();
        if (point.valid() && !search.best().feasible() && graph != null && brokenTogether.size() <= MOST_SETS) {
            BitSet broken = new BitSet();
            for (int i = 0; i < point.constraints.length; i++) {
                double value = point.constraints[i];
                broken.set(
                        i,
                        graph.equality(i) ? Math.abs(value) > search.referee().equalityTolerance(i) : value > 0);
            }
            brokenTogether.add(broken);
        }
    }

    /** A least set of constraints of which every combination breaks one; empty if there was too much to remember. */
    private List<String> conflict() {
        BitSet kept = new BitSet();
        if (brokenTogether.size() <= MOST_SETS) {
            brokenTogether.forEach(kept::or);
        }
        for (int i = kept.length() - 1; i >= 0; i = kept.previousSetBit(i - 1)) {
            kept.clear(i);
            kept.set(i, !brokenTogether.stream().allMatch(kept::intersects));
        }
        return kept.stream().mapToObj(structure::constraintName).toList();
    }

    /** Only the solver can look beyond the bounds. It does not know of permutations. */
    private void nameBoundsToo() {
        if (orders.isEmpty() && structure.graph() != null) {
            try (SolverSession session = new SolverSession(search, Effort.ofSolver(search.budget()), 0)) {
                Proof named = OptimumProver.conflict(session);
                if (named != null) {
                    search.referee().prove(named);
                }
            }
        }
    }

    /** Turns like an odometer. False once it is back at the beginning. */
    private boolean advance() {
        for (int j : singles) {
            Axis axis = structure.axis(j);
            double next = Levels.beyond(axis, values[j], 1);
            values[j] = Double.isFinite(next) ? next : axis.min();
            if (Double.isFinite(next)) {
                return true;
            }
        }
        for (Permutation order : orders) {
            if (advance(order.first(), order.first() + order.length() - 1)) {
                return true;
            }
        }
        return false;
    }

    /** The next order as a dictionary would list them: Knuth's Algorithm L. */
    private boolean advance(int first, int last) {
        int pivot = last - 1;
        while (pivot >= first && values[pivot] > values[pivot + 1]) {
            pivot--;
        }
        for (int low = pivot + 1, high = last; low < high; low++, high--) {
            exchange(low, high);
        }
        if (pivot < first) {
            return false;
        }
        int larger = pivot + 1;
        while (values[larger] < values[pivot]) {
            larger++;
        }
        exchange(pivot, larger);
        return true;
    }

    private void exchange(int one, int other) {
        double value = values[one];
        values[one] = values[other];
        values[other] = value;
    }
}
