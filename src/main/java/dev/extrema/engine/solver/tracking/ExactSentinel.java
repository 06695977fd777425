package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Warning;

/**
 * Without noise, any difference in the objective or a constraint is a change. The sentinel follows the best point, where
 * a change matters most and a trial costs least. It moves only straight after a check that found no change: otherwise
 * it could adopt a value from after a change, and never see that change.
 */
final class ExactSentinel extends Sentinel {
    private static final int CHANGES_THAT_LOOK_LIKE_NOISE = 20;

    private final Point post;
    private final Point reading;
    private boolean posted;
    private long changesInARow;

    ExactSentinel(Search search) {
        super(search);
        post = search.newPoint();
        reading = search.newPoint();
    }

    @Override
    boolean differs(double[] favourite) {
        if (changesInARow > 1) {
            // No check is ever clean under constant drift, and the sentinel would be left far behind.
            post.set(search.best());
        }
        System.arraycopy(posted ? post.x : favourite, 0, reading.x, 0, favourite.length);
        search.evaluate(reading);
        // A trial that fails now and then says nothing about the landscape, so a failure must be seen twice.
        if (posted && post.valid() && !reading.valid()) {
            search.evaluate(reading);
        }
        boolean differs = posted && !sameResult(post, reading);
        post.set(!differs && posted && search.best().cost < reading.cost ? search.best() : reading);
        posted = true;
        changesInARow = differs ? changesInARow + 1 : 0;
        if (changesInARow == CHANGES_THAT_LOOK_LIKE_NOISE && search.shape().costly()) {
            search.referee()
                    .warn(
                            Warning.Type.INPUT,
                            "A repeated trial gave another result " + CHANGES_THAT_LOOK_LIKE_NOISE
                                    + " times running, and each was taken for a change. If that is noise, declare the problem noisy.");
        }
        return differs;
    }

    @Override
    void forget() {
        posted = false;
    }

    private static boolean sameResult(Point a, Point b) {
        for (int k = 0; k < a.constraints.length; k++) {
            if (a.constraints[k] != b.constraints[k]) {
                return false;
            }
        }
        return a.objectives[0] == b.objectives[0];
    }
}
