package dev.extrema.engine.search;

import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.math.Rng;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides what an algorithm may evaluate: the budget, stopping, bounds and start points. Its public methods
 * beyond {@link Search} are for the project's own solvers.
 */
public sealed class Referee implements Search permits CostlyReferee, ProjectingReferee {
    private static final long ALGORITHM_STREAM = 0;
    private static final long PROBLEM_STREAM = 1;

    final Space space;
    final Signals signals;
    final Scorekeeper keeper;
    final Point scratch;

    /** The start points that have not been evaluated, as the user's values. */
    final Deque<double[]> starts = new ArrayDeque<>();

    final Set<String> methods = new LinkedHashSet<>();
    final Set<Warning> warnings = new LinkedHashSet<>();

    private final Box box;
    private final Rng random;
    private final Runnable publishSnapshot;

    private final @Nullable Structure structure;
    private final double[] computedValues = new double[SideBySide.MOST_POINTS];

    private long phaseStart;
    private long phaseEnd;

    Referee(Plan plan, long seed, Signals signals, Runnable publishSnapshot) {
        this.signals = signals;
        this.publishSnapshot = publishSnapshot;
        space = plan.problem().space();
        box = new Box(space);
        random = new Rng(Rng.derive(seed, ALGORITHM_STREAM));
        keeper = new Scorekeeper(plan, Rng.derive(seed, PROBLEM_STREAM), signals);
        starts.addAll(plan.startPoints());
        space.start().ifPresent(starts::add);

        scratch = keeper.best().copy();
        phaseEnd = plan.budget();
        structure = shape().has(Trait.FORMULAS) || shape().has(Trait.SQUARES) ? new Structure(this) : null;
    }

    @Override
    public double evaluate(double[] x) {
        prepare(x);
        return costOf(x);
    }

    @Override
    public void evaluate(Point point) {
        prepare(point.x);
        measure(point);
    }

    @Override
    public void evaluateAll(double[][] positions, int count, double[] costs) {
        prepare(positions, count);
        if (keeper.evaluator() instanceof SideBySide together && space.plain() && !shape().costly()) {
            for (int i = 0; i < count; ) {
                int computed = together.computeFrom(positions, i, count, computedValues);
                for (int place = 0; place < computed; place++, i++) {
                    checkBudget();
                    costs[i] = keeper.score(scratch, positions[i], computedValues[place]);
                }
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            costs[i] = costOf(positions[i]);
        }
    }

    @Override
    public void evaluateAll(Point[] points, int count) {
        prepare(points, count);
        keeper.batch = points;
        for (keeper.batchDone = 0; keeper.batchDone < count; keeper.batchDone++) {
            measure(points[keeper.batchDone]);
        }
        keeper.batchDone = 0;
    }

    void prepare(double[] x) {
        admit(x);
    }

    void prepare(double[][] positions, int count) {
        for (int i = 0; i < count; i++) {
            admit(positions[i]);
        }
    }

    void prepare(Point[] points, int count) {
        for (int i = 0; i < count; i++) {
            admit(points[i].x);
        }
    }

    /** Replaces x with the next start point, if one is left, and clamps it to the box. */
    final void admit(double[] x) {
        if (!starts.isEmpty()) {
            double[] start = starts.remove();
            space.encode(start, x);
            if (structure != null) {
                keeper.expected.add(start);
            }
        }
        for (int j = box.nextOutside(x, 0); j >= 0; j = box.nextOutside(x, j + 1)) {
            x[j] = x[j] < lower(j) ? lower(j) : x[j] > upper(j) ? upper(j) : sample(j);
        }
    }

    /** Has the user's values tried next, as start points are. */
    public void addStart(double[] values) {
        starts.add(values.clone());
    }

    /** The user's start points that have not been evaluated. The caller now has to evaluate them. */
    public List<double[]> takeStarts() {
        List<double[]> left = starts.stream().map(double[]::clone).toList();
        starts.clear();
        return left;
    }

    double costOf(double[] x) {
        System.arraycopy(x, 0, scratch.x, 0, x.length);
        measure(scratch);
        return scratch.cost;
    }

    void measure(Point point) {
        checkBudget();
        keeper.score(point);
    }

    /** Whether each position is moved onto the equalities before it is evaluated. */
    public boolean projects() {
        return false;
    }

    /** How many points the algorithm has been given a result for. */
    long answered() {
        return keeper.spent();
    }

    final void checkBudget() {
        checkStop();
        checkPhase();
    }

    final void checkPhase() {
        if (keeper.spent() >= phaseEnd) {
            throw new SearchOver();
        }
    }

    @Override
    public void checkStop() {
        if (signals.pending() && stopped()) {
            throw new SearchOver();
        }
    }

    /** Whether the run has been told to stop. Unlike {@link #checkStop}, it does not unwind the algorithm. */
    public boolean stopped() {
        if (signals.takeWishForSnapshot()) {
            publishSnapshot.run();
        }
        return signals.reason() != null;
    }

    /** Ends the run as {@code EXHAUSTED}, by unwinding the algorithm. */
    public void finish() {
        signals.stop(StopReason.EXHAUSTED);
        checkStop();
    }

    @Override
    public double start(double[] x) {
        int count = Math.max(1, starts.size());
        double[][] candidates = samplePopulation(count);
        double[] costs = new double[count];
        evaluateAll(candidates, count, costs);
        int lowest = Ranks.lowest(costs, count);
        System.arraycopy(candidates[lowest], 0, x, 0, x.length);
        return costs[lowest];
    }

    /** Runs a named method, which the result then lists, until it returns or has spent {@code evaluations}. */
    public void phase(String method, long evaluations, Runnable steps) {
        checkBudget();
        long outerStart = phaseStart;
        long outerEnd = phaseEnd;
        phaseEnd = keeper.spent() + Math.max(1, Math.min(evaluations, remaining()));
        phaseStart = keeper.spent();
        methods.add(method);
        try {
            steps.run();
        } catch (SearchOver over) {
            if (signals.reason() != null || keeper.spent() >= outerEnd) {
                throw over;
            }
            keeper.batchDone = 0;
        } finally {
            phaseStart = outerStart;
            phaseEnd = outerEnd;
        }
    }

    /** Computes the constraints alone, outside the budget, to repair a point. A costly problem does not allow it. */
    public void probeConstraints(double[] x, double[] constraints) {
        checkStop();
        keeper.probeConstraints(x, constraints);
    }

    /** Reports that the algorithm saw the landscape change, so that a best from before is not offered any longer. */
    public void changeDetected() {
        keeper.changeDetected();
    }

    /** How many changes of the landscape have been announced; always 0 unless the shape is informed. */
    public long announcedChanges() {
        return shape().informed() ? keeper.changes : 0;
    }

    @Override
    public Referee referee() {
        return this;
    }

    @Override
    public Box box() {
        return box;
    }

    @Override
    public Shape shape() {
        return keeper.shape();
    }

    @Override
    public Rng random() {
        return random;
    }

    @Override
    public long budget() {
        return phaseEnd - phaseStart;
    }

    @Override
    public long evaluations() {
        return keeper.spent() - phaseStart;
    }

    @Override
    public Point best() {
        return keeper.best();
    }

    public boolean equality(int constraint) {
        return keeper.problem().constraints().get(constraint).equality();
    }

    /** By how much a constraint with this value is broken, beyond any tolerance; 0 if it holds. */
    public double miss(int constraint, double value) {
        return Math.max(0, equality(constraint) ? Math.abs(value) - equalityTolerance(constraint) : value);
    }

    /** How far constraint {@code index} may be from 0 if it is an equality; NaN if it is an inequality. */
    public double equalityTolerance(int index) {
        return keeper.judge.equalityTolerance(index);
    }

    @Override
    public void answerWith(Supplier<? extends Collection<Point>> answer) {
        keeper.answer = answer;
    }

    /** What the problem's formulas offer beyond a cost; null for a black box. The papers' algorithms never ask. */
    public @Nullable Structure structure() {
        return structure;
    }

    /** Tells the user something about the result. The same text is kept once. */
    public void warn(Warning.Type type, String text) {
        warnings.add(new Warning(type, text));
    }

    /** The points that the algorithm has last said are its answer. */
    public Collection<Point> answer() {
        return keeper.answer();
    }

    /** Says what has been shown so far; null takes it back. */
    public void prove(@Nullable Proof proof) {
        keeper.proof = proof;
    }
}
