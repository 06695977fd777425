package dev.extrema.study.session;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.extrema.config.Heap;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.proposal.Histories;
import dev.extrema.study.proposal.Proposer;
import dev.extrema.study.store.StudyOrders;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
import dev.extrema.study.store.TrialStore;
import dev.extrema.web.Ids;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Lets one request at a time work on a study on this node, and keeps a bounded number of algorithms parked between
 * requests. The database is the truth: losing a parked algorithm costs a replay and nothing else.
 */
@Component
public class StudySessions {
    public static final int MOST_PARKED = 256;

    private static final Duration LONGEST_PARKED = Duration.ofMinutes(10);

    /** The parked algorithms share a part of the heap; a large one takes several places. */
    private static final long BYTES_A_PLACE = Heap.FOR_STUDIES / MOST_PARKED;

    final StudyStore studies;
    final TrialStore trials;
    final StudyOrders orders;
    final Histories histories;
    final MemoryAllowance allowance;

    private final Waits waits;

    /** Requests queue here, without a database connection. */
    private final LoadingCache<String, Lock> doors = locks();

    /** Asks queue here first, or two would compute the same trials. */
    private final LoadingCache<String, Lock> askers = locks();

    /** An algorithm in use is taken out, so that it cannot be evicted. */
    private final Cache<String, Parked> parked = Caffeine.newBuilder()
            .maximumWeight(MOST_PARKED)
            .weigher((String id, Parked entry) -> (int) Math.min(MOST_PARKED, 1 + entry.bytes() / BYTES_A_PLACE))
            .expireAfterWrite(LONGEST_PARKED)
            .scheduler(Scheduler.systemScheduler())
            .executor(Runnable::run)
            .evictionListener((id, entry, cause) -> close(entry))
            .build();

    /** @param study as this node last saw it */
    record Parked(StudyRow study, StudyOrder order, Proposer proposer) {
        double bytes() {
            return proposer.bytes() + study.bytes();
        }
    }

    StudySessions(
            StudyStore studies,
            TrialStore trials,
            StudyOrders orders,
            Histories histories,
            MemoryAllowance allowance,
            Waits waits) {
        this.studies = studies;
        this.trials = trials;
        this.orders = orders;
        this.histories = histories;
        this.allowance = allowance;
        this.waits = waits;
    }

    /**
     * Does the work, and wakes those who wait for the study if it has news.
     *
     * @throws Refusal 404 if there is no such study, or it is another owner's
     */
    public <T> T with(Owner owner, String givenId, Function<StudySession, T> work) {
        String id = Ids.read("study", givenId);
        return holding(
                doors.get(id),
                () -> allowance.briefly(() -> {
                    Parked found = parked.getIfPresent(id);
                    Parked own = found != null && owner.owns(found.study().owner())
                            ? parked.asMap().remove(id)
                            : null;
                    StudySession session =
                            new StudySession(this, owner, own == null ? studies.read(owner, id) : own.study(), own);
                    StudyRow before = session.study();
                    try {
                        return work.apply(session);
                    } finally {
                        session.leave().ifPresent(left -> parked.put(id, left));
                        if (session.study().versions().ofResults()
                                        != before.versions().ofResults()
                                || session.study().lifecycle().status()
                                        != before.lifecycle().status()) {
                            waits.wake(id);
                        }
                    }
                }));
    }

    /** As {@link #with}, for one transaction and the summary that it makes due. Gives the study as it then is. */
    public StudyRow change(Owner owner, String id, Consumer<StudyRow> work) {
        return with(owner, id, session -> {
            session.write(work);
            session.summary().updateIfDue();
            return session.study();
        });
    }

    /** As {@link #with}, for work that asks for {@link StudySession#nextTrials}. */
    public <T> T toAsk(Owner owner, String id, Function<StudySession, T> work) {
        return holding(askers.get(Ids.read("study", id)), () -> with(owner, id, work));
    }

    /** Gives up the session's turn for the length of the work, which must leave the session alone. */
    <T> T letOthersIn(StudySession session, Supplier<T> work) {
        String id = session.study().id();
        Lock door = doors.get(id);
        session.leave().ifPresent(left -> parked.put(id, left));
        door.unlock();
        try {
            return work.get();
        } finally {
            door.lock();
            session.rejoin(parked.asMap().remove(id));
        }
    }

    private static LoadingCache<String, Lock> locks() {
        return Caffeine.newBuilder().weakValues().executor(Runnable::run).build(id -> new ReentrantLock());
    }

    private static <T> T holding(Lock lock, Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** The study as last committed, and {@link #upToDate}. */
    public StudyRow read(Owner owner, String id) {
        return upToDate(owner, studies.read(owner, id));
    }

    /** The same study, ended first if its time is up, and with the summary that is due if this node can make it. */
    public StudyRow upToDate(Owner owner, StudyRow study) {
        return study.lifecycle().overdue() || study.versions().summaryDue()
                ? change(owner, study.id(), StudyRow::stopIfOverdue)
                : study;
    }

    public void delete(Owner owner, String id) {
        with(owner, id, session -> {
            studies.delete(owner, id);
            session.dropAlgorithm();
            return id;
        });
        waits.wake(Ids.read("study", id));
    }

    /** Ends every parked algorithm's thread. */
    @PreDestroy
    public void unparkAll() {
        for (String id : parked.asMap().keySet()) {
            close(parked.asMap().remove(id));
        }
    }

    private static void close(@Nullable Parked entry) {
        if (entry != null) {
            entry.proposer().close();
        }
    }
}
