package dev.extrema.engine.search;

/** Why a run ended. */
public enum StopReason {
    BUDGET,
    TARGET,
    TIME_LIMIT,
    CANCELLED,
    /** Every distinct point has been evaluated. */
    EXHAUSTED
}
