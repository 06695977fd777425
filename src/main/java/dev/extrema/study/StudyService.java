package dev.extrema.study;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Trace;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.Owner;
import dev.extrema.web.Waits;
import dev.extrema.web.list.ListConditions;
import dev.extrema.web.list.Listing;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import dev.extrema.web.request.IdempotencyKey;
import dev.extrema.work.WorkService;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates, reads, cancels and deletes studies. */
@Service
class StudyService extends WorkService<StudyView> {
    private final EntityManager store;
    private final TransactionTemplate transactions;
    private final Sessions sessions;
    private final Listing listing;
    private final MemoryAllowance allowance;

    StudyService(
            EntityManager store,
            TransactionTemplate transactions,
            Sessions sessions,
            Waits waits,
            Listing listing,
            MemoryAllowance allowance) {
        super("study", StudyController.STUDIES, waits);
        this.listing = listing;
        this.allowance = allowance;
        this.store = store;
        this.transactions = transactions;
        this.sessions = sessions;
    }

    /** Stores one row. The algorithm starts with the first ask. */
    StudyView create(Owner owner, StudyOrder checked, @Nullable IdempotencyKey key) {
        return StudyView.of(
                key == null
                        ? insert(owner, checked, null)
                        : key.once(
                                () -> byKey(owner, key), row -> row.requestDigest, () -> insert(owner, checked, key)));
    }

    private StudyRow insert(Owner owner, StudyOrder checked, @Nullable IdempotencyKey key) {
        StudyRow study = new StudyRow(owner.name(), checked, key);
        transactions.executeWithoutResult(transaction -> store.persist(study));
        return study;
    }

    private Optional<StudyRow> byKey(Owner owner, IdempotencyKey key) {
        return store
                .createQuery("from StudyRow where owner = :owner and idempotencyKey = :key", StudyRow.class)
                .setParameter("owner", owner.name())
                .setParameter("key", key.key())
                .getResultList()
                .stream()
                .findFirst();
    }

    @Override
    public StudyView get(Owner owner, String id) {
        return StudyView.of(sessions.read(owner, id));
    }

    Page<StudyView> list(Owner owner, StudyFilter filter, Paging paging) {
        ListConditions where = new ListConditions();
        where.and("s.owner in :owners", "owners", owner.sees());
        where.and("s.id < :last", "last", paging.lastId());
        where.and(
                "s.status in :statuses", "statuses", filter.status() == null ? null : Status.readAll(filter.status()));
        where.and("lower(:algorithm) in (s.algorithm, s.askedAlgorithm)", "algorithm", filter.algorithm());
        where.and(":tag member of s.tags", "tag", filter.tag());
        return listing.page(
                StudyRow.class,
                "s",
                List.of("request", "best"),
                where,
                paging,
                study -> StudyView.of(sessions.onTime(owner, study)));
    }

    List<SolutionView> solutions(Owner owner, StudyRow study) {
        return study.kind == Kind.SINGLE || study.kind == Kind.DYNAMIC
                ? Stream.ofNullable(study.best()).toList()
                : findings(owner, study).solutions();
    }

    Trace trace(Owner owner, StudyRow study) {
        return findings(owner, study).trace();
    }

    private FindingsRow findings(Owner owner, StudyRow study) {
        return current(study)
                .orElseGet(() -> sessions.with(
                        owner, study.id, session -> current(session.study).orElseGet(session::storeFindings)));
    }

    private Optional<FindingsRow> current(StudyRow study) {
        store.createQuery("select octet_length(solutions) from FindingsRow where studyId = :id", Number.class)
                .setParameter("id", study.id)
                .getResultList()
                .forEach(size -> allowance.needToFetch(size.longValue()));
        return Optional.ofNullable(store.find(FindingsRow.class, study.id))
                .filter(findings -> study.status.ended() || findings.settled >= study.settled);
    }

    @Override
    public void cancel(Owner owner, String id) {
        waits.wake(sessions.with(owner, id, session -> {
            session.cancel();
            return session.study.id;
        }));
    }

    @Override
    public void delete(Owner owner, String id) {
        waits.wake(sessions.with(owner, id, session -> {
            session.dropAlgorithm();
            store.remove(session.study);
            return session.study.id;
        }));
    }
}
