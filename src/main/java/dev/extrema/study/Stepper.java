package dev.extrema.study;

import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Plan;
import dev.extrema.engine.search.Run;
import dev.extrema.engine.search.RunResult;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.StopReason;
import java.util.ArrayDeque;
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
    record Step(double[] values, Result result, boolean afterChange) {}

    private final Run run;
    private final long budget;
    private final long inherited;
    private final long changeEvery;
    private final Semaphore algorithmsTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private final Deque<Step> inbox = new ArrayDeque<>();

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
     * @param inherited how many of the plan's start points are trials that an earlier run asked for; they are all
     *     taken in before the algorithm begins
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
                        plan.recorder(),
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
        return ending != null ? ending : run.resultSoFar();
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
            // Running out of memory is this server's fault and may pass, so it must not fail the study.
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
        while (taken < inherited) {
            long before = taken;
            search.evaluate(new double[search.dimension()]); // replaced by the next start point
            if (taken == before) {
                take(); // a repeated point, which the search answered from memory
            }
        }
        search.phase("continued", search.remaining(), plan.algorithm());
    }

    private Step take() {
        if (taken >= budget) {
            throw new Unwind(); // repeats among inherited trials have spent budget that the search did not count
        }
        while (inbox.isEmpty()) {
            park();
        }
        taken++;
        return inbox.remove();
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
            if (step.result().failed()) {
                Arrays.fill(objectives, Double.NaN);
                Arrays.fill(constraints, Double.NaN);
            } else {
                List<Double> told = List.copyOf(step.result().constraints().values());
                Arrays.setAll(objectives, step.result().objectives()::get);
                Arrays.setAll(constraints, told::get);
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
