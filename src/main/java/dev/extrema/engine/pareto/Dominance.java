package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Pareto comparisons beyond {@link Point#dominates}. */
public final class Dominance {
    private Dominance() {}

    /** Whether a dominates b or ties with it. Infeasible points tie when their violations do. */
    public static boolean covers(Point a, Point b) {
        return (a.feasible() && b.feasible()) ? covers(a.objectives, b.objectives) : a.violation <= b.violation;
    }

    static boolean covers(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (a[k] > b[k]) {
                return false;
            }
        }
        return true;
    }

    /** By violation, then by each objective in turn: an order in which no point dominates an earlier one. */
    static int compare(Point a, Point b) {
        if (a.violation != b.violation) {
            return a.violation < b.violation ? -1 : 1;
        }
        return compare(a.objectives, b.objectives);
    }

    /** Unlike {@code Arrays.compare}, it takes -0.0 for 0.0, as dominance does. */
    private static int compare(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (a[k] != b[k]) {
                return a[k] < b[k] ? -1 : 1;
            }
        }
        return 0;
    }

    /** The items that none dominates, without repeats of an objective vector, in order of the first objective. */
    public static <T> List<T> front(Collection<T> items, Function<T, double[]> objectives) {
        List<T> sorted = new ArrayList<>(items);
        sorted.sort(Comparator.comparing(objectives, Dominance::compare));
        List<T> front = new ArrayList<>();
        for (T item : sorted) {
            double[] vector = objectives.apply(item);
            // With two objectives, whatever an earlier member covers, the last one covers too.
            int first = vector.length == 2 ? Math.max(0, front.size() - 1) : 0;
            int i = front.size() - 1;
            while (i >= first && !covers(objectives.apply(front.get(i)), vector)) {
                i--;
            }
            if (i < first) {
                front.add(item);
            }
        }
        return front;
    }
}
