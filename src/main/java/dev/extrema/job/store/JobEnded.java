package dev.extrema.job.store;

import org.jspecify.annotations.Nullable;

/** Published within the transaction in which a job ends or is deleted. */
public record JobEnded(String id, @Nullable String experimentId) {}
