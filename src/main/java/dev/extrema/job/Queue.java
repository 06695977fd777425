package dev.extrema.job;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/**
 * The lanes that wait or run: db-scheduler's table, changed within the caller's transaction. The scheduler's own ways to
 * complete an execution commit by themselves, which would part a lane's results from its place in the queue.
 */
@Component
class Queue {
    static final String TASK = "lane";

    /** Published within the transaction that queues work. */
    record Grew() {}

    private final SchedulerClient client;
    private final JdbcTemplate jdbc;
    private final ApplicationEventPublisher events;

    Queue(DataSource dataSource, JdbcTemplate jdbc, ApplicationEventPublisher events) {
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource))
                .enablePriority()
                .build();
        this.jdbc = jdbc;
        this.events = events;
    }

    /** Lanes of higher priority run first; equal ones take turns. */
    void add(List<Lane> lanes, int priority) {
        List<TaskInstance<?>> tasks = lanes.stream()
                .<TaskInstance<?>>map(lane -> new TaskInstance.Builder<Void>(TASK, lane.queueId())
                        .priority(priority)
                        .build())
                .toList();
        client.scheduleBatch(tasks, JobRow.now());
        events.publishEvent(new Grew());
    }

    /** Takes a lane out unless a worker has it, and says whether it did. */
    boolean withdraw(Lane lane) {
        return jdbc.update(
                        "delete from scheduled_tasks where task_name = ? and task_instance = ? and not picked",
                        TASK,
                        lane.queueId())
                > 0;
    }

    /** Sends a picked lane to the back of the queue. False if it has been given to another worker meanwhile. */
    boolean giveBack(Lane lane, long version) {
        events.publishEvent(new Grew());
        return jdbc.update("""
                        update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null,
                            consecutive_failures = 0, execution_time = ?, version = version + 1
                        where task_name = ? and task_instance = ? and version = ?""", Timestamp.from(JobRow.now()), TASK, lane.queueId(), version) > 0;
    }

    /** Takes a picked lane out for good. False if it has been given to another worker meanwhile. */
    boolean remove(Lane lane, long version) {
        return jdbc.update(
                        "delete from scheduled_tasks where task_name = ? and task_instance = ? and version = ?",
                        TASK,
                        lane.queueId(),
                        version)
                > 0;
    }

    /** Whether the lane is still with the worker that picked it at this version, rather than given to another. */
    boolean stillHeld(Lane lane, long version) {
        return !jdbc.queryForList(
                        "select version from scheduled_tasks where task_name = ? and task_instance = ? and version = ?",
                        Long.class,
                        TASK,
                        lane.queueId(),
                        version)
                .isEmpty();
    }

    /** Frees every picked lane at once, counting a failure for each. Only right when no other node can exist. */
    void reclaimAll() {
        jdbc.update("""
                update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null, last_failure = ?,
                    consecutive_failures = coalesce(consecutive_failures, 0) + 1, version = version + 1
                where picked""", Timestamp.from(Instant.now()));
    }
}
