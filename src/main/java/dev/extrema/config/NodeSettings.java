package dev.extrema.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code extrema}.
 *
 * @param workers how many runs go on at once; the number of cores if unset, and 0 for a node that only serves the API
 */
@ConfigurationProperties("extrema")
public record NodeSettings(
        @DefaultValue("./data") String dataDir,
        @Nullable Integer workers,
        @Nullable String benchmarkData) {

    public NodeSettings {
        if (workers != null && workers < 0) {
            throw new IllegalArgumentException("extrema.workers must be 0 or more, not " + workers);
        }
    }

    public int workerCount() {
        return workers != null ? workers : Runtime.getRuntime().availableProcessors();
    }

    public Path dataFolder() {
        return Path.of(dataDir).toAbsolutePath().normalize();
    }

    public @Nullable Path benchmarkFolder() {
        return benchmarkData == null || benchmarkData.isBlank() ? null : Path.of(benchmarkData);
    }
}
