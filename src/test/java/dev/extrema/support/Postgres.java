package dev.extrema.support;

import dev.extrema.Prerequisites;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A PostgreSQL server in which tests make databases of their own. */
public final class Postgres {
    /** Holds a JDBC URL with a user who may create databases. Without it the tests start a server themselves. */
    private static final String VARIABLE = "EXTREMA_TEST_POSTGRES";

    private static Postgres shared;

    private final String url;

    /** One empty database. */
    public record Database(Postgres server, String name, String url) {
        /** The flag that points a service at it. */
        public String setting() {
            return "--spring.datasource.url=" + url;
        }

        public JdbcTemplate jdbc() {
            return new JdbcTemplate(new DriverManagerDataSource(url));
        }

        /** Ends its sessions and refuses new ones, which is how a stopped server looks to its clients. */
        public void takeAway() {
            server.jdbc().execute("alter database " + name + " allow_connections false");
            server.jdbc()
                    .queryForList("select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
        }

        public void bringBack() {
            server.jdbc().execute("alter database " + name + " allow_connections true");
        }
    }

    Postgres(String url) {
        this.url = url;
    }

    public static synchronized Postgres shared() {
        if (shared == null) {
            String given = System.getenv(VARIABLE);
            Prerequisites.require(given != null || PostgresProcess.installed(), "PostgreSQL");
            shared = given != null ? new Postgres(given) : new PostgresProcess().server();
        }
        return shared;
    }

    public Database newDatabase() {
        String name = "extrema_test_" + UUID.randomUUID().toString().replace("-", "");
        jdbc().execute("create database " + name);
        return new Database(this, name, url.replaceFirst("(//[^/]*/)[^?]*", "$1" + name));
    }

    private JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(url));
    }
}
