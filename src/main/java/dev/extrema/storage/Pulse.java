package dev.extrema.storage;

import jakarta.annotation.PreDestroy;
import java.sql.Connection;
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
 * same beat looks after {@link FrozenNodes}; on H2 it stores what no answer has waited for, and opens the file
 * again once a full disk has room.
 */
@Component("dbHealthIndicator") // replaces Spring Boot's, which waits for a connection
@DependsOnDatabaseInitialization
public final class Pulse implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(Pulse.class);
    private static final Duration BEAT = Duration.ofMillis(500);

    /** A longer gap between beats means that this process stood still. */
    private static final Duration LONGEST_GAP = Duration.ofSeconds(4);

    private final Database database;
    private final FrozenNodes frozenNodes;
    private final Chores chores = new Chores("pulse", 1);
    private @Nullable Connection connection;
    private @Nullable EmbeddedStore store;
    private volatile boolean away;
    private volatile long lastBeat = System.nanoTime();
    private volatile long steadySince = lastBeat;

    Pulse(Database database, FrozenNodes frozenNodes) {
        this.frozenNodes = frozenNodes;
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
        if (connection != null && database.postgres()) {
            watchNodes(connection);
        }
    }

    /** What went wrong, if anything did. */
    private @Nullable SQLException ask() {
        try {
            if (store != null) {
                sync(store);
            }
            if (connection == null) {
                connection = database.connectDirectly(" pulse");
                store = database.embedded() ? new EmbeddedStore(connection) : null;
            }
            // The embedded store has been asked above; a statement might never return from one that has just failed.
            if (store == null) {
                try (Statement statement = connection.createStatement()) {
                    statement.execute("select 1");
                }
            }
            return null;
        } catch (SQLException failure) {
            JdbcUtils.closeConnection(connection);
            connection = null;
            return failure;
        }
    }

    private void sync(EmbeddedStore open) throws SQLException {
        try {
            open.sync();
        } catch (RuntimeException failure) {
            store = null;
            throw new SQLException(failure.getMessage(), failure);
        }
    }

    private void watchNodes(Connection open) {
        try {
            frozenNodes.renewOwnRow(open);
            // After an outage every node's row is old, and the living need time to renew theirs.
            if (steadyFor(Duration.ofSeconds(FrozenNodes.SECONDS_OF_SILENCE))) {
                frozenNodes.endTheirTransactions(open);
            }
        } catch (SQLException failure) {
            // A database that takes no writes still answers reads, but no node can show there that it lives.
            LOG.debug("Could not watch the nodes", failure);
            steadySince = System.nanoTime();
        }
    }

    @PreDestroy
    void stop() {
        chores.close();
        JdbcUtils.closeConnection(connection);
    }
}
