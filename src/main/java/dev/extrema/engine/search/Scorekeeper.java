package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the points that the referee lets through, and keeps the counts and the best so far. It is apart from the
 * {@link Search}, so that an algorithm cannot reach the problem by a cast.
 */
final class Scorekeeper implements RunView {
    private static final Point[] NO_POINTS = {};
    private static final double ROUNDING = 1e-12;

    final PointJudge judge;
    final Recorder recorder;
    final @Nullable GraphPass pass;

    @Nullable
    Proof proof;

    /** The start points of a formula problem that have been admitted, and will be evaluated next. */
    final Deque<double[]> expected = new ArrayDeque<>();

    long invalid;
    long constraintProbes;
    long changes;
    Supplier<? extends Collection<Point>> answer = List::of;

    /** The batch being evaluated, and how many of its points are done. */
    Point[] batch = NO_POINTS;

    int batchDone;

    private final Plan plan;
    private final Space space;
    private final Shape shape;
    private final Evaluator evaluator;
    private final Signals signals;
    private final double[] values;
    private final double[] unusedObjectives;
    private final Point best;
    private long spent;
    private boolean bestIsStale;
    private boolean bestIsFinished;
    private boolean bestIsExcused;

    Scorekeeper(Plan plan, long problemSeed, Signals signals) {
        this.plan = plan;
        this.signals = signals;
        space = plan.problem().space();
        shape = plan.shape();
        evaluator = plan.problem().newEvaluator(problemSeed);
        Graph graph = plan.problem().graph();
        pass = graph == null ? null : new GraphPass(graph);
        judge = new PointJudge(plan.problem(), pass);
        values = new double[space.size()];
        unusedObjectives = new double[shape.objectives()];
        best = new Point(space.dimension(), shape.objectives(), shape.constraints());
        recorder = plan.recorder().watch(this);
    }

    /** Spends one evaluation on {@code point.x}, and fills in the rest of the point. */
    void score(Point point) {
        scoreAs(point, null);
    }

    /** @param meant the values that the position was made from, if they must be kept to the last digit */
    void scoreAs(Point point, double @Nullable [] meant) {
        double[] start = expected.isEmpty() ? null : expectedAt(point.x);
        double[] exact = start == null ? meant : start;
        point.remember(exact);
        compute(point, exact == null ? decode(point.x) : exact, exact == null);
        record(point, beatsBest(point));
        moveOn();
    }

    /** A start point is evaluated as it was given, although its position may stand for slightly other values. */
    private double @Nullable [] expectedAt(double[] x) {
        double[] start = expected.remove();
        return Arrays.equals(space.encode(start), x) && space.allows(start) ? start : null;
    }

    /** As {@link #score(Point)}, for a position whose one objective has been computed already; returns its cost. */
    double score(Point scratch, double[] x, double objective) {
        System.arraycopy(x, 0, scratch.x, 0, x.length);
        scratch.remember(null);
        scratch.objectives[0] = objective;
        count(scratch, x, true);
        record(scratch, scratch.cost < best.cost);
        return scratch.cost;
    }

    /** Spends one evaluation on the user's own values; see {@link Structure#evaluate}. */
    void score(Point point, double[] exact) {
        space.encode(exact, point.x);
        point.remember(exact);
        compute(point, exact, false);
        if (!judge.loose(point) && space.allows(exact)) {
            record(point, beatsBest(point));
        }
        moveOn();
    }

    void offer(Point point, boolean finished) {
        point.values(space, values);
        boolean excused = judge.excused(point, values);
        boolean taken = isBestButForRounding(point, excused || bestIsExcused)
                ? (excused == bestIsExcused ? finished || !bestIsFinished : bestIsExcused)
                : point.cost <= best.cost;
        if (taken && point.valid() && space.allows(values)) {
            record(point, true);
            bestIsFinished = finished;
            bestIsExcused = excused;
        }
    }

    /** A finished best stays against a gain that is only rounding, or a search would turn 70 into 69.9999999999998. */
    private boolean beatsBest(Point point) {
        return point.cost < best.cost && !(bestIsFinished && isBestButForRounding(point, judge.excused()));
    }

    /** @param excused whether one of the two owes its cost to noise around 0, of which no share can be taken */
    private boolean isBestButForRounding(Point point, boolean excused) {
        if (!point.feasible()
                || !best.feasible()
                || !(excused || Math.abs(point.cost - best.cost) <= ROUNDING * Math.abs(best.cost))) {
            return false;
        }
        double[] these = new double[values.length];
        double[] those = new double[values.length];
        point.values(space, these);
        best.values(space, those);
        return IntStream.range(0, values.length)
                .allMatch(i -> Math.abs(these[i] - those[i]) <= unsettled(space.axis(i), those[i]));
    }

    /** By how much a value may differ in digits that no search can settle. */
    private static double unsettled(Axis axis, double value) {
        return axis.real() ? 1e-6 * (Math.abs(value) + 1e-3 * Math.min(1, axis.typical())) : 0;
    }

    void spend(long evaluations) {
        if (shape.kind() != Kind.DYNAMIC) {
            spent += evaluations;
            return;
        }
        for (long i = 0; i < evaluations; i++) {
            spent++;
            moveOn();
        }
    }

    private void compute(Point point, double[] at, boolean quick) {
        evaluator.evaluate(at, point.objectives, point.constraints);
        count(point, at, quick);
    }

    private void count(Point point, double[] at, boolean quick) {
        judge.rank(point, at, quick);
        spent++;
        if (!point.valid()) {
            invalid++;
        }
    }

    private void record(Point point, boolean better) {
        boolean improved = better || (bestIsStale && point.valid());
        if (improved) {
            best.set(point);
            bestIsStale = false;
            bestIsFinished = false;
            bestIsExcused = judge.excused();
            if (plan.reachesTarget(point)) {
                signals.stop(StopReason.TARGET);
            }
        }
        recorder.record(spent, point, improved);
    }

    private void moveOn() {
        if (shape.kind() == Kind.DYNAMIC && evaluator.changeAfter(spent)) {
            changes++;
            if (pass != null && pass.graph().inputs() > space.size()) {
                pass.set(space.size(), (double) changes);
            }
            renewBest();
        }
    }

    void probeConstraints(double[] x, double[] constraints) {
        constraintProbes++;
        space.decode(x, values);
        evaluator.evaluate(values, unusedObjectives, constraints);
    }

    void changeDetected() {
        // Where the evaluator reports changes itself, the best has already been renewed at the true moment. A study's
        // evaluator reports only those that the user announces.
        if (shape.costly() || changes == 0) {
            renewBest();
        }
    }

    /** The old best stands until the next valid point, so that a run never ends without one. */
    private void renewBest() {
        bestIsStale = true;
        recorder.changed();
    }

    private double[] decode(double[] x) {
        if (space.plain()) {
            return x;
        }
        space.decode(x, values);
        return values;
    }

    @Override
    public Problem problem() {
        return plan.problem();
    }

    @Override
    public Evaluator evaluator() {
        return evaluator;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public long spent() {
        return spent;
    }

    @Override
    public Point best() {
        return best;
    }

    @Override
    public Collection<Point> answer() {
        return answer.get();
    }

    @Override
    public List<Point> unseen() {
        return Arrays.asList(batch).subList(0, batchDone);
    }
}
