package dev.extrema.job;

import dev.extrema.web.Json;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Reads stored runs a few at a time, so that memory does not grow with their number. */
@Component
class RunStore {
    private static final int OUTCOMES_AT_A_TIME = 2000;
    private static final int FIRST_FETCH = 8;
    private static final int LARGEST_FETCH = 1000;
    private static final long BYTES_A_FETCH = 2 << 20;

    private final EntityManager store;

    RunStore(EntityManager store) {
        this.store = store;
    }

    /** A finished run, or the snapshot of one under way. */
    Optional<RunRow> find(String jobId, int index) {
        return Optional.ofNullable(store.find(RunRow.class, new RunRow.Key(jobId, index)));
    }

    /** Shows the finished runs from an index on, in order, for as long as the visitor answers true. */
    void visitFinished(String jobId, long from, Predicate<RunRow> visitor) {
        int next = (int) Math.min(from, Integer.MAX_VALUE);
        int fetch = FIRST_FETCH;
        while (true) {
            List<RunRow> rows = store.createQuery("""
                            from RunRow where jobId = :job and runIndex >= :next and stopReason is not null
                            order by jobId, runIndex""", RunRow.class)
                    .setParameter("job", jobId)
                    .setParameter("next", next)
                    .setMaxResults(fetch)
                    .getResultList();
            if (!rows.stream().allMatch(visitor) || rows.size() < fetch) {
                return;
            }
            next = rows.get(fetch - 1).runIndex + 1;
            long largest = rows.stream().mapToLong(RunRow::size).max().orElseThrow();
            fetch = (int) Math.max(1, Math.min(LARGEST_FETCH, BYTES_A_FETCH / largest));
        }
    }

    List<RunRow> snapshots(String jobId) {
        return store.createQuery("from RunRow where jobId = :job and stopReason is null", RunRow.class)
                .setParameter("job", jobId)
                .getResultList();
    }

    /** Shows each finished run's index and outcome, in order. */
    void forEachOutcome(String jobId, BiConsumer<Integer, Outcome> visitor) {
        int next = 0;
        List<Object[]> rows;
        do {
            rows = store.createQuery("""
                            select runIndex, outcome from RunRow
                            where jobId = :job and runIndex >= :next and stopReason is not null
                            order by jobId, runIndex""", Object[].class)
                    .setParameter("job", jobId)
                    .setParameter("next", next)
                    .setMaxResults(OUTCOMES_AT_A_TIME)
                    .getResultList();
            for (Object[] row : rows) {
                next = (Integer) row[0] + 1;
                visitor.accept((Integer) row[0], Json.read((String) row[1], Outcome.class));
            }
        } while (rows.size() == OUTCOMES_AT_A_TIME);
    }
}
