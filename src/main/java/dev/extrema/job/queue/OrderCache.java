package dev.extrema.job.queue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.extrema.catalog.Catalog;
import dev.extrema.catalog.Order;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.job.store.JobRow;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** The runnable form of the jobs under way, so that a formula is compiled, and made hot, once for all its runs. */
@Component
public class OrderCache {
    private final Catalog catalog;
    private final Cache<String, Order> recent = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(1))
            .softValues()
            .executor(Runnable::run)
            .build();

    OrderCache(Catalog catalog) {
        this.catalog = catalog;
    }

    public void remember(String jobId, Order order) {
        recent.put(jobId, order);
    }

    /** @throws InvalidInput if this node's settings do not allow the job */
    public Order of(JobRow job) {
        return recent.get(job.id, id -> catalog.check(job.request()));
    }

    public void forget(String jobId) {
        recent.invalidate(jobId);
    }
}
