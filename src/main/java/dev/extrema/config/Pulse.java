package dev.extrema.config;

import jakarta.annotation.PreDestroy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.stereotype.Component;

/**
 * Asks the database twice a second whether it is there, so that nobody else has to wait to find out. On PostgreSQL the
 * same beat shows the other nodes that this one is not frozen.
 */
@Component("dbHealthIndicator") // replaces Spring Boot's, which waits for a connection
@DependsOnDatabaseInitialization
public final class Pulse implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(Pulse.class);
    private static final Duration BEAT = Duration.ofMillis(500);

    /** A longer gap between beats means that this process stood still. */
    private static final Duration LONGEST_GAP = Duration.ofSeconds(4);

    /**
     * A frozen node keeps its row locks. A time limit on transactions would free them too, but would also end the long
     * replay of a study on a healthy node.
     */
    private static final String END_TRANSACTIONS_OF_FROZEN_NODES = """
            select application_name, pg_terminate_backend(pid) from pg_stat_activity
            where datname = current_database() and usename = current_user and xact_start is not null
                and application_name || ' pulse' in (
                    select application_name from pg_stat_activity where application_name like 'extrema-% pulse'
                    group by application_name having max(state_change) < now() - interval '5 seconds')""";

    private final Database database;
    private final Chores chores = new Chores("pulse", 1);
    private @Nullable Connection connection;
    private volatile boolean away;
    private volatile long lastBeat = System.nanoTime();
    private volatile long steadySince = lastBeat;

    Pulse(Database database) {
        this.database = database;
        chores.every(BEAT, this::beat);
    }

    public boolean away() {
        return away;
    }

    /** Whether this node has been awake, and the database there, for at least this long. */
    public boolean steadyFor(Duration time) {
        long now = System.nanoTime();
        return now - lastBeat < LONGEST_GAP.toNanos() && !away && now - steadySince >= time.toNanos();
    }

    @Override
    public Health health() {
        return (away ? Health.down() : Health.up()).build();
    }

    private void beat() {
        boolean unbroken = connection != null && ask() == null;
        SQLException failure = unbroken ? null : ask();
        long now = System.nanoTime();
        if (!unbroken || now - lastBeat > LONGEST_GAP.toNanos()) {
            steadySince = now;
        }
        lastBeat = now;
        if (failure != null && !away) {
            LOG.warn("The database is away; requests get 503 until it is back: {}", failure.getMessage());
        } else if (failure == null && away) {
            LOG.warn("The database is back");
        }
        away = failure != null;
    }

    /** What went wrong, if anything did. */
    private @Nullable SQLException ask() {
        try {
            if (connection == null) {
                connection = database.connectDirectly(" pulse");
            }
            try (Statement statement = connection.createStatement();
                    ResultSet ended = statement.executeQuery(
                            database.postgres() ? END_TRANSACTIONS_OF_FROZEN_NODES : "select 1 where false")) {
                while (ended.next()) {
                    LOG.warn("Ended a transaction of {}, which has stopped answering", ended.getString(1));
                }
            }
            return null;
        } catch (SQLException failure) {
            JdbcUtils.closeConnection(connection);
            connection = null;
            return failure;
        }
    }

    @PreDestroy
    void stop() {
        chores.close();
        JdbcUtils.closeConnection(connection);
    }
}
