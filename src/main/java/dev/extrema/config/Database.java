package dev.extrema.config;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.stereotype.Component;

/** Where everything is stored: {@code spring.datasource.url} if set, and otherwise an H2 file in the data folder. */
@Component
public final class Database implements JdbcConnectionDetails {
    /**
     * Without WRITE_DELAY=0 a killed process loses its last commits. With it, plain {@code file:} access is closed for
     * everyone by one interrupted thread, hence {@code async:}. DEFRAG_ALWAYS compacts the file on a clean stop.
     */
    private static final String H2_FILE = "jdbc:h2:async:%s;WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;DEFRAG_ALWAYS=TRUE"
            + ";LOCK_TIMEOUT=30000;QUERY_CACHE_SIZE=64";

    private final DataSourceProperties given;
    private final NodeSettings node;

    Database(DataSourceProperties given, NodeSettings node) {
        this.given = given;
        this.node = node;
    }

    /** Whether this process is the only one that can use the database. */
    public boolean embedded() {
        return given.getUrl() == null || given.getUrl().isBlank();
    }

    @Override
    public String getJdbcUrl() {
        String url = given.getUrl();
        return url == null || embedded() ? H2_FILE.formatted(node.dataFolder().resolve("extrema")) : url;
    }

    @Override
    public @Nullable String getUsername() {
        return embedded() ? "sa" : given.getUsername();
    }

    @Override
    public @Nullable String getPassword() {
        return embedded() ? "" : given.getPassword();
    }
}
