package dev.extrema.experiment;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.experiment.grid.ExperimentLimits;
import dev.extrema.experiment.grid.Grid;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.job.ExperimentCells;
import dev.extrema.job.JobService;
import dev.extrema.job.store.JobEnded;
import dev.extrema.job.store.JobRow;
import dev.extrema.result.Status;
import dev.extrema.web.Ids;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Refusal;
import dev.extrema.web.Waits;
import dev.extrema.web.list.ListConditions;
import dev.extrema.web.list.Listing;
import dev.extrema.web.list.NameSearch;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.web.work.WorkService;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts, reads, cancels and deletes experiments. Their cells are jobs, which makes them as durable as those. */
@Service
class ExperimentService extends WorkService<ExperimentView> {
    private static final int RETRY_AFTER_SECONDS = 30;

    private final EntityManager store;
    private final TransactionTemplate transactions;
    private final JobService jobs;
    private final ExperimentCells cells;
    private final MemoryAllowance allowance;
    private final int mostUnfinished;

    ExperimentService(
            EntityManager store,
            TransactionTemplate transactions,
            JobService jobs,
            ExperimentCells cells,
            Waits waits,
            MemoryAllowance allowance,
            ExperimentLimits limits) {
        super("experiment", ExperimentController.EXPERIMENTS, waits);
        this.store = store;
        this.transactions = transactions;
        this.jobs = jobs;
        this.cells = cells;
        this.allowance = allowance;
        mostUnfinished = limits.experiments();
    }

    /** Returns the id once the experiment and all its cells are durable. */
    String submit(Owner owner, Grid grid, @Nullable IdempotencyKey key) {
        return IdempotencyKey.once(
                        key,
                        owner,
                        store,
                        ExperimentRow.class,
                        row -> row.requestDigest,
                        () -> accept(owner, grid, key))
                .id;
    }

    private ExperimentRow accept(Owner owner, Grid grid, @Nullable IdempotencyKey key) {
        String id = Ids.next();
        Instant now = JobRow.now();
        return transactions.execute(status -> {
            checkRoom(owner);
            Layout layout = grid.queue(order -> {
                String jobId = jobs.submitCell(owner, order, id);
                // Each cell holds a copy of its problem, which may be large.
                store.flush();
                store.clear();
                return jobId;
            });
            ExperimentRow row = new ExperimentRow(id, now, owner, grid.request(), layout, key);
            store.persist(row);
            return row;
        });
    }

    private void checkRoom(Owner owner) {
        long unfinished = cells.unfinishedExperiments(owner);
        if (unfinished >= mostUnfinished) {
            throw Refusal.tooMany(
                    "You have " + unfinished + " unfinished experiments, which is the limit"
                            + " (extrema.limits.experiments). Wait for one to end, or cancel one.",
                    RETRY_AFTER_SECONDS);
        }
    }

    /** @throws Refusal 404 if there is no such experiment, or it is another owner's */
    ExperimentRow row(Owner owner, String id) {
        ExperimentRow row = store.find(ExperimentRow.class, Ids.read("experiment", id));
        if (row == null || !owner.owns(row.owner)) {
            throw Refusal.notFound("experiment", id);
        }
        allowance.needToParse(row.size());
        return row;
    }

    @Override
    public ExperimentView get(Owner owner, String id) {
        ExperimentRow row = row(owner, id);
        return ExperimentView.of(row, cells.states(row.id));
    }

    /** Newest first. A status is not stored, so the filters read on until the page is full. */
    Page<ExperimentView> list(
            Owner owner, @Nullable String status, @Nullable String tag, @Nullable String name, Paging paging) {
        int size = paging.size();
        List<Status> wanted = status == null ? List.of(Status.values()) : Status.readAll(status);
        ListConditions where = new ListConditions();
        where.and("owner in :owners", "owners", owner.sees());
        where.and("id < :last", "last", paging.lastId());
        NameSearch.filter(where, "e", name);
        List<ExperimentView> found = new ArrayList<>();
        long bytes = 0;
        for (String id : where.query(store, "select id from ExperimentRow e where %s order by id desc", String.class)
                .getResultList()) {
            ExperimentRow row = store.find(ExperimentRow.class, id);
            if (row == null) {
                continue;
            }
            allowance.needToParse(bytes + row.size());
            if (tag != null
                    && !requireNonNullElse(row.request().tags(), List.of()).contains(tag)) {
                continue;
            }
            ExperimentView experiment = ExperimentView.of(row, cells.states(row.id));
            if (wanted.contains(experiment.status())) {
                if (found.size() == size || bytes >= Listing.BYTES_A_PAGE) {
                    return new Page<>(found, found.get(found.size() - 1).id());
                }
                found.add(experiment);
                bytes += row.size();
            }
        }
        return new Page<>(found, null);
    }

    @Override
    public void cancel(Owner owner, String id) {
        cells.states(row(owner, id).id).forEach((jobId, cell) -> {
            if (!cell.status().ended()) {
                unlessDeleted(() -> jobs.cancel(owner, jobId));
            }
        });
    }

    /** The cells go first, so that a crash on the way leaves none that no experiment can delete. */
    @Override
    public void delete(Owner owner, String id) {
        String experimentId = row(owner, id).id;
        cells.states(experimentId).keySet().forEach(jobId -> unlessDeleted(() -> jobs.delete(owner, jobId)));
        transactions.executeWithoutResult(status -> store.createQuery("delete from ExperimentRow where id = :id")
                .setParameter("id", experimentId)
                .executeUpdate());
    }

    /** A cell is an ordinary job, which another request may delete at any time. */
    private static void unlessDeleted(Runnable change) {
        try {
            change.run();
        } catch (Refusal refusal) {
            if (refusal.getStatusCode() != HttpStatus.NOT_FOUND) {
                throw refusal;
            }
        }
    }

    /** Only the last cell wakes those who wait, as each of them then reads every cell. */
    @TransactionalEventListener
    void onEnd(JobEnded job) {
        String id = job.experimentId();
        if (id != null && cells.allEnded(id)) {
            waits.wake(id);
        }
    }
}
