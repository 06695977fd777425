package dev.extrema.engine.solver.tracking;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import java.util.function.Supplier;

/**
 * Evaluates for the scout tracker, and checks for a change in between: often when one may come at any time, seldom in
 * a foreseen lull, and at every evaluation when one is due.
 *
 * <p>A landscape that changes faster than a climber can answer is <em>restless</em>. Its changes then interrupt nothing.
 */
public final class Lookout {
    private static final int GAP = 3;
    private static final int GAP_IN_A_LULL = 25;
    private static final double STEPS_TO_ANSWER = 4;
    private static final double ENVIRONMENTS_REMEMBERED = 3;

    private final Search search;
    private final Sentinel sentinel;
    private final Supplier<double[]> favourite;
    private final Rhythm rhythm = new Rhythm();
    private final Point[] batch;
    private final int gap;
    private final double restlessBelow;
    private long lastCheck;
    private long lastChange;
    private double environmentLength;
    private int changesSeen;
    private boolean restless;
    private boolean interrupted;

    public Lookout(Search search, Supplier<double[]> favourite) {
        this.search = search;
        this.favourite = favourite;
        sentinel = Sentinel.of(search);
        int workers = search.shape().workers();
        batch = new Point[workers];
        // A check is a batch of one, which leaves a study's other workers idle.
        gap = workers == 1 ? GAP : GAP * workers;
        restlessBelow = STEPS_TO_ANSWER * (2 * search.dimension() + 1) + 2 * gap;
    }

    /** Evaluates the point; false, with the point perhaps untouched, if a change interrupts. */
    boolean evaluate(Point point) {
        if (interruptedByCheck()) {
            return false;
        }
        search.evaluate(point);
        return true;
    }

    /** Evaluates the points, as many at a time as there are workers; false if a change interrupts. */
    public boolean evaluateAll(Point[] points) {
        for (int done = 0; done < points.length; done += batch.length) {
            if (interruptedByCheck()) {
                return false;
            }
            int count = Math.min(batch.length, points.length - done);
            System.arraycopy(points, done, batch, 0, count);
            search.evaluateAll(batch, count);
        }
        return true;
    }

    private boolean interruptedByCheck() {
        if (restless || interrupted) {
            return interrupted;
        }
        long now = search.evaluations();
        if (sentinel.heardOfChange()) {
            noteChange(now, now);
        } else if (sentinel.mustLook()) {
            while (!interrupted && checkIsDue()) {
                check();
            }
        }
        return interrupted;
    }

    private boolean checkIsDue() {
        long now = search.evaluations();
        if (search.shape().noisy() || batch.length > 1) {
            return now - lastCheck >= gap;
        }
        return rhythm.changeIsDue(now) || now - lastCheck >= (rhythm.lull(now) ? GAP_IN_A_LULL : gap);
    }

    /** Spends an evaluation or more at the best point known, and sees if the landscape has changed. */
    public void check() {
        boolean changed = sentinel.look(favourite.get());
        if (changed) {
            noteChange(lastCheck, search.evaluations() - 1);
        }
        lastCheck = search.evaluations();
    }

    /** In a restless landscape, the one check between steps: it renews the offered best, and notices a calm. */
    public void checkBetweenSteps() {
        if (sentinel.changed(favourite.get())) {
            noteChange(lastCheck, search.evaluations() - 1);
        } else if (search.evaluations() - lastChange > 2 * restlessBelow) {
            restless = false;
            interrupted = true;
            environmentLength = 2 * restlessBelow;
        }
        lastCheck = search.evaluations();
    }

    private void noteChange(long from, long to) {
        long now = search.evaluations();
        rhythm.changedBetween(from, to);
        changesSeen = (int) Math.min(changesSeen + 1, ENVIRONMENTS_REMEMBERED);
        // A geometric mean, so that one long calm does not hide the many short environments after it.
        double length = (double) Math.max(1, now - lastChange);
        environmentLength = changesSeen == 1
                ? length
                : environmentLength * StrictMath.pow(length / environmentLength, 1.0 / changesSeen);
        lastChange = now;
        boolean wasRestless = restless;
        restless = changesSeen > 1 && environmentLength < restlessBelow;
        interrupted |= !(restless && wasRestless);
    }

    /** Whether a change has interrupted since this was last asked. */
    public boolean takeInterruption() {
        boolean was = interrupted;
        interrupted = false;
        return was;
    }

    public boolean restless() {
        return restless;
    }

    /** Whether a value cannot be trusted to stay as it was read, be it through noise or constant change. */
    public boolean rough() {
        return restless || search.shape().noisy();
    }

    /** How many evaluations recent environments have lasted. */
    public double environmentLength() {
        return environmentLength;
    }
}
