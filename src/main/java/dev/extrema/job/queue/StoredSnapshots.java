package dev.extrema.job.queue;

import dev.extrema.job.store.JobRow;
import dev.extrema.job.store.LaneProgress;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * The last published state of each lane's run under way. It outlives a crash, and stays until a later try has come as
 * far, so that what a user has once seen is not lost. The caller holds the job's row lock.
 */
@Component
class StoredSnapshots {
    record Stored(int runIndex, long evaluations) {}

    private final EntityManager store;

    StoredSnapshots(EntityManager store) {
        this.store = store;
    }

    Optional<Stored> of(JobRow job, Lane lane) {
        List<LaneProgress> lanes = job.lanes();
        LaneProgress progress = lanes.get(lane.number());
        if (progress.running() == 0) {
            return Optional.empty();
        }
        return store
                .createQuery("""
                        select runIndex, evaluations from RunRow
                        where jobId = :job and runIndex >= :first and stopReason is null
                            and mod(runIndex, :lanes) = :lane""", Stored.class)
                .setParameter("job", job.id)
                .setParameter("first", lane.number() + progress.runs() * lanes.size())
                .setParameter("lanes", lanes.size())
                .setParameter("lane", lane.number())
                .getResultList()
                .stream()
                .findFirst();
    }

    void drop(JobRow job, Stored snapshot) {
        change("delete from runs", job, snapshot);
    }

    void keepAsCancelled(JobRow job, Stored snapshot) {
        change("update runs set stop_reason = 'CANCELLED'", job, snapshot);
    }

    private void change(String how, JobRow job, Stored snapshot) {
        store.createNativeQuery(how + " where job_id = :job and run_index = :run")
                .setParameter("job", job.id)
                .setParameter("run", snapshot.runIndex())
                .executeUpdate();
    }
}
