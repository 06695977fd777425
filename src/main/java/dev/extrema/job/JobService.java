package dev.extrema.job;

import dev.extrema.config.Limits;
import dev.extrema.config.NodeSettings;
import dev.extrema.job.queue.BusyWorkers;
import dev.extrema.job.queue.CheckedJobCache;
import dev.extrema.job.queue.JobTransitions;
import dev.extrema.job.queue.LaneQueue;
import dev.extrema.job.queue.TimeSlice;
import dev.extrema.job.store.JobEnded;
import dev.extrema.job.store.JobRow;
import dev.extrema.job.store.RequestStore;
import dev.extrema.job.store.TagRow;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.web.Ids;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.Waits;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.work.WorkService;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Service;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts, reads, cancels and deletes jobs. */
@Service
public class JobService extends WorkService<JobView> {
    public static final String ROUTE = "/api/v1/jobs";

    /** A run whose budget times operations an evaluation is at most this mostly takes a second or less. */
    private static final double QUICK_WORK = 2e8;

    private static final double QUICK_SECONDS = 5;

    /** A lane costs a few commits, so it should carry at least about a time slice's work. */
    private static final double WORK_A_LANE = QUICK_WORK / 4;

    private static final int MOST_LANES = 64;
    private static final int RETRY_AFTER_SECONDS = 5;

    private final EntityManager store;
    private final TransactionTemplate transactions;
    private final LaneQueue queue;
    private final JobTransitions transitions;
    private final CheckedJobCache orders;
    private final RequestStore requests;
    private final BusyWorkers busy;
    private final MemoryAllowance allowance;
    private final int queueDepth;
    private final int fewestLanes;

    JobService(
            EntityManager store,
            TransactionTemplate transactions,
            LaneQueue queue,
            JobTransitions transitions,
            CheckedJobCache orders,
            RequestStore requests,
            BusyWorkers busy,
            Waits waits,
            MemoryAllowance allowance,
            Limits limits,
            NodeSettings node) {
        super("job", ROUTE, waits);
        this.store = store;
        this.transactions = transactions;
        this.queue = queue;
        this.transitions = transitions;
        this.orders = orders;
        this.requests = requests;
        this.busy = busy;
        this.allowance = allowance;
        queueDepth = limits.queueDepth();
        fewestLanes = Math.max(2, node.workerCount());
    }

    /** The job, with its request; under a key that has been used, the earlier one. */
    public JobView submit(Owner owner, CheckedJob order, @Nullable IdempotencyKey key) {
        JobRow fresh = new JobRow(owner.name(), order, lanes(order, fewestLanes), null, key);
        JobRow job = IdempotencyKey.once(
                key, owner, store, JobRow.class, row -> row.requestDigest, () -> accept(owner, fresh, order));
        return JobView.of(job, busy.reports(job.id)).with(job.id.equals(fresh.id) ? order.request() : requests.of(job));
    }

    /** The answer has the request if {@code accepted} has it. */
    @Override
    public ResponseEntity<JobView> answerAccepted(Owner owner, JobView accepted, @Nullable Double wait) {
        ResponseEntity<JobView> answer = super.answerAccepted(owner, accepted, wait);
        JobView job = Objects.requireNonNull(answer.getBody()).with(accepted.request());
        return new ResponseEntity<>(job, answer.getHeaders(), answer.getStatusCode());
    }

    /** Queues an experiment's cell within the caller's transaction; returns the job's id. */
    public String submitCell(Owner owner, CheckedJob order, String experimentId) {
        // The cells run side by side, so one lane is enough for a small one.
        JobRow job = new JobRow(owner.name(), order, lanes(order, 1), experimentId, null);
        transactions.executeWithoutResult(status -> enqueue(job, order));
        return job.id;
    }

    private JobRow accept(Owner owner, JobRow job, CheckedJob order) {
        orders.remember(job.id, order);
        transactions.executeWithoutResult(status -> {
            checkRoom(owner);
            enqueue(job, order);
        });
        return job;
    }

    private static int lanes(CheckedJob order, int fewest) {
        double worthwhile = order.runs() * workOfARun(order) / WORK_A_LANE;
        return Math.min(order.runs(), Math.max(fewest, (int) Math.min(worthwhile, MOST_LANES)));
    }

    private void checkRoom(Owner owner) {
        long unfinished = store.createNamedQuery(JobRow.COUNT_UNFINISHED, Long.class)
                .setParameter("owner", owner.name())
                .getSingleResult();
        if (unfinished >= queueDepth) {
            throw Refusal.tooMany(
                    "You have " + unfinished + " unfinished jobs, which is the limit (extrema.limits.queue-depth)."
                            + " Wait for some to end, or cancel some.",
                    RETRY_AFTER_SECONDS);
        }
    }

    private void enqueue(JobRow job, CheckedJob order) {
        requests.add(job, order.request());
        Objects.requireNonNullElse(order.request().tags(), List.<String>of()).stream()
                .distinct()
                .forEach(tag -> store.persist(new TagRow(tag, job.id)));
        queue.add(job, quick(order));
    }

    private static boolean quick(CheckedJob order) {
        return workOfARun(order) <= QUICK_WORK || order.timeLimitSeconds() <= QUICK_SECONDS;
    }

    private static double workOfARun(CheckedJob order) {
        return (double) order.plan().budget() * order.plan().problem().operations();
    }

    @Override
    public JobView get(Owner owner, String id) {
        List<TimeSlice.Report> live = busy.reports(Ids.read("job", id));
        JobRow job = row(owner, id);
        return JobView.of(job, live).with(requests.of(job));
    }

    @Override
    protected boolean hasBriefForm() {
        return true;
    }

    @Override
    public JobView brief(Owner owner, String id) {
        // Read before the row: a time slice that ends in between has then been stored, so progress never steps back.
        List<TimeSlice.Report> live = busy.reports(Ids.read("job", id));
        return JobView.of(row(owner, id), live);
    }

    @Override
    protected Object unstoredState(String id) {
        return busy.reports(Ids.read("job", id));
    }

    /** The job ends once its running lanes have handed in what they found, here or on other nodes. */
    @Override
    public void cancel(Owner owner, String id) {
        String jobId = row(owner, id).id;
        transitions.cancel(jobId);
        busy.of(jobId).forEach(TimeSlice::cancel);
    }

    @Override
    public void delete(Owner owner, String id) {
        String jobId = row(owner, id).id;
        transitions.delete(jobId);
        busy.of(jobId).forEach(TimeSlice::abandon);
    }

    public JobRow row(Owner owner, String id) {
        JobRow job = store.find(JobRow.class, Ids.read("job", id));
        if (job == null || !owner.owns(job.owner)) {
            throw Refusal.notFound("job", id);
        }
        allowance.needToParse(job.size());
        return job;
    }

    @TransactionalEventListener
    void onEnd(JobEnded job) {
        orders.forget(job.id());
        waits.wake(job.id());
    }
}
