package dev.extrema.config;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import jakarta.annotation.PreDestroy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Where everything is stored: {@code spring.datasource.url} if set, and otherwise an H2 file in the data folder. */
@Component
public final class Database {
    /**
     * Without WRITE_DELAY=0 a killed process loses its last commits. With it, plain {@code file:} access is closed for
     * everyone by one interrupted thread, hence {@code async:}. DEFRAG_ALWAYS compacts the file on a clean stop.
     */
    private static final String H2_FILE = "jdbc:h2:async:%s;WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;DEFRAG_ALWAYS=TRUE"
            + ";LOCK_TIMEOUT=30000;QUERY_CACHE_SIZE=64";

    private static final int CONNECTIONS = 16;
    private static final int CONNECTIONS_OF_THE_QUEUE = 2;
    private static final Duration WAIT_FOR_SERVER = Duration.ofSeconds(5);
    private static final Duration LONGEST_STATEMENT = Duration.ofMinutes(5);

    private final DataSourceProperties given;
    private final boolean embedded;
    private final String url;
    private final Path folder;
    private final List<HikariDataSource> pools = new CopyOnWriteArrayList<>();
    private final String nodeName = "extrema-" + UUID.randomUUID();

    Database(DataSourceProperties given, NodeSettings node) {
        this.given = given;
        String wanted = Objects.requireNonNullElse(given.getUrl(), "");
        embedded = wanted.isBlank();
        folder = node.dataFolder();
        url = embedded ? H2_FILE.formatted(fileIn(folder)) : wanted;
    }

    /** The H2 database of a data folder, as a JDBC URL names it. */
    public static Path fileIn(Path dataFolder) {
        return dataFolder.toAbsolutePath().resolve("extrema");
    }

    /** Whether this process is the only one that can use the database. */
    public boolean embedded() {
        return embedded;
    }

    /** Unique to this process. The queue and PostgreSQL's list of sessions show it. */
    public String nodeName() {
        return nodeName;
    }

    boolean postgres() {
        return url.startsWith("jdbc:postgresql:");
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource() {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setDataSourceProperties(properties(nodeName, LONGEST_STATEMENT));
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        if (!embedded) {
            pool.setConnectionTimeout(WAIT_FOR_SERVER.toMillis());
        }
        pools.add(pool);
        return pool;
    }

    /** A small pool with the settings of the shared one, so that no load of requests can hold up a heartbeat. */
    public DataSource poolForTheQueue(HikariDataSource shared) {
        HikariDataSource pool = new HikariDataSource();
        shared.copyStateTo(pool);
        pool.setPoolName("queue");
        pool.setMaximumPoolSize(CONNECTIONS_OF_THE_QUEUE);
        pool.setMinimumIdle(1);
        pools.add(pool);
        return pool;
    }

    /** Those in use are dropped as they come back. */
    void dropConnections() {
        pools.stream()
                .map(HikariDataSource::getHikariPoolMXBean)
                .filter(Objects::nonNull)
                .forEach(HikariPoolMXBean::softEvictConnections);
    }

    @PreDestroy
    void close() {
        pools.forEach(HikariDataSource::close);
    }

    Path folder() {
        return folder;
    }

    /** A connection outside the pool, so that a busy pool is not taken for a missing database. */
    Connection connectDirectly(String nameEnding) throws SQLException {
        return DriverManager.getConnection(url, properties(nodeName + nameEnding, WAIT_FOR_SERVER));
    }

    private Properties properties(String sessionName, Duration longestSilence) {
        Properties properties = new Properties();
        String user = embedded ? "sa" : given.getUsername();
        String password = embedded ? "" : given.getPassword();
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        if (postgres()) {
            properties.setProperty("ApplicationName", sessionName);
            properties.setProperty("connectTimeout", Long.toString(WAIT_FOR_SERVER.toSeconds()));
            properties.setProperty("socketTimeout", Long.toString(longestSilence.toSeconds()));
        }
        return properties;
    }
}
