package dev.extrema.job.queue;

import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.job.store.JobRow;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.storage.Database;
import dev.extrema.storage.Outage;
import dev.extrema.storage.Pulse;
import dev.extrema.web.Refusal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** What a thread of the pool does with a lane that it has picked from the queue. */
@Component
class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** A run that has been cut off this often in a row, in the end with a node to itself, is taken to be the cause. */
    private static final int MOST_TRIES = LaneQueue.TRIES_IN_COMPANY + 2;

    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(250);

    /** These sync before they run, so that a run which kills each new node at once is still counted. */
    private static final int FIRST_SLICES = 100;

    private final AtomicLong slices = new AtomicLong();
    private final JobTransitions transitions;
    private final LaneQueue queue;
    private final CheckedJobCache orders;
    private final BusyWorkers busy;
    private final Database database;
    private final Pulse pulse;
    private final QueueMetrics metrics;

    Worker(
            JobTransitions transitions,
            LaneQueue queue,
            CheckedJobCache orders,
            BusyWorkers busy,
            Database database,
            Pulse pulse,
            QueueMetrics metrics) {
        this.transitions = transitions;
        this.queue = queue;
        this.orders = orders;
        this.busy = busy;
        this.database = database;
        this.pulse = pulse;
        this.metrics = metrics;
    }

    /** @param crew runs the work on each lane that it picks */
    Task<Void> task(BiConsumer<Lane, Runnable> crew) {
        return Tasks.custom(LaneQueue.TASK, Void.class)
                .onFailure((failed, unused) -> reclaim(failed.getExecution()))
                .onDeadExecution((silent, unused) -> {
                    // After an outage every heartbeat is old, and the living need time to renew theirs.
                    if (pulse.steadyFor(WorkerPool.HEARTBEAT.multipliedBy(WorkerPool.MISSED_HEARTBEATS))) {
                        reclaim(silent.getExecution());
                    }
                })
                .execute((instance, context) -> {
                    Lane lane = Lane.parse(instance.getId());
                    try (MDC.MDCCloseable unused = lane.inLogs()) {
                        crew.accept(lane, () -> work(lane, context.getExecution()));
                    }
                    return (done, unused) -> {}; // JobTransitions has seen to the queue
                });
    }

    private void reclaim(Execution execution) {
        Lane lane = Lane.parse(execution.getId());
        try (MDC.MDCCloseable unused = lane.inLogs()) {
            LOG.warn("Lane {} was cut off on {}, and goes back into the queue", lane.number(), execution.pickedBy);
            queue.reclaim(lane, execution.version);
        }
    }

    private void work(Lane lane, Execution execution) {
        long version = execution.version;
        int failures = execution.consecutiveFailures;
        JobRow job = despiteOutages(() -> transitions.start(lane.jobId())).orElse(null);
        if (job == null) {
            close(lane, version, null);
        } else if (failures >= MOST_TRIES) {
            close(
                    lane,
                    version,
                    "A run was started " + MOST_TRIES + " times, in the end with a node to itself, and each time the"
                            + " node died, stopped answering, ran out of memory or could not store it.");
        } else {
            try {
                CheckedJob order = despiteOutages(() -> orders.of(job));
                take(new TimeSlice(lane, version, order, job, failures >= LaneQueue.TRIES_IN_COMPANY), failures);
            } catch (InvalidInput unsuited) {
                close(lane, version, "This node's settings do not allow the job: " + unsuited.getMessage());
            } catch (Refusal deleted) {
                close(lane, version, null);
            } catch (RuntimeException | Error failure) {
                LOG.error("A time slice could not be completed", failure);
                if (failures >= LaneQueue.TRIES_IN_COMPANY) {
                    despiteOutages(() -> queue.expectFailure(lane, version, failures + 1));
                }
                throw failure;
            }
        }
    }

    private void take(TimeSlice slice, int failures) {
        busy.add(slice);
        try {
            busy.awaitRoom(slice);
            if (slice.alone()) {
                despiteOutages(() -> queue.expectFailure(slice.lane(), slice.version(), failures + 1));
            }
            // A try is counted only if it reaches the disk before it kills the node.
            if (failures > 0 || slices.incrementAndGet() <= FIRST_SLICES) {
                despiteOutages(() -> database.pendingSync().run());
            }
            String error = run(slice);
            if (error == null) {
                despiteOutages(() -> transitions.handIn(slice));
            } else {
                close(slice.lane(), slice.version(), error);
            }
        } finally {
            busy.remove(slice);
            metrics.count(slice);
        }
    }

    /** What went wrong, if anything did. A run is a pure function, so trying it again would fail the same way. */
    private static @Nullable String run(TimeSlice slice) {
        try {
            slice.work();
            return null;
        } catch (OutOfMemoryError perhapsAnothersFault) {
            throw perhapsAnothersFault;
        } catch (RuntimeException | Error failure) {
            LOG.error("A run failed", failure);
            return "A run failed: " + failure;
        }
    }

    private void close(Lane lane, long version, @Nullable String error) {
        despiteOutages(() -> transitions.close(lane, version, error));
    }

    private void despiteOutages(Runnable step) {
        Optional<?> unused = despiteOutages(() -> {
            step.run();
            return Optional.empty();
        });
    }

    /** Every step is fenced by the lane's version, so it may be repeated even if its commit did go through. */
    private <T> T despiteOutages(Supplier<T> step) {
        while (true) {
            if (!pulse.away() || busy.closing()) {
                try {
                    return step.get();
                } catch (RuntimeException failure) {
                    if (!Outage.caused(failure) || busy.closing()) {
                        throw failure;
                    }
                    LOG.info("The database did not answer; trying again: {}", failure.toString());
                }
            }
            LockSupport.parkNanos(BETWEEN_ATTEMPTS.toNanos());
        }
    }
}
