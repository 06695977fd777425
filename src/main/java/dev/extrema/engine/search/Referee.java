package dev.extrema.engine.search;

import dev.extrema.engine.math.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one place that owns the rules of a run: budget, stopping, bounds, start points and the best so far. */
final class Referee implements Search {
    private static final long ALGORITHM_STREAM = 0;
    private static final long PROBLEM_STREAM = 1;

    /** After this many remembered answers in a row the algorithm is stuck, and a new point is chosen for it. */
    private static final int MOST_REPEATS = 1000;

    private static final Point[] NO_POINTS = {};

    private final Plan plan;
    private final Space space;
    private final Shape shape;
    private final Box box;
    private final Rng random;
    private final Evaluator evaluator;
    private final Ranking ranking;
    private final Recorder recorder;
    private final Signals signals;
    private final Runnable publishSnapshot;
    private final @Nullable Memory memory;
    private final double[][] startPoints;
    private final double[] values;
    private final Point scratch;
    private final Point best;
    private final Set<String> methods = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private Supplier<? extends Collection<Point>> answer = List::of;
    private Point[] batch = NO_POINTS;
    private int batchDone;
    private int startPointsUsed;
    private long spent;
    private long phaseStart;
    private long phaseEnd;
    private long invalid;
    private long recalled;
    private int repeatsInARow;
    private long constraintProbes;
    private long changes;
    private boolean bestIsStale;

    Referee(Plan plan, long seed, Signals signals, Runnable publishSnapshot) {
        this.plan = plan;
        this.signals = signals;
        this.publishSnapshot = publishSnapshot;
        space = plan.problem().space();
        shape = plan.shape();
        box = new Box(space);
        random = new Rng(Rng.derive(seed, ALGORITHM_STREAM));
        evaluator = plan.problem().newEvaluator(Rng.derive(seed, PROBLEM_STREAM));
        ranking = new Ranking(plan.problem());
        boolean nothingToChoose = space.dimension() == 0 && !shape.noisy();
        memory = nothingToChoose || (shape.repeatable() && shape.costly()) ? new Memory() : null;
        startPoints = plan.startPoints().stream().map(space::encode).toArray(double[][]::new);
        values = new double[space.size()];
        scratch = new Point(space.dimension(), shape.objectives(), shape.constraints());
        best = scratch.copy();
        phaseEnd = plan.budget();
        recorder = plan.recorder().watch(new View());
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
        if (shape.costly()) {
            prepareBatch(i -> positions[i], count);
        }
        for (int i = 0; i < count; i++) {
            if (!shape.costly()) {
                admit(positions[i]);
            }
            costs[i] = costOf(positions[i]);
        }
    }

    @Override
    public void evaluateAll(Point[] points, int count) {
        if (shape.costly()) {
            prepareBatch(i -> points[i].x, count);
        }
        batch = points;
        for (batchDone = 0; batchDone < count; batchDone++) {
            if (!shape.costly()) {
                admit(points[batchDone].x);
            }
            measure(points[batchDone]);
        }
        batchDone = 0;
    }

    private double costOf(double[] x) {
        System.arraycopy(x, 0, scratch.x, 0, x.length);
        measure(scratch);
        return scratch.cost;
    }

    private void prepare(double[] x) {
        if (shape.costly()) {
            prepareBatch(i -> x, 1);
        } else {
            admit(x);
        }
    }

    /** Admits a costly batch at once, so that the evaluator can hear of all its points before the first is needed. */
    private void prepareBatch(IntFunction<double[]> positions, int count) {
        checkBudget();
        if (repeatsInARow >= MOST_REPEATS) {
            evaluateUnvisitedPoint();
            checkBudget();
        }
        List<double[]> wanted = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            admit(positions.apply(i));
            wanted.add(space.decode(positions.apply(i)));
        }
        List<double[]> fresh = memory == null ? wanted : memory.fresh(wanted);
        if (!fresh.isEmpty()) {
            evaluator.expect(fresh.subList(0, (int) Math.min(fresh.size(), remaining())));
        }
    }

    private void evaluateUnvisitedPoint() {
        // A range a few doubles wide has few points although it is real, so the draws must be bounded.
        long draws = memory == null ? 1 : 50L * (memory.size() + 100);
        for (long draw = 0; draw < draws; draw++) {
            checkStop();
            sample(scratch.x);
            double[] candidate = space.decode(scratch.x);
            if (memory == null || memory.recall(candidate) == null) {
                evaluator.expect(List.of(candidate));
                measure(scratch);
                return;
            }
        }
        signals.stop(StopReason.EXHAUSTED);
    }

    private void admit(double[] x) {
        if (startPointsUsed < startPoints.length) {
            System.arraycopy(startPoints[startPointsUsed++], 0, x, 0, x.length);
        }
        for (int j = box.nextOutside(x, 0); j >= 0; j = box.nextOutside(x, j + 1)) {
            x[j] = x[j] < lower(j) ? lower(j) : x[j] > upper(j) ? upper(j) : sample(j);
        }
    }

    @Override
    public void redrawOutside(double[] x) {
        for (int j = box.nextOutside(x, 0); j >= 0; j = box.nextOutside(x, j + 1)) {
            x[j] = sample(j);
        }
    }

    private void measure(Point point) {
        checkBudget();
        double[] decoded = point.x;
        if (!space.plain()) {
            space.decode(point.x, values);
            decoded = values;
        }
        if (memory != null && recall(memory, decoded, point)) {
            return;
        }
        evaluator.evaluate(decoded, point.objectives, point.constraints);
        ranking.rank(point);
        spent++;
        if (!point.valid()) {
            invalid++;
        }
        boolean improved = point.cost < best.cost || (bestIsStale && point.valid());
        if (improved) {
            best.set(point);
            bestIsStale = false;
            if (plan.reachesTarget(point)) {
                signals.stop(StopReason.TARGET);
            }
        }
        recorder.record(spent, point, improved);
        if (memory != null) {
            remember(memory, decoded, point);
        } else if (shape.kind() == Kind.DYNAMIC && evaluator.changeAfter(spent)) {
            changes++;
            bestIsStale = true;
            recorder.changed();
        }
    }

    private boolean recall(Memory known, double[] decoded, Point point) {
        Point earlier = known.recall(decoded);
        if (earlier == null) {
            return false;
        }
        point.setResult(earlier);
        recalled++;
        repeatsInARow++;
        return true;
    }

    private void remember(Memory known, double[] decoded, Point point) {
        known.remember(decoded, point);
        repeatsInARow = 0;
        if (known.size() >= space.cardinality()) {
            signals.stop(StopReason.EXHAUSTED);
        }
    }

    void checkBudget() {
        checkStop();
        if (spent >= phaseEnd) {
            throw new SearchOver();
        }
    }

    @Override
    public void checkStop() {
        if (signals.pending()) {
            signals.take();
            publishSnapshot.run();
        }
    }

    @Override
    public double start(double[] x) {
        int count = Math.max(1, startPoints.length - startPointsUsed);
        double[][] candidates = samplePopulation(count);
        double[] costs = new double[count];
        evaluateAll(candidates, count, costs);
        int lowest = 0;
        for (int i = 1; i < count; i++) {
            lowest = costs[i] < costs[lowest] ? i : lowest;
        }
        System.arraycopy(candidates[lowest], 0, x, 0, x.length);
        return costs[lowest];
    }

    @Override
    public void phase(String method, long evaluations, Algorithm algorithm) {
        checkBudget();
        long outerStart = phaseStart;
        long outerEnd = phaseEnd;
        phaseEnd = spent + Math.max(1, Math.min(evaluations, remaining()));
        phaseStart = spent;
        methods.add(method);
        try {
            algorithm.run(this);
        } catch (SearchOver over) {
            if (signals.reason() != null || spent >= outerEnd) {
                throw over;
            }
            batchDone = 0;
        } finally {
            phaseStart = outerStart;
            phaseEnd = outerEnd;
        }
    }

    @Override
    public void probeConstraints(double[] x, double[] constraints) {
        if (shape.costly()) {
            throw new IllegalStateException("the constraints of a costly problem come only with an evaluation");
        }
        checkStop();
        constraintProbes++;
        space.decode(x, values);
        evaluator.evaluate(values, scratch.objectives, constraints);
    }

    @Override
    public void changeDetected() {
        // Where the evaluator reports changes itself, the best has already been renewed at the true moment. A
        // study's evaluator reports only those that the user announces.
        if (shape.costly() || changes == 0) {
            bestIsStale = true;
            recorder.changed();
        }
    }

    @Override
    public long announcedChanges() {
        return shape.informed() ? changes : 0;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public int dimension() {
        return box.lower.length;
    }

    @Override
    public double lower(int j) {
        return box.lower[j];
    }

    @Override
    public double upper(int j) {
        return box.upper[j];
    }

    @Override
    public double levels(int j) {
        return space.levels(j);
    }

    @Override
    public void snap(double[] x) {
        space.snap(x);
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
        return spent - phaseStart;
    }

    @Override
    public Point best() {
        return best;
    }

    @Override
    public double equalityTolerance(int index) {
        return ranking.equalityTolerance(index);
    }

    @Override
    public void answerWith(Supplier<? extends Collection<Point>> answer) {
        this.answer = answer;
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    long spent() {
        return spent;
    }

    /** Evaluations, and answers from memory. */
    long calls() {
        return spent + recalled;
    }

    long invalid() {
        return invalid;
    }

    long constraintProbes() {
        return constraintProbes;
    }

    Recorder recorder() {
        return recorder;
    }

    List<String> methods() {
        return List.copyOf(methods);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Apart from the referee, so that an algorithm cannot reach the problem by a cast. */
    private final class View implements RunView {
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
}
