package dev.extrema.study.store.state;

import dev.extrema.engine.search.StopReason;
import dev.extrema.result.Status;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whether a study runs, since when, and why it ended. */
@Embeddable
public class Lifecycle extends Copyable<Lifecycle> {
    @Enumerated(EnumType.STRING)
    private Status status = Status.RUNNING;

    @Enumerated(EnumType.STRING)
    private @Nullable StopReason stopReason;

    private @Nullable String error;
    private @Nullable Double timeLimit;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;

    public Status status() {
        return status;
    }

    public boolean ended() {
        return status.ended();
    }

    public @Nullable StopReason stopReason() {
        return stopReason;
    }

    public @Nullable String error() {
        return error;
    }

    /** When the first trial was asked for. */
    public @Nullable Instant startedAt() {
        return startedAt;
    }

    public @Nullable Instant finishedAt() {
        return finishedAt;
    }

    public void limitTo(@Nullable Double seconds) {
        timeLimit = seconds;
    }

    /** Infinite without a limit, and the whole limit until the first ask. */
    public double secondsLeft() {
        if (timeLimit == null) {
            return Double.POSITIVE_INFINITY;
        }
        return startedAt == null
                ? timeLimit
                : timeLimit - (StudyClock.now().toEpochMilli() - startedAt.toEpochMilli()) / 1000.0;
    }

    public boolean timeIsUp() {
        return secondsLeft() <= 0;
    }

    /** Whether it still runs although its time is up. Nothing watches the clock: the next request ends it. */
    public boolean overdue() {
        return !ended() && timeIsUp();
    }

    public void start() {
        startedAt = StudyClock.now();
    }

    public void end(Status how, @Nullable StopReason why) {
        status = how;
        stopReason = why;
        finishedAt = StudyClock.now();
    }

    public void fail(String reason) {
        end(Status.FAILED, null);
        error = reason;
    }

    public void reopen() {
        status = Status.RUNNING;
        stopReason = null;
        finishedAt = null;
        error = null;
    }
}
