package dev.extrema.study;

import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.StopReason;
import dev.extrema.engine.search.Trace;
import dev.extrema.result.SolutionView;
import dev.extrema.result.Status;
import dev.extrema.study.insight.Insights;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.session.StudySessions;
import dev.extrema.study.store.FindingsRow;
import dev.extrema.study.store.StudyRow;
import dev.extrema.study.store.StudyStore;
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
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates, reads, cancels and deletes studies. */
@Service
public class StudyService extends WorkService<StudyView> {
    public static final String STUDIES = "/api/v1/studies";

    private final EntityManager store;
    private final TransactionTemplate transactions;
    private final StudySessions sessions;
    private final Listing listing;
    private final StudyStore studies;
    private final Insights insights;

    StudyService(
            EntityManager store,
            TransactionTemplate transactions,
            StudySessions sessions,
            Waits waits,
            Listing listing,
            StudyStore studies,
            Insights insights) {
        super("study", STUDIES, waits);
        this.listing = listing;
        this.studies = studies;
        this.insights = insights;
        this.store = store;
        this.transactions = transactions;
        this.sessions = sessions;
    }

    /** Stores one row. The algorithm starts with the first ask. */
    StudyView create(Owner owner, StudyOrder checked, @Nullable IdempotencyKey key) {
        return view(owner, IdempotencyKey.once(key, owner, store, StudyRow.class, StudyRow::requestDigest, () -> {
            StudyRow study = new StudyRow(owner.name(), checked, key);
            transactions.executeWithoutResult(transaction -> store.persist(study));
            return study;
        }));
    }

    @Override
    public StudyView get(Owner owner, String id) {
        return view(owner, sessions.read(owner, id));
    }

    public StudyView view(Owner owner, StudyRow study) {
        StudyRequest request = study.request();
        return StudyView.of(study, request, insights.recommend(owner, study, request.noisy()));
    }

    Page<StudyView> list(Owner owner, StudyFilter filter, Paging paging) {
        ListConditions where = new ListConditions();
        where.and("s.owner in :owners", "owners", owner.sees());
        where.and("s.id < :last", "last", paging.lastId());
        where.and(
                "s.lifecycle.status in :statuses",
                "statuses",
                filter.status() == null ? null : Status.readAll(filter.status()));
        where.and(
                "lower(:algorithm) in (s.method.algorithm, s.method.askedAlgorithm)", "algorithm", filter.algorithm());
        where.and(":tag member of s.tags", "tag", filter.tag());
        NameSearch.filter(where, "s", filter.name());
        return listing.page(
                StudyRow.class, "s", List.of("request", "answer.best"), where, paging, study -> listed(owner, study));
    }

    /** No one study fails the list, nor makes it wait for a model. */
    private StudyView listed(Owner owner, StudyRow found) {
        StudyRow study;
        try {
            study = sessions.upToDate(owner, found);
        } catch (Refusal deletedMeanwhile) {
            study = found;
        }
        StudyRequest request = study.request();
        return StudyView.of(study, request, Insights.known(study, request.noisy()));
    }

    List<SolutionView> solutions(Owner owner, StudyRow study) {
        return study.kind() == Kind.SINGLE || study.kind() == Kind.DYNAMIC
                ? Stream.ofNullable(study.answer().best()).toList()
                : findings(owner, study).solutions();
    }

    Trace trace(Owner owner, StudyRow study) {
        return findings(owner, study).trace();
    }

    private FindingsRow findings(Owner owner, StudyRow study) {
        return studies.findings(study)
                .filter(stored -> stored.areCurrent(study))
                .orElseGet(() -> sessions.with(
                        owner, study.id(), session -> session.summary().findings()));
    }

    @Override
    public void cancel(Owner owner, String id) {
        sessions.change(owner, id, study -> {
            study.stopIfOverdue();
            if (!study.lifecycle().ended()) {
                study.interrupt(Status.CANCELLED, StopReason.CANCELLED);
            }
        });
    }

    @Override
    public void delete(Owner owner, String id) {
        sessions.delete(owner, id);
    }
}
