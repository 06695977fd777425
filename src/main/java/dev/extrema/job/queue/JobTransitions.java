package dev.extrema.job.queue;

import dev.extrema.engine.search.Kind;
import dev.extrema.job.JobView;
import dev.extrema.job.store.JobEnded;
import dev.extrema.job.store.JobRow;
import dev.extrema.job.store.JobSummary;
import dev.extrema.job.store.LaneProgress;
import dev.extrema.job.store.RunRow;
import dev.extrema.job.store.RunSummariser;
import dev.extrema.result.Standing;
import dev.extrema.result.Status;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/**
 * Every change to a job after it was accepted. Each takes the job's row lock first. A lane's results and its entry in the
 * queue change in one transaction, and the queue refuses a worker whose lane was given to another, so a run is stored
 * exactly once however many nodes computed it.
 */
@Component
@Transactional
public class JobTransitions {
    private static final Logger LOG = LoggerFactory.getLogger(JobTransitions.class);

    /** Summing up reads every run, so doing it only when they have grown by this factor keeps the total linear. */
    private static final double DIGEST_GROWTH = 1.25;

    private final EntityManager store;
    private final LaneQueue queue;
    private final RunSummariser digests;
    private final QueueMetrics metrics;
    private final ApplicationEventPublisher events;

    JobTransitions(
            EntityManager store,
            LaneQueue queue,
            RunSummariser digests,
            QueueMetrics metrics,
            ApplicationEventPublisher events) {
        this.store = store;
        this.queue = queue;
        this.digests = digests;
        this.metrics = metrics;
        this.events = events;
    }

    /** The job, now running; empty if it was deleted or is ending. */
    Optional<JobRow> start(String jobId) {
        JobRow job = lock(jobId);
        if (job == null || job.ending != null) {
            return Optional.empty();
        }
        if (job.status == Status.QUEUED) {
            job.status = Status.RUNNING;
            job.startedAt = JobRow.now();
            metrics.waited(Duration.between(job.createdAt, job.startedAt));
        }
        return Optional.of(job);
    }

    /** Stores a turn's runs, unless its lane has been given to another worker. */
    void handIn(TimeSlice turn) {
        Lane lane = turn.lane();
        JobRow job = lock(lane.jobId());
        if (job == null) {
            queue.remove(lane, turn.version());
            return;
        }
        boolean goesOn = job.ending == null && turn.hasRunsLeft();
        if (goesOn ? queue.giveBack(job, lane, turn.version()) : queue.remove(lane, turn.version())) {
            dropSnapshot(job, lane);
            turn.finished().forEach(store::persist);
            job.tally(lane.number(), goesOn ? turn.tally() : turn.tally().closed());
            settle(job);
        }
    }

    /**
     * Takes a lane out for good without results.
     *
     * @param error fails the job, unless it is null
     */
    void close(Lane lane, long version, @Nullable String error) {
        JobRow job = lock(lane.jobId());
        if (queue.remove(lane, version) && job != null) {
            dropSnapshot(job, lane);
            job.tally(lane.number(), job.tallies().get(lane.number()).closed());
            if (error != null && job.ending == null) {
                job.error = error;
                halt(job, Status.FAILED);
            }
            settle(job);
        }
    }

    /** Lets other nodes see a long run's progress. */
    void publish(TimeSlice turn) {
        Lane lane = turn.lane();
        TimeSlice.Snapshot latest = turn.snapshot();
        if (latest == null || latest.result().evaluations() == 0) {
            return;
        }
        RunRow snapshot = latest.row(lane.jobId());
        JobRow job = lock(lane.jobId());
        if (job == null || !queue.stillHeld(lane, turn.version())) {
            return;
        }
        dropSnapshot(job, lane);
        store.persist(snapshot);
        // Only stored runs may be counted, since the count says where the lane starts again.
        long unstored = turn.finished().stream()
                .filter(run -> run.runIndex < snapshot.runIndex)
                .mapToLong(run -> run.evaluations)
                .sum();
        job.tally(lane.number(), job.tallies().get(lane.number()).withRunning(unstored + snapshot.evaluations));
        if (job.kind != Kind.MULTI_OBJECTIVE) {
            JobSummary digest = job.digest();
            job.digest(
                    digest.withBest(JobView.liveBest(job, digest, turn.report().best())));
        }
    }

    public void cancel(String jobId) {
        JobRow job = lock(jobId);
        if (job != null && !job.status.ended() && job.ending == null) {
            halt(job, Status.CANCELLED);
            settle(job);
        }
    }

    public void delete(String jobId) {
        JobRow job = lock(jobId);
        if (job != null) {
            withdrawWaitingLanes(job);
            store.remove(job);
            events.publishEvent(new JobEnded(job.id, job.experimentId));
        }
    }

    private @Nullable JobRow lock(String jobId) {
        return store.find(JobRow.class, jobId, LockModeType.PESSIMISTIC_WRITE);
    }

    private void halt(JobRow job, Status ending) {
        job.ending = ending;
        withdrawWaitingLanes(job);
    }

    private void withdrawWaitingLanes(JobRow job) {
        List<LaneProgress> tallies = new ArrayList<>(job.tallies());
        for (int number = 0; number < tallies.size(); number++) {
            Lane lane = new Lane(job.id, number);
            if (tallies.get(number).open() && queue.withdraw(lane)) {
                dropSnapshot(job, lane);
                tallies.set(number, tallies.get(number).closed());
            }
        }
        job.tallies(tallies);
    }

    private void dropSnapshot(JobRow job, Lane lane) {
        List<LaneProgress> tallies = job.tallies();
        LaneProgress tally = tallies.get(lane.number());
        if (tally.running() > 0) {
            store.createQuery("""
                            delete from RunRow where jobId = :job and runIndex >= :first and stopReason is null
                                and mod(runIndex, :lanes) = :lane""")
                    .setParameter("job", job.id)
                    .setParameter("first", lane.number() + tally.runs() * tallies.size())
                    .setParameter("lanes", tallies.size())
                    .setParameter("lane", lane.number())
                    .executeUpdate();
        }
    }

    /** Ends the job once no lane is open, and keeps its digest fresh until then. */
    private void settle(JobRow job) {
        List<LaneProgress> tallies = job.tallies();
        boolean over = tallies.stream().noneMatch(LaneProgress::open);
        int runs = tallies.stream().mapToInt(LaneProgress::runs).sum();
        if (over || runs > DIGEST_GROWTH * job.digest().runs()) {
            JobSummary digest = digests.of(job);
            // Until the end, a run under way may hold a better point than any finished one.
            job.digest(
                    over || job.kind == Kind.DYNAMIC
                            ? digest
                            : digest.withBest(
                                    Standing.better(digest.best(), job.digest().best(), job.maximize)));
        }
        if (over) {
            job.status = job.ending == null ? Status.SUCCEEDED : job.ending;
            job.finishedAt = JobRow.now();
            LOG.info("Job {} {}{}", job.id, job.status, job.error == null ? "" : ": " + job.error);
            events.publishEvent(new JobEnded(job.id, job.experimentId));
        }
    }
}
