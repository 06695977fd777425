package dev.extrema.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import dev.extrema.config.Database;
import dev.extrema.config.NodeSettings;
import dev.extrema.web.Ids;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** This node's bounded pool of workers, which db-scheduler feeds from the queue. */
@Component
class Pool implements SmartLifecycle {
    /** Work queued through this node wakes it at once; polling finds what other nodes queued. */
    private static final Duration POLLING = Duration.ofSeconds(1);

    private static final Duration HEARTBEAT = Duration.ofSeconds(2);
    private static final int MISSED_HEARTBEATS = 4;
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(10);

    private final DataSource dataSource;
    private final Database database;
    private final int threads;
    private final Worker worker;
    private final Queue queue;
    private final Turns turns;
    private volatile @Nullable Scheduler scheduler;

    Pool(DataSource dataSource, Database database, NodeSettings node, Worker worker, Queue queue, Turns turns) {
        this.dataSource = dataSource;
        this.database = database;
        this.worker = worker;
        this.queue = queue;
        this.turns = turns;
        threads = node.workerCount();
    }

    @Override
    public void start() {
        if (database.embedded()) {
            queue.reclaimAll();
        }
        if (threads > 0) {
            Scheduler started = Scheduler.create(dataSource, worker.task())
                    .schedulerName(new SchedulerName.Fixed(Ids.next()))
                    .threads(threads)
                    .enablePriority()
                    .pollingInterval(POLLING)
                    .heartbeatInterval(HEARTBEAT)
                    .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                    .shutdownMaxWait(LONGEST_SHUTDOWN)
                    .build();
            started.start();
            scheduler = started;
        }
    }

    @TransactionalEventListener(Queue.Grew.class)
    void lookForWork() {
        Scheduler running = scheduler;
        if (running != null) {
            running.triggerCheckForDueExecutions();
        }
    }

    @Override
    public void stop() {
        Scheduler running = scheduler;
        scheduler = null;
        if (running != null) {
            running.pause();
            turns.close();
            running.stop();
        }
    }

    @Override
    public boolean isRunning() {
        return scheduler != null;
    }
}
