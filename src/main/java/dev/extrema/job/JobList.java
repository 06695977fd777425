package dev.extrema.job;

import dev.extrema.result.Status;
import dev.extrema.web.Conditions;
import dev.extrema.web.Owner;
import dev.extrema.web.Page;
import dev.extrema.web.Paging;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds an owner's jobs, newest first. */
@Component
class JobList {
    private final EntityManager store;
    private final Turns turns;

    JobList(EntityManager store, Turns turns) {
        this.store = store;
        this.turns = turns;
    }

    Page<JobView> page(Owner owner, JobFilter filter, Paging paging) {
        Conditions where = new Conditions();
        where.and("j.owner in :owners", "owners", owner.sees());
        where.and("j.id < :last", "last", paging.lastId());
        where.and(
                "j.status in :statuses", "statuses", filter.status() == null ? null : Status.readAll(filter.status()));
        where.and(":algorithm in (j.algorithm, j.requestedAlgorithm)", "algorithm", lowerCase(filter.algorithm()));
        where.and("j.benchmark = :benchmark", "benchmark", lowerCase(filter.benchmark()));
        where.and("j.id in (select t.jobId from TagRow t where t.tag = :tag)", "tag", filter.tag());
        where.and("coalesce(j.experimentId, 'none') = :experiment", "experiment", lowerCase(filter.experiment()));
        TypedQuery<JobRow> query = where.query(store, "from JobRow j where %s order by j.id desc", JobRow.class);
        List<JobView> jobs = query.setMaxResults(paging.size() + 1).getResultList().stream()
                .map(job -> JobView.of(job, turns.reports(job.id)))
                .toList();
        return paging.page(jobs, JobView::id);
    }

    private static @Nullable String lowerCase(@Nullable String id) {
        return id == null ? null : id.toLowerCase(Locale.ROOT);
    }
}
