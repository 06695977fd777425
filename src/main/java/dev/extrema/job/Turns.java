package dev.extrema.job;

import dev.extrema.config.Heap;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.springframework.stereotype.Component;

/** What this node's workers are doing now, in the order that they began. It holds one turn a worker at most. */
@Component
class Turns {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private final List<Turn> active = new CopyOnWriteArrayList<>();
    private volatile boolean closing;

    void add(Turn turn) {
        active.add(turn);
        if (closing) {
            turn.abandon();
        }
    }

    /** Returns once the turn fits in memory beside those before it, or has been stopped. */
    void awaitRoom(Turn turn) {
        while (!fits(turn) && !turn.stopped()) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
    }

    private boolean fits(Turn turn) {
        double before = active.stream()
                .takeWhile(other -> !other.equals(turn))
                .mapToDouble(Turn::memory)
                .sum();
        return before == 0 || before + turn.memory() <= Heap.FOR_RUNS;
    }

    void remove(Turn turn) {
        active.remove(turn);
    }

    List<Turn> all() {
        return active;
    }

    long olderThan(Duration age) {
        return active.stream().filter(turn -> turn.olderThan(age)).count();
    }

    List<Turn> of(String jobId) {
        return active.stream().filter(turn -> turn.lane().jobId().equals(jobId)).toList();
    }

    List<Turn.Report> reports(String jobId) {
        return of(jobId).stream().map(Turn::report).toList();
    }

    /** Abandons every turn, present and future, so that the node can stop. */
    void close() {
        closing = true;
        active.forEach(Turn::abandon);
    }

    boolean closing() {
        return closing;
    }
}
