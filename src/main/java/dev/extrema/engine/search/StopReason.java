package dev.extrema.engine.search;

/** Why a run ended. */
public enum StopReason {
    BUDGET,
    TARGET,
    TIME_LIMIT,
    CANCELLED,
    /** Nothing is left to try: the answer is proved, every distinct point has been evaluated, or all restarts agree. */
    EXHAUSTED
}
