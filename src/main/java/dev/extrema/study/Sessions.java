package dev.extrema.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.extrema.catalog.Catalog;
import dev.extrema.config.Heap;
import dev.extrema.web.Ids;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.error.Refusal;
import jakarta.annotation.PreDestroy;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Lets one request at a time work on a study, across all nodes, and keeps a bounded number of algorithms parked between
 * requests. The database is the truth: losing a parked algorithm costs a replay and nothing else.
 */
@Component
class Sessions {
    static final int MOST_PARKED = 256;

    private static final Duration LONGEST_PARKED = Duration.ofMinutes(10);

    /** The parked algorithms share a part of the heap; a large one takes several places. */
    private static final long BYTES_A_PLACE = Heap.FOR_STUDIES / MOST_PARKED;

    private final EntityManager store;
    private final TransactionTemplate transactions;
    private final TrialStore trials;
    private final Catalog catalog;
    private final MemoryAllowance allowance;

    /** Requests queue here, without a database connection, rather than on the row lock. */
    private final LoadingCache<String, Object> doors =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build(id -> new Object());

    /** An algorithm in use is taken out, so that it cannot be evicted. */
    private final Cache<String, Replay> parked = Caffeine.newBuilder()
            .maximumWeight(MOST_PARKED)
            .weigher((String id, Replay replay) -> (int) Math.min(MOST_PARKED, 1 + replay.bytes() / BYTES_A_PLACE))
            .expireAfterWrite(LONGEST_PARKED)
            .scheduler(Scheduler.systemScheduler())
            .executor(Runnable::run)
            .evictionListener((id, replay, cause) -> close(replay))
            .build();

    Sessions(
            EntityManager store,
            TransactionTemplate transactions,
            TrialStore trials,
            Catalog catalog,
            MemoryAllowance allowance) {
        this.allowance = allowance;
        this.store = store;
        this.transactions = transactions;
        this.trials = trials;
        this.catalog = catalog;
    }

    /**
     * Does the work in one transaction, which is durable on return.
     *
     * @throws Refusal 404 if there is no such study, or it is another owner's
     */
    <T> T with(Owner owner, String givenId, Function<Session, T> work) {
        String id = Ids.read("study", givenId);
        synchronized (doors.get(id)) {
            AtomicReference<@Nullable Session> opened = new AtomicReference<>();
            boolean committed = false;
            try {
                T result = transactions.execute(transaction -> {
                    StudyRow study = visible(owner, id, store.find(StudyRow.class, id, LockModeType.PESSIMISTIC_WRITE));
                    Session session = new Session(study, parked.asMap().remove(id), store, trials, catalog, allowance);
                    opened.set(session);
                    return allowance.briefly(() -> work.apply(session));
                });
                committed = true;
                return Objects.requireNonNull(result);
            } finally {
                Session session = opened.get();
                Replay replay = session == null ? null : session.leave(committed);
                if (replay != null) {
                    parked.put(id, replay);
                }
            }
        }
    }

    /** The study as last committed, without waiting for anyone. */
    StudyRow read(Owner owner, String id) {
        StudyRow study = visible(owner, id, store.find(StudyRow.class, Ids.read("study", id)));
        allowance.needToParse(study.size());
        return onTime(owner, study);
    }

    /** The same study, ended first if its time is up. */
    StudyRow onTime(Owner owner, StudyRow study) {
        return !study.overdue()
                ? study
                : with(owner, study.id, session -> {
                    session.stopIfOverdue();
                    return session.study;
                });
    }

    private static StudyRow visible(Owner owner, String id, @Nullable StudyRow study) {
        if (study == null || !owner.owns(study.owner)) {
            throw Refusal.notFound("study", id);
        }
        return study;
    }

    /** Ends every parked algorithm's thread. */
    @PreDestroy
    void unparkAll() {
        for (String id : parked.asMap().keySet()) {
            close(parked.asMap().remove(id));
        }
    }

    private static void close(@Nullable Replay replay) {
        if (replay != null) {
            replay.close();
        }
    }
}
