package dev.extrema.job;

import jakarta.annotation.PreDestroy;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Does for the running turns all that needs a clock or the database, so that a search needs neither. */
@Component
class Watchdog {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

    /** One more thread than there are chores that use the database, so that its absence cannot delay a time limit. */
    private final ScheduledExecutorService clock =
            Executors.newScheduledThreadPool(3, new CustomizableThreadFactory("watchdog-"));

    private final Turns turns;
    private final Queue queue;
    private final EntityManager store;

    Watchdog(Turns turns, Queue queue, Ledger ledger, EntityManager store) {
        this.turns = turns;
        this.queue = queue;
        this.store = store;
        every(25, Turn::enforceTimeLimit);
        every(200, Turn::askForNews);
        every(250, this::hearOtherNodes);
        every(2000, ledger::publish);
    }

    private void hearOtherNodes(Turn turn) {
        List<String> stillWanted = store.createQuery(
                        "select id from JobRow where id = :id and ending is null", String.class)
                .setParameter("id", turn.lane().jobId())
                .getResultList();
        if (stillWanted.isEmpty()) {
            turn.cancel();
        } else if (!queue.stillHeld(turn.lane(), turn.version())) {
            turn.abandon();
        }
    }

    private void every(long millis, Consumer<Turn> chore) {
        Runnable round = () -> turns.all().forEach(turn -> {
            try {
                chore.accept(turn);
            } catch (RuntimeException e) {
                LOG.warn("Could not look after job {}: {}", turn.lane().jobId(), e.toString());
            }
        });
        ScheduledFuture<?> unused = clock.scheduleWithFixedDelay(round, millis, millis, TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        clock.shutdown();
    }
}
