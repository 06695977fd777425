package dev.extrema.job;

import dev.extrema.job.queue.BusyWorkers;
import dev.extrema.job.store.JobRow;
import dev.extrema.result.Status;
import dev.extrema.web.Owner;
import dev.extrema.web.list.ListConditions;
import dev.extrema.web.list.Listing;
import dev.extrema.web.list.NameSearch;
import dev.extrema.web.list.Page;
import dev.extrema.web.list.Paging;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds an owner's jobs, newest first. */
@Component
class JobList {
    private final Listing listing;
    private final BusyWorkers busy;

    JobList(Listing listing, BusyWorkers busy) {
        this.listing = listing;
        this.busy = busy;
    }

    Page<JobView> page(Owner owner, JobFilter filter, Paging paging) {
        ListConditions where = new ListConditions();
        where.and("j.owner in :owners", "owners", owner.sees());
        where.and("j.id < :last", "last", paging.lastId());
        where.and(
                "j.status in :statuses", "statuses", filter.status() == null ? null : Status.readAll(filter.status()));
        where.and(":algorithm in (j.algorithm, j.requestedAlgorithm)", "algorithm", lowerCase(filter.algorithm()));
        where.and("j.benchmark = :benchmark", "benchmark", lowerCase(filter.benchmark()));
        where.and("j.id in (select t.jobId from TagRow t where t.tag = :tag)", "tag", filter.tag());
        NameSearch.filter(where, "j", filter.name());
        where.and("coalesce(j.experimentId, 'none') = :experiment", "experiment", lowerCase(filter.experiment()));
        return listing.page(
                JobRow.class,
                "j",
                List.of("request", "summary"),
                where,
                paging,
                job -> JobView.of(job, busy.reports(job.id)));
    }

    private static @Nullable String lowerCase(@Nullable String id) {
        return id == null ? null : id.toLowerCase(Locale.ROOT);
    }
}
