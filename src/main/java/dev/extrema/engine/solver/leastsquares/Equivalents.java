package dev.extrema.engine.solver.leastsquares;

import static dev.extrema.engine.linalg.Matrices.with;

import dev.extrema.engine.fit.start.Preference;
import dev.extrema.engine.solver.leastsquares.Descents.Depth;
import dev.extrema.engine.solver.leastsquares.Descents.Landing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Looks around a best fit for values that fit as well, so that the answer does not depend on which of them a seed met first:
 * a width and its negative, a phase and one a turn further, two terms in either order, two rates that change places.
 */
final class Equivalents {
    static final int MOST_KEPT = 12;

    private static final int MOST_MOVES = 800;

    /** Up to so many variables, each pair is also swapped, and the others then fitted to suit. */
    private static final int FEW = 6;

    private final Descents descents;
    private final Preference preference;
    private final List<int[]> twins;
    private final int[] searched;

    /** Of each distinct answer, the preferred way to write it; the preferred answer first. */
    private final List<Landing> found = new ArrayList<>();

    private Landing best = Landing.NONE;
    private long moves;
    private int swaps;

    /**
     * @param twins orders of the values that may leave the model as it is
     * @param searched the variables to negate and to swap
     */
    Equivalents(Descents descents, Preference preference, List<int[]> twins, int[] searched) {
        this.descents = descents;
        this.preference = preference;
        this.twins = twins;
        this.searched = searched;
    }

    static boolean differ(Landing one, Landing other) {
        return IntStream.range(0, one.values().length)
                .anyMatch(j -> Preference.differ(one.values()[j], other.values()[j]));
    }

    /** The preferred values first. */
    List<double[]> around(Landing start, List<Landing> ties) {
        moves = Math.min(MOST_MOVES, descents.misfit.passes.remaining() / 4);
        swaps = searched.length <= FEW ? searched.length * searched.length : 0;
        add(start);
        ties.forEach(this::add);
        Set<Landing> explored = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int k = 0; k < found.size() && moves > 0; ) {
            if (explored.add(found.get(k))) {
                explore(found.get(k).values());
                k = 0;
            } else {
                k++;
            }
        }
        return found.stream().map(Landing::values).toList();
    }

    private void explore(double[] from) {
        for (double[] values : moves(from)) {
            if (allowed(values)
                    && moves-- > 0
                    && descents.project(values) <= 1.001 * best.score() + 10 * best.noise()
                    && found.stream().allMatch(other -> adds(values, other))) {
                add(descents.from(values, Depth.ROUGH));
            }
        }
        for (int j : searched) {
            for (int k : searched) {
                double[] values = with(with(from, j, from[k]), k, from[j]);
                if (k < j
                        && from[j] * from[k] > 0
                        && allowed(values)
                        && descents.misfit.passes.ample()
                        && swaps-- > 0) {
                    add(held(values, j, k));
                }
            }
        }
    }

    /** The swapped pair is held at first, or the descent would often just swap it back. */
    private Landing held(double[] values, int j, int k) {
        Landing others =
                descents.from(values, descents.unknowns.holding(j, values[j]).holding(k, values[k]), Depth.GLANCE);
        return others.score() <= 2 * best.score() + 10 * best.noise()
                ? descents.from(others.values(), Depth.ROUGH)
                : Landing.NONE;
    }

    private boolean adds(double[] values, Landing to) {
        return preference.distinct(values, to.values()) || preference.prefers(values, to.values());
    }

    private void add(Landing landing) {
        if (landing.beats(best)) {
            best = landing;
            found.clear();
        }
        if (best.beats(landing) || !found.stream().allMatch(other -> adds(landing.values(), other))) {
            return;
        }
        found.removeIf(other -> !preference.distinct(landing.values(), other.values()));
        int place = 0;
        while (place < found.size()
                && !preference.prefers(landing.values(), found.get(place).values())) {
            place++;
        }
        found.add(place, landing);
        found.subList(Math.min(MOST_KEPT, found.size()), found.size()).clear();
    }

    private List<double[]> moves(double[] values) {
        List<double[]> next = new ArrayList<>();
        for (int[] order : twins) {
            next.add(IntStream.of(order).mapToDouble(j -> values[j]).toArray());
        }
        double[] mirrored = values.clone();
        boolean waves = preference.hasWaves();
        for (int j : searched) {
            mirrored[j] = -values[j];
            next.add(with(values, j, -values[j]));
            double phase = Math.IEEEremainder(values[j], 2 * Math.PI);
            if (waves) {
                next.add(with(values, j, phase));
                next.add(with(values, j, phase - Math.copySign(Math.PI, phase)));
            }
            for (int k : searched) {
                if (k < j && (searched.length <= FEW || (values[j] < 0 && values[k] < 0))) {
                    next.add(with(with(values, j, -values[j]), k, -values[k]));
                }
                if (k != j && values[k] < 0 && waves) {
                    next.add(with(with(values, k, -values[k]), j, Math.copySign(Math.PI, phase) - phase));
                }
            }
        }
        next.add(mirrored);
        return next;
    }

    private boolean allowed(double[] values) {
        Unknowns unknowns = descents.unknowns;
        return IntStream.range(0, values.length)
                .allMatch(j -> unknowns.linear().get(j)
                        || (values[j] >= unknowns.lower()[j] && values[j] <= unknowns.upper()[j]));
    }
}
