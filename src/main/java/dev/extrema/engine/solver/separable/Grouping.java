package dev.extrema.engine.solver.separable;

import dev.extrema.engine.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the groups of variables that do not interact, so that the objective is a sum with one term for each: Y. Sun, M.
 * Kirley and S. K. Halgamuge, "A recursive decomposition method for large scale continuous optimization", IEEE
 * Transactions on Evolutionary Computation 22(5), 2018. It takes about n log n evaluations at most.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>The two points are drawn near the best one, and are not corners of the box, where the rounding of one vast term
 *       hides the others. The groups are then confirmed far away.
 *   <li>A set that interacts although neither of its halves does is joined whole.
 * </ul>
 */
public final class Grouping {
    private static final double REACH = 0.1; // in box widths
    private static final double ROUNDING = 1e-14;

    private final Search search;
    private final double[] base;
    private final double[] other;
    private final double baseCost;

    private Grouping(Search search) {
        this.search = search;
        base = Separability.nearBest(search, REACH);
        other = Separability.nearBest(search, REACH);
        baseCost = search.evaluate(base);
    }

    /** The variables that interact with no other form one group together. Where there is no such sum, all do. */
    public static List<int[]> of(Search search) {
        List<int[]> groups = new Grouping(search).find();
        return groups.size() > 1 && Separability.holds(search, groups)
                ? groups
                : List.of(IntStream.range(0, search.dimension()).toArray());
    }

    private List<int[]> find() {
        List<int[]> groups = new ArrayList<>();
        List<Integer> lone = new ArrayList<>();
        List<Integer> rest =
                new ArrayList<>(IntStream.range(0, base.length).boxed().toList());
        while (!rest.isEmpty()) {
            List<Integer> group = new ArrayList<>(List.of(rest.remove(0)));
            boolean grown = true;
            while (grown && !rest.isEmpty()) {
                double[] moved = with(base, group);
                List<Integer> linked = linked(moved, search.evaluate(moved), rest);
                grown = group.addAll(linked);
                rest.removeAll(linked);
            }
            if (group.size() == 1) {
                lone.addAll(group);
            } else {
                groups.add(array(group));
            }
        }
        if (!lone.isEmpty()) {
            groups.add(array(lone));
        }
        return groups;
    }

    /** Those of the candidates whose effect on the cost is not the same at {@code moved} as at the base. */
    private List<Integer> linked(double[] moved, double movedCost, List<Integer> candidates) {
        double alone = search.evaluate(with(base, candidates));
        double both = search.evaluate(with(moved, candidates));
        if (Separability.sumsAgree(baseCost, both, movedCost, alone, ROUNDING)) {
            return List.of();
        }
        int half = candidates.size() / 2;
        List<Integer> found = new ArrayList<>();
        if (half > 0) {
            found.addAll(linked(moved, movedCost, candidates.subList(0, half)));
            found.addAll(linked(moved, movedCost, candidates.subList(half, candidates.size())));
        }
        return found.isEmpty() ? List.copyOf(candidates) : found;
    }

    private double[] with(double[] point, List<Integer> variables) {
        double[] changed = point.clone();
        variables.forEach(j -> changed[j] = other[j]);
        return changed;
    }

    private static int[] array(List<Integer> variables) {
        return variables.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
