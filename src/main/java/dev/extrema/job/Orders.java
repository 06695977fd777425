package dev.extrema.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.extrema.catalog.Catalog;
import dev.extrema.catalog.Order;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** The runnable form of the jobs under way, so that a formula is compiled, and made hot, once for all its runs. */
@Component
class Orders {
    private final Catalog catalog;
    private final Cache<String, Order> recent = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(1))
            .softValues()
            .executor(Runnable::run)
            .build();

    Orders(Catalog catalog) {
        this.catalog = catalog;
    }

    void remember(String jobId, Order order) {
        recent.put(jobId, order);
    }

    Order of(JobRow job) {
        return recent.get(job.id, id -> catalog.check(job.request()));
    }

    void forget(String jobId) {
        recent.invalidate(jobId);
    }
}
