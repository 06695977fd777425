package dev.extrema.job;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** What this node's workers are doing now. It holds one turn a worker at most. */
@Component
class Turns {
    private final Set<Turn> active = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;

    void add(Turn turn) {
        active.add(turn);
        if (closing) {
            turn.abandon();
        }
    }

    void remove(Turn turn) {
        active.remove(turn);
    }

    Collection<Turn> all() {
        return active;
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
}
