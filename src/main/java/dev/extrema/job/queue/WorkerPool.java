package dev.extrema.job.queue;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import dev.extrema.config.Database;
import dev.extrema.config.NodeSettings;
import dev.extrema.config.Pulse;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * This node's bounded pool of workers, which db-scheduler feeds from the queue. A run cannot be put aside, so while long
 * runs hold every worker, one spare worker takes the jobs that look quick.
 */
@Component
class WorkerPool implements SmartLifecycle {
    static final Duration HEARTBEAT = Duration.ofSeconds(2);
    static final int MISSED_HEARTBEATS = 4;

    /** Work queued through this node wakes it at once; polling finds what other nodes queued. */
    private static final Duration POLLING = Duration.ofSeconds(1);

    private static final Duration LONG_TURN = Duration.ofSeconds(3);
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(10);

    private record Schedulers(Scheduler regular, Scheduler spare) {}

    private final DataSource dataSource;
    private final Database database;
    private final Pulse pulse;
    private final int threads;
    private final Worker worker;
    private final LaneQueue queue;
    private final BusyWorkers turns;
    private volatile @Nullable Schedulers running;

    WorkerPool(
            DataSource dataSource,
            Database database,
            Pulse pulse,
            NodeSettings node,
            Worker worker,
            LaneQueue queue,
            BusyWorkers turns) {
        this.dataSource = dataSource;
        this.database = database;
        this.pulse = pulse;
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
            Schedulers schedulers = new Schedulers(scheduler(threads, ""), scheduler(1, " and quick"));
            schedulers.spare().pause();
            schedulers.regular().start();
            schedulers.spare().start();
            running = schedulers;
        }
    }

    private Scheduler scheduler(int workers, String condition) {
        return Scheduler.create(dataSource, worker.task())
                .schedulerName(new SchedulerName.Fixed(database.nodeName()))
                .threads(workers)
                .jdbcCustomization(new DueLanes(condition))
                .pollingInterval(POLLING)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .failureLogging(LogLevel.DEBUG, false) // the worker logs them, with the job
                .shutdownMaxWait(LONGEST_SHUTDOWN)
                .build();
    }

    /** Lets the workers that should look for work do so, and no others. */
    synchronized void adjust() {
        Schedulers schedulers = running;
        if (schedulers != null) {
            let(schedulers.regular(), !pulse.away());
            let(schedulers.spare(), !pulse.away() && turns.olderThan(LONG_TURN) >= threads);
        }
    }

    private static void let(Scheduler scheduler, boolean look) {
        if (!look) {
            scheduler.pause();
        } else if (scheduler.getSchedulerState().isPaused()) {
            scheduler.resume();
            scheduler.triggerCheckForDueExecutions();
        }
    }

    @TransactionalEventListener(LaneQueue.Grew.class)
    void lookForWork() {
        Schedulers schedulers = running;
        if (schedulers != null) {
            schedulers.regular().triggerCheckForDueExecutions();
            if (!schedulers.spare().getSchedulerState().isPaused()) {
                schedulers.spare().triggerCheckForDueExecutions();
            }
        }
    }

    @Override
    public synchronized void stop() {
        Schedulers schedulers = running;
        running = null;
        if (schedulers != null) {
            schedulers.regular().pause();
            schedulers.spare().pause();
            turns.close();
            schedulers.regular().stop();
            schedulers.spare().stop();
        }
    }

    @Override
    public boolean isRunning() {
        return running != null;
    }

    /** One query for H2 and PostgreSQL. */
    private static final class DueLanes extends DefaultJdbcCustomization {
        private final String condition;

        DueLanes(String condition) {
            super(false);
            this.condition = condition;
        }

        @Override
        public boolean supportsExplicitQueryLimitPart() {
            return true;
        }

        @Override
        public String getQueryLimitPart(int limit) {
            return " fetch first " + limit + " rows only";
        }

        @Override
        public String createSelectDueQuery(String table, int limit, String conditions, boolean byPriority) {
            return super.createSelectDueQuery(table, limit, conditions + condition, byPriority);
        }
    }
}
