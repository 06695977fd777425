package dev.extrema.job;

import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.extrema.engine.spec.InvalidInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** What a thread of the pool does with a lane that it has picked from the queue. */
@Component
class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** A run that has been under way at this many deaths of its node in a row is taken to be their cause. */
    private static final int MOST_TRIES = 5;

    private final Ledger ledger;
    private final Orders orders;
    private final Turns turns;

    Worker(Ledger ledger, Orders orders, Turns turns) {
        this.ledger = ledger;
        this.orders = orders;
        this.turns = turns;
    }

    Task<Void> task() {
        return Tasks.custom(Queue.TASK, Void.class)
                .onFailure(Worker::tryAgain)
                .onDeadExecution(Worker::tryAgain)
                .execute((instance, context) -> {
                    Lane lane = Lane.parse(instance.getId());
                    try (MDC.MDCCloseable unused = MDC.putCloseable("job", lane.jobId())) {
                        work(lane, context.getExecution());
                    }
                    return (done, queue) -> {}; // the ledger has seen to the queue
                });
    }

    /** Rescheduling a failed execution counts the failure; handing in a turn clears the count. */
    private static void tryAgain(ExecutionComplete failed, ExecutionOperations<Void> queue) {
        queue.reschedule(failed, failed.getExecution().executionTime);
    }

    private void work(Lane lane, Execution execution) {
        long version = execution.version;
        JobRow job = ledger.start(lane.jobId());
        if (job == null) {
            ledger.close(lane, version, null);
        } else if (execution.consecutiveFailures >= MOST_TRIES) {
            ledger.close(
                    lane,
                    version,
                    "A run was started " + MOST_TRIES + " times, and each time its node died or stopped answering."
                            + " It may need more memory than a node has.");
        } else {
            try {
                take(new Turn(lane, version, orders.of(job), job.tallies()));
            } catch (InvalidInput unsuited) {
                ledger.close(lane, version, "This node's settings do not allow the job: " + unsuited.getMessage());
            }
        }
    }

    private void take(Turn turn) {
        turns.add(turn);
        try {
            String error = run(turn);
            if (error == null) {
                ledger.handIn(turn);
            } else {
                ledger.close(turn.lane(), turn.version(), error);
            }
        } finally {
            turns.remove(turn);
        }
    }

    /** What went wrong, if anything did. A run is a pure function, so trying it again would fail the same way. */
    private static @Nullable String run(Turn turn) {
        try {
            turn.work();
            return null;
        } catch (RuntimeException | Error failure) {
            LOG.error("A run failed", failure);
            return "A run failed: " + failure;
        }
    }
}
