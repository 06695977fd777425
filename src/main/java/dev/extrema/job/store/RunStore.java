package dev.extrema.job.store;

import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Trace;
import dev.extrema.result.TraceCodec;
import dev.extrema.web.Json;
import dev.extrema.web.MemoryAllowance;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Reads stored runs a few at a time, so that memory does not grow with their number. */
@Component
public class RunStore {
    /** These show how large a job's outcomes are: a fit's holds a matrix. */
    private static final int FIRST_OUTCOMES = 16;

    private static final int RUNS_AT_A_TIME = 256;
    private static final long BYTES_A_FETCH = 1 << 20;

    /** A trace is small and bounded, so a flat amount stands for it. */
    private static final String SIZE = "octet_length(solutions) + octet_length(outcome) + 16384";

    private static final String FINISHED_FROM =
            "from RunRow where jobId = :job and runIndex >= :next and stopReason is not null";
    private static final String IN_ORDER = " order by jobId, runIndex";

    private final EntityManager store;
    private final MemoryAllowance allowance;

    RunStore(EntityManager store, MemoryAllowance allowance) {
        this.store = store;
        this.allowance = allowance;
    }

    /** A finished run, or the snapshot of one under way. */
    public Optional<RunRow> find(String jobId, int index) {
        store.createQuery("select " + SIZE + " from RunRow where jobId = :job and runIndex = :index", Number.class)
                .setParameter("job", jobId)
                .setParameter("index", index)
                .getResultList()
                .forEach(size -> allowance.needToFetch(size.longValue()));
        return Optional.ofNullable(store.find(RunRow.class, new RunRow.Key(jobId, index)));
    }

    /** Shows the finished runs from an index on, in order, for as long as the visitor answers true. */
    public void visitFinished(String jobId, long from, Predicate<RunRow> visitor) {
        int next = (int) Math.min(from, Integer.MAX_VALUE);
        while (true) {
            List<Object[]> sizes = store.createQuery(
                            "select runIndex, " + SIZE + " " + FINISHED_FROM + IN_ORDER, Object[].class)
                    .setParameter("job", jobId)
                    .setParameter("next", next)
                    .setMaxResults(RUNS_AT_A_TIME)
                    .getResultList();
            for (int first = 0, end = 0; first < sizes.size(); first = end) {
                long bytes = 0;
                while (end < sizes.size() && bytes < BYTES_A_FETCH) {
                    bytes += ((Number) sizes.get(end++)[1]).longValue();
                }
                allowance.needToFetch(bytes);
                int last = (Integer) sizes.get(end - 1)[0];
                List<RunRow> rows = store.createQuery(FINISHED_FROM + " and runIndex <= :last" + IN_ORDER, RunRow.class)
                        .setParameter("job", jobId)
                        .setParameter("next", next)
                        .setParameter("last", last)
                        .getResultList();
                if (!rows.stream().allMatch(visitor)) {
                    return;
                }
                next = last + 1;
            }
            if (sizes.size() < RUNS_AT_A_TIME) {
                return;
            }
        }
    }

    /** The stored traces of the runs under way, by index. */
    public Map<Integer, Trace> tracesUnderWay(String jobId) {
        return store
                .createQuery(
                        "select runIndex, trace from RunRow where jobId = :job and stopReason is null", Object[].class)
                .setParameter("job", jobId)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(row -> (Integer) row[0], row -> TraceCodec.decode((byte[]) row[1])));
    }

    /** A finished run, without its solutions and trace. */
    public record Finished(int index, long evaluations, StopReason stopReason, RunOutcome outcome) {}

    /** Shows each finished run, in order. */
    public void forEachOutcome(String jobId, Consumer<Finished> visitor) {
        int next = 0;
        int count = FIRST_OUTCOMES;
        while (true) {
            List<Object[]> rows = store.createQuery(
                            "select runIndex, outcome, stopReason, evaluations " + FINISHED_FROM + IN_ORDER,
                            Object[].class)
                    .setParameter("job", jobId)
                    .setParameter("next", next)
                    .setMaxResults(count)
                    .getResultList();
            int longest = 1;
            for (Object[] row : rows) {
                next = (Integer) row[0] + 1;
                longest = Math.max(longest, ((String) row[1]).length());
                visitor.accept(new Finished(
                        (Integer) row[0],
                        (Long) row[3],
                        (StopReason) row[2],
                        Json.read((String) row[1], RunOutcome.class)));
            }
            if (rows.size() < count) {
                return;
            }
            count = (int) Math.max(1, BYTES_A_FETCH / longest);
        }
    }
}
