package dev.extrema.support;

import dev.extrema.ExtremaApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole service within the tests' own process, on a free port of loopback. */
public final class LocalService implements AutoCloseable {
    private static LocalService shared;
    private static LocalService onPostgres;

    private final ConfigurableApplicationContext context;

    /** Starting one takes seconds: prefer {@link #shared()} unless a test needs settings or a restart. */
    public LocalService(Path dataFolder, String... settings) {
        context = SpringApplication.run(
                ExtremaApplication.class,
                Stream.concat(
                                Stream.of(
                                        "--server.port=0",
                                        "--extrema.data-dir=" + dataFolder,
                                        "--logging.level.root=warn"),
                                Stream.of(settings))
                        .toArray(String[]::new));
    }

    /** One service with two workers for all tests, which must therefore leave no long job running. */
    public static synchronized LocalService shared() {
        if (shared == null) {
            shared = new LocalService(scratchFolder(), "--extrema.workers=2");
        }
        return shared;
    }

    /** As {@link #shared()}, with a database of its own on PostgreSQL. */
    public static synchronized LocalService sharedOnPostgres() {
        if (onPostgres == null) {
            onPostgres = new LocalService(
                    scratchFolder(),
                    "--extrema.workers=2",
                    Postgres.shared().newDatabase().setting());
        }
        return onPostgres;
    }

    /** A new, empty folder below target. */
    public static Path scratchFolder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target", "scratch")), "service")
                    .toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Api api() {
        return new Api(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
    }
}
