package dev.extrema.storage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/**
 * Frees the row locks of a node that has frozen, on PostgreSQL. Each node renews a row of its own and puts its name on
 * each of its transactions; the others end those of a node whose row is old. Nothing rests on a session's state, which a
 * pooler such as PgBouncer hands from client to client.
 */
@Component
class FrozenNodes implements TransactionExecutionListener {
    static final int SECONDS_OF_SILENCE = 5;

    private static final Logger LOG = LoggerFactory.getLogger(FrozenNodes.class);

    /** The time limit is for when no other node may end the transaction. It is long, as it binds healthy nodes too. */
    private static final String MARK_TRANSACTION = """
            select set_config('application_name', ?, true),
                set_config('idle_in_transaction_session_timeout', '60s', true)""";

    /** It does not wait for the disk, or a slow disk would make every node look frozen. */
    private static final String RENEW = """
            with renewed as (insert into nodes values (?, now()) on conflict (name) do update set seen_at = now())
            select set_config('synchronous_commit', 'off', true)""";

    /** A transaction must be a second old: a pooler runs brief ones of its own under its last client's name. */
    private static final String END_TRANSACTIONS = """
            with forgotten as (delete from nodes where seen_at < now() - interval '1 hour')
            select name, pg_terminate_backend(pid) from pg_stat_activity join nodes on name = application_name
            where datname = current_database() and usename = current_user and name <> ?
                and xact_start < now() - interval '1 second' and seen_at < now() - interval '%d seconds'""".formatted(SECONDS_OF_SILENCE);

    private final Database database;
    private final JdbcTemplate jdbc;

    /** Not the shared JdbcTemplate, which waits for the migrations. */
    FrozenNodes(Database database, DataSource dataSource) {
        this.database = database;
        jdbc = new JdbcTemplate(dataSource);
    }

    @Override
    public void afterBegin(TransactionExecution transaction, @Nullable Throwable failure) {
        if (failure == null && database.postgres()) {
            try {
                jdbc.query(MARK_TRANSACTION, row -> {}, database.nodeName());
            } catch (DataAccessException broken) {
                // Thrown from here it would leave the transaction open; its next statement fails in the same way.
                LOG.debug("Could not mark a transaction", broken);
            }
        }
    }

    void renewOwnRow(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(RENEW)) {
            statement.setString(1, database.nodeName());
            statement.execute();
        }
    }

    void endTheirTransactions(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(END_TRANSACTIONS)) {
            statement.setString(1, database.nodeName());
            try (ResultSet ended = statement.executeQuery()) {
                while (ended.next()) {
                    LOG.warn("Ended a transaction of {}, which has stopped answering", ended.getString(1));
                }
            }
        }
    }
}
