package dev.extrema.engine.ode;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds where a system's switches change, and carries a point across. For one thread. */
final class Jumps {
    private static final int MOST_TIMED = 5000;

    /** Into how many parts the span is cut before each is bisected, if a switch may change back within it. */
    private static final int PARTS = 256;

    private final Variational equations;
    private final OdeSystem system;
    private final double[] branches;
    private final double[] before;
    private final double[] after;
    private final double[] partials;
    private final int[] timed;

    /** For each timed change in order, the last time before it and the first after it. */
    private double[] times = new double[8];

    private int count;
    private int passed;
    private double resolution;

    Jumps(Variational equations) {
        this.equations = equations;
        system = equations.system;
        branches = new double[system.switches()];
        before = new double[system.states()];
        after = new double[system.states()];
        partials = new double[system.states() + system.parameters() + 1];
        timed = IntStream.range(0, branches.length).filter(system::timed).toArray();
    }

    /** Looks for the timed changes. False if there are too many. */
    boolean begin(double start, double end, double[] point) {
        count = 0;
        passed = 0;
        resolution = 2 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
        int parts = system.forced() ? PARTS : 1;
        double time = start;
        double[] early = timed.length == 0 ? null : timedBranches(time, point);
        for (int part = 1; early != null && part <= parts; part++) {
            double next = part == parts ? end : start + (end - start) * part / parts;
            double[] late = timedBranches(next, point);
            bisect(time, early, next, late, point);
            time = next;
            early = late;
        }
        if (branches.length > 0) {
            equations.ofStates(start, point, after);
            Arrays.setAll(branches, system::branch);
        }
        return count < 2 * MOST_TIMED;
    }

    private double[] timedBranches(double time, double[] point) {
        equations.ofStates(time, point, after);
        double[] found = new double[timed.length];
        Arrays.setAll(found, k -> system.branch(timed[k]));
        return found;
    }

    private void bisect(double from, double[] early, double to, double[] late, double[] point) {
        if (Arrays.equals(early, late) || count == 2 * MOST_TIMED) {
            return;
        }
        if (to - from <= resolution) {
            times = count < times.length ? times : Arrays.copyOf(times, 2 * count);
            times[count++] = from;
            times[count++] = to;
            return;
        }
        double middle = from + (to - from) / 2;
        double[] between = timedBranches(middle, point);
        bisect(from, early, middle, between, point);
        bisect(middle, between, to, late, point);
    }

    int timedChanges() {
        return count / 2;
    }

    /** The last time before the next timed change; infinite if none is left. */
    double nextTimed() {
        return passed < count ? times[passed] : Double.POSITIVE_INFINITY;
    }

    /** Passes the next timed change, and gives the first time after it. */
    double takeTimed() {
        passed += 2;
        return times[passed - 1];
    }

    boolean dependOnStates() {
        return timed.length < branches.length;
    }

    /** Whether a switch is on another branch there than where the integration stands. */
    boolean changeBy(double time, double[] point) {
        equations.ofStates(time, point, after);
        return firstChanged(0) < branches.length;
    }

    private int firstChanged(int from) {
        int which = from;
        while (which < branches.length && Double.compare(system.branch(which), branches[which]) == 0) {
            which++;
        }
        return which;
    }

    /**
     * Takes an Euler step over a very short time, and says whether a switch changed in it. If the time of that change moves
     * with a parameter, the sensitivities jump by the jump of the rates times that movement.
     */
    boolean cross(double time, double end, double[] from, double[] to) {
        int states = equations.states;
        equations.ofStates(time, from, before);
        System.arraycopy(from, 0, to, 0, equations.size());
        for (int i = 0; i < states; i++) {
            to[i] += (end - time) * before[i];
        }
        if (!changeBy(end, to)) {
            return false;
        }
        int which = firstChanged(0);
        while (which < branches.length && equations.width > 0 && !jump(which, from, to)) {
            which = firstChanged(which + 1);
        }
        Arrays.setAll(branches, system::branch);
        return true;
    }

    /** False if the switch's quantity stands still, as when it only follows another switch. */
    private boolean jump(int which, double[] from, double[] to) {
        int states = equations.states;
        int width = equations.width;
        system.switchPartials(which, partials);
        double speed = partials[states + width];
        for (int i = 0; i < states; i++) {
            speed += partials[i] * before[i];
        }
        for (int k = 0; k < width && speed != 0; k++) {
            double rise = partials[states + k];
            for (int i = 0; i < states; i++) {
                rise += partials[i] * from[states + i * width + k];
            }
            for (int i = 0; i < states; i++) {
                to[states + i * width + k] += (after[i] - before[i]) * rise / speed;
            }
        }
        return speed != 0;
    }
}
