package dev.extrema.job;

import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Trace;
import dev.extrema.job.queue.BusyWorkers;
import dev.extrema.job.queue.Lane;
import dev.extrema.job.store.LaneProgress;
import dev.extrema.job.store.RunStore;
import dev.extrema.result.Status;
import dev.extrema.result.TraceCodec;
import dev.extrema.web.Json;
import dev.extrema.web.Owner;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/**
 * Reads an experiment's cells without their requests and solutions, which may be large. The caller has made sure that
 * the experiment is the owner's.
 */
@Component
public class ExperimentCells {
    private static final TypeReference<List<LaneProgress>> LANES = new TypeReference<>() {};
    private static final int RUNS_AT_A_TIME = 500;

    /**
     * How far one cell has come.
     *
     * @param runsFinished leaving out those that a cancel cut short
     * @param evaluations spent by all its runs
     * @param underWay the part of those spent by runs that have not ended
     */
    public record State(
            Status status,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            @Nullable String error,
            int runsFinished,
            long evaluations,
            long underWay) {
        private State without(int runsCutShort) {
            return new State(status, startedAt, finishedAt, error, runsFinished - runsCutShort, evaluations, underWay);
        }
    }

    /** What one whole run scored. */
    public record Score(long evaluations, StopReason stopReason, Map<String, Double> metrics) {}

    private record Stored(
            String id,
            Status status,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            @Nullable String error,
            String lanes) {}

    private final EntityManager store;
    private final BusyWorkers busy;
    private final RunStore runs;

    ExperimentCells(EntityManager store, BusyWorkers busy, RunStore runs) {
        this.runs = runs;
        this.store = store;
        this.busy = busy;
    }

    /** By job id, the cells that have not been deleted. */
    public Map<String, State> states(String experimentId) {
        // Read before the rows: a time slice that ends in between has then been stored, so progress never steps back.
        Map<Lane, LaneProgress> live = new HashMap<>();
        busy.all().forEach(slice -> live.put(slice.lane(), slice.report().progress()));
        Map<String, State> states = new LinkedHashMap<>();
        store.createQuery("""
                        select id, status, startedAt, finishedAt, error, lanes from JobRow
                        where experimentId = :experiment order by id""", Stored.class)
                .setParameter("experiment", experimentId)
                .getResultList()
                .forEach(job -> states.put(job.id(), state(job, job.status().ended() ? Map.of() : live)));
        if (states.values().stream().anyMatch(state -> state.status() == Status.CANCELLED)) {
            store.createQuery("""
select r.jobId, count(*) from RunRow r, JobRow j
where j.experimentId = :experiment and r.jobId = j.id and r.stopReason = CANCELLED group by r.jobId""", Object[].class)
                    .setParameter("experiment", experimentId)
                    .getResultList()
                    .forEach(cut -> states.computeIfPresent(
                            (String) cut[0], (id, state) -> state.without(((Long) cut[1]).intValue())));
        }
        return states;
    }

    private static State state(Stored job, Map<Lane, LaneProgress> live) {
        List<LaneProgress> lanes = Json.read(job.lanes(), LANES);
        int runs = 0;
        long evaluations = 0;
        long underWay = 0;
        for (int lane = 0; lane < lanes.size(); lane++) {
            LaneProgress stored = lanes.get(lane);
            LaneProgress reported = live.getOrDefault(new Lane(job.id(), lane), stored);
            LaneProgress latest = reported.total() >= stored.total() ? reported : stored;
            runs += latest.runs();
            evaluations += latest.total();
            underWay += latest.running();
        }
        return new State(job.status(), job.startedAt(), job.finishedAt(), job.error(), runs, evaluations, underWay);
    }

    public boolean allEnded(String experimentId) {
        return store.createQuery(
                        "select id from JobRow where finishedAt is null and experimentId = :experiment", String.class)
                .setParameter("experiment", experimentId)
                .setMaxResults(1)
                .getResultList()
                .isEmpty();
    }

    public long unfinishedExperiments(Owner owner) {
        return store.createQuery(
                        "select count(distinct experimentId) from JobRow where finishedAt is null and owner = :owner",
                        Long.class)
                .setParameter("owner", owner.name())
                .getSingleResult();
    }

    /** Of the whole runs, in order. A run that a cancel cut short is not whole. */
    public List<Score> scores(String jobId) {
        List<Score> scores = new ArrayList<>();
        runs.forEachOutcome(jobId, run -> {
            if (run.stopReason() != StopReason.CANCELLED) {
                scores.add(new Score(
                        run.evaluations(), run.stopReason(), run.outcome().metrics()));
            }
        });
        return scores;
    }

    /** Of the whole runs, in order. */
    public void forEachTrace(String jobId, Consumer<Trace> visitor) {

        String query = """
                select runIndex, trace from RunRow
                where jobId = :job and runIndex >= :next and stopReason <> CANCELLED
                order by jobId, runIndex""";
        for (int next = 0; ; ) {
            List<Object[]> rows = store.createQuery(query, Object[].class)
                    .setParameter("job", jobId)
                    .setParameter("next", next)
                    .setMaxResults(RUNS_AT_A_TIME)
                    .getResultList();
            rows.forEach(row -> visitor.accept(TraceCodec.decode((byte[]) row[1])));
            if (rows.size() < RUNS_AT_A_TIME) {
                return;
            }
            next = (Integer) rows.get(RUNS_AT_A_TIME - 1)[0] + 1;
        }
    }
}
