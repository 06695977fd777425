package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Search;

/** Finds out whether the landscape has changed: from an announcement, or by evaluating a known point again. */
public abstract class Sentinel {
    final Search search;
    private long announcementsHeard;

    Sentinel(Search search) {
        this.search = search;
    }

    public static Sentinel of(Search search) {
        return search.shape().noisy() ? new NoisySentinel(search) : new ExactSentinel(search);
    }

    /** Whether a change was announced since this was last asked. It costs nothing. */
    final boolean heardOfChange() {
        if (search.referee().announcedChanges() == announcementsHeard) {
            return false;
        }
        announcementsHeard = search.referee().announcedChanges();
        forget();
        return true;
    }

    /**
     * Whether the landscape has changed since the last call. It evaluates only if it {@link #mustLook}.
     *
     * @param favourite the point that the algorithm believes to be best
     */
    public final boolean changed(double[] favourite) {
        return heardOfChange() || (mustLook() && look(favourite));
    }

    /** Spends at least one evaluation at a good point, and says whether the landscape has changed. */
    final boolean look(double[] favourite) {
        boolean differs = differs(favourite);
        if (heardOfChange()) {
            return true;
        }
        if (differs) {
            search.referee().changeDetected();
        }
        return differs;
    }

    /** A study hears only of the changes that its user chooses to announce; and noise must be averaged in any case. */
    final boolean mustLook() {
        return !search.shape().informed()
                || search.shape().costly()
                || search.shape().noisy();
    }

    abstract boolean differs(double[] favourite);

    /** Drops the readings from before a change. */
    abstract void forget();
}
