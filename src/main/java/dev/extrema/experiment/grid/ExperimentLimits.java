package dev.extrema.experiment.grid;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code extrema.limits} that bound experiments.
 *
 * @param algorithms in one experiment, whose report tests every pair of them
 * @param cells algorithms times benchmarks, in one experiment
 * @param totalRuns in one experiment, whose report holds all their metrics in memory
 * @param rescoredRuns on one multi-objective problem without a reference point, whose fronts the report holds in memory
 * @param experiments unfinished ones of one owner
 */
@ConfigurationProperties("extrema.limits")
public record ExperimentLimits(
        @DefaultValue("50") int algorithms,
        @DefaultValue("2000") int cells,
        @DefaultValue("500000") int totalRuns,
        @DefaultValue("5000") int rescoredRuns,
        @DefaultValue("100") int experiments) {}
