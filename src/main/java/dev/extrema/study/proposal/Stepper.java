package dev.extrema.study.proposal;

import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Findings;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Trace;
import dev.extrema.study.store.TrialResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run inside out: the algorithm goes on unchanged on a thread of its own, and is parked inside its evaluator
 * whenever it needs a result that it has not been given. That thread and the one caller never run at the same time, and
 * handing over the turn publishes every field.
 */
final class Stepper implements AutoCloseable {
    /**
     * A trial as the algorithm takes it.
     *
     * @param values the user's numbers
     */
    record Step(double[] values, TrialResult result, boolean afterChange, Role role) {}

    /** What becomes of an inherited trial. */
    enum Role {
        PLAIN,
        /** It stays in the answer. */
        ANSWER,
        /** It was withdrawn, or lies outside the box, where a run cannot go. */
        SKIPPED
    }

    private final Run run;
    private final long budget;
    private final long inherited;
    private final long changeEvery;
    private final Semaphore algorithmsTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private final Deque<Step> inbox = new ArrayDeque<>();

    private final List<Point> inheritedAnswer = new ArrayList<>();

    /** The inherited trials that the search did not count, by number. */
    private final List<Long> uncounted = new ArrayList<>();

    private List<double[]> batch = List.of();
    private long beforeBatch;
    private long taken;
    private boolean awaitsNewsOfChange;
    private boolean newsOfChange;
    private boolean diverged;
    private boolean closed;
    private boolean over;
    private @Nullable StopReason stopReason;
    private @Nullable RunResult ending;
    private @Nullable Throwable crash;

    /**
     * Starts the run, and returns when it first needs a result.
     *
     * @param inherited how many trials there were before this run. They are all taken in before the algorithm begins,
     *     and but for those skipped they are the plan's first start points
     * @param changeEvery 0 unless the world is known to change after every so many trials
     */
    Stepper(String name, Plan plan, long seed, long inherited, long changeEvery) {
        this.inherited = inherited;
        this.changeEvery = changeEvery;
        budget = plan.budget();
        Evaluator user = new User();
        run = new Run(
                new Plan(
                        plan.problem().toBuilder().evaluators(unused -> user).build(),
                        inherited == 0 ? plan.algorithm() : search -> carryOn(search, plan),
                        inherited > 0 && plan.problem().kind() == Kind.MULTI_OBJECTIVE
                                ? view -> plan.recorder().watch(new InheritedFront(view, inheritedAnswer))
                                : plan.recorder(),
                        budget,
                        plan.workers(),
                        plan.targetValue(),
                        plan.targetError(),
                        plan.startPoints()),
                seed);
        Thread thread = new Thread(this::execute, name);
        thread.setDaemon(true);
        thread.start();
        awaitTurn();
    }

    /** How many trials the algorithm has taken in. */
    long taken() {
        return taken;
    }

    /** Gives it the trials that follow those taken. False if one is not the point that it would have asked for. */
    boolean feed(List<Step> steps) {
        if (!over && !steps.isEmpty()) {
            inbox.addAll(steps);
            resume();
        }
        return !diverged;
    }

    /**
     * The point for a trial that has no result yet; null if the algorithm needs earlier results to know it. Trials must be
     * named in order.
     */
    double @Nullable [] point(long number, boolean afterChange) {
        if (awaitsNewsOfChange && number == taken + 1) {
            newsOfChange = afterChange;
            resume();
        }
        long index = number - beforeBatch - 1;
        return over || number <= inherited || number > budget || index >= batch.size() ? null : batch.get((int) index);
    }

    boolean running() {
        return !over;
    }

    /** Null while the run goes on, or if it crashed. */
    @Nullable
    StopReason stopReason() {
        return stopReason;
    }

    /** What the algorithm threw, if it did. */
    @Nullable
    Throwable crash() {
        return crash;
    }

    RunResult result() {
        RunResult result = ending != null ? ending : run.resultSoFar();
        if (uncounted.isEmpty()) {
            return result;
        }
        Findings found = result.findings();
        return new RunResult(
                result.evaluations(),
                result.invalidEvaluations(),
                result.constraintEvaluations(),
                result.stopReason(),
                result.methods(),
                result.typedWarnings(),
                new Findings(
                        found.solutions(), found.metrics(), byTrial(found.trace()), found.details(), found.warnings()),
                result.proof());
    }

    /** The trace with trials' numbers in place of the search's counts. */
    private Trace byTrial(Trace trace) {
        List<double[]> rows = new ArrayList<>();
        int before = 0;
        for (double[] row : trace.rows()) {
            while (before < uncounted.size() && uncounted.get(before) <= row[0] + before) {
                before++;
            }
            double[] shifted = row.clone();
            shifted[0] += before;
            rows.add(shifted);
        }
        return new Trace(trace.columns(), rows);
    }

    /** Unwinds the algorithm, so that its thread ends. */
    @Override
    public void close() {
        closed = true;
        algorithmsTurn.release();
    }

    static boolean samePoint(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) { // unlike Arrays.equals, takes -0.0 for 0.0
                return false;
            }
        }
        return true;
    }

    private void resume() {
        algorithmsTurn.release();
        awaitTurn();
    }

    private void awaitTurn() {
        callersTurn.acquireUninterruptibly();
        if (crash instanceof VirtualMachineError error) {
            // Running out of memory is this server's fault and may pass, so it must not fail the study at once.
            throw error;
        }
    }

    // Everything below runs on the algorithm's thread.

    private void execute() {
        try {
            ending = run.execute();
            stopReason = ending.stopReason();
        } catch (Unwind expected) {
            stopReason = closed || diverged ? null : StopReason.BUDGET;
        } catch (RuntimeException | Error thrown) {
            crash = thrown;
        } finally {
            over = true;
            callersTurn.release();
        }
    }

    /** Passes the inherited trials through the search, so that they count, are never repeated and stay in the answer. */
    private void carryOn(Search search, Plan plan) {
        Shape shape = search.shape();
        search.answerWith(() -> inheritedAnswer);
        while (taken < inherited) {
            long before = taken;
            Role role = peek().role();
            Point point = new Point(search.dimension(), shape.objectives(), shape.constraints());
            if (role != Role.SKIPPED) {
                search.evaluate(point); // replaced by the next start point
            }
            if (taken == before) {
                take(); // left out, or a repeated point, which the search answered from memory
                uncounted.add(taken);
            } else if (role == Role.ANSWER) {
                inheritedAnswer.add(point);
            }
        }
        search.referee()
                .phase("continued", search.remaining(), () -> plan.algorithm().run(search));
    }

    private Step take() {
        Step step = peek();
        inbox.remove();
        taken++;
        return step;
    }

    private Step peek() {
        if (taken >= budget) {
            throw new Unwind(); // repeats among inherited trials have spent budget that the search did not count
        }
        while (inbox.isEmpty()) {
            park();
        }
        return inbox.element();
    }

    private void park() {
        callersTurn.release();
        algorithmsTurn.acquireUninterruptibly();
        if (closed) {
            throw new Unwind();
        }
    }

    private final class User implements Evaluator {
        @Override
        public void expect(List<double[]> points) {
            batch = points;
            beforeBatch = taken;
        }

        @Override
        public void evaluate(double[] values, double[] objectives, double[] constraints) {
            Step step = take();
            if (taken > inherited && !samePoint(step.values(), values)) {
                diverged = true;
                throw new Unwind();
            }
            if (!step.result().ranked()) {
                Arrays.fill(objectives, Double.NaN);
                Arrays.fill(constraints, Double.NaN);
            } else {
                System.arraycopy(step.result().objectiveValues(), 0, objectives, 0, objectives.length);
                System.arraycopy(step.result().constraintValues(), 0, constraints, 0, constraints.length);
            }
        }

        /** Waits for the next trial to be asked for, since the user may announce a change up to then. */
        @Override
        public boolean changeAfter(long evaluations) {
            if (taken >= budget) {
                return false;
            }
            if (inbox.isEmpty()) {
                awaitsNewsOfChange = true;
                park();
                awaitsNewsOfChange = false;
            }
            boolean announced = inbox.isEmpty() ? newsOfChange : inbox.element().afterChange();
            return announced || (changeEvery > 0 && taken % changeEvery == 0);
        }
    }

    private static final class Unwind extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unwind() {
            super(null, null, false, false);
        }
    }
}
