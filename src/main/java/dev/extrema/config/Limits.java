package dev.extrema.config;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code extrema.limits}: what one request or owner may ask for.
 *
 * @param runTime how long a run may take, and the default of {@code timeLimitSeconds}
 * @param queueDepth unfinished jobs of one owner, an experiment's cells aside
 * @param openWaits requests that are waiting or streaming events at one time
 * @param points points in one request to evaluate, or to start from
 */
@ConfigurationProperties("extrema.limits")
public record Limits(
        @DefaultValue("4MB") DataSize bodySize,
        @DefaultValue("32") int nesting,
        @DefaultValue("100000") int dimension,
        @DefaultValue("100000") int runs,
        @DefaultValue("24h") Duration runTime,
        @DefaultValue("10000") int queueDepth,
        @DefaultValue("500") int openWaits,
        @DefaultValue("20000") int points) {}
