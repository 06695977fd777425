package dev.extrema.experiment.grid;

import org.jspecify.annotations.Nullable;

/** What the experiment, a benchmark's entry and an algorithm's entry may each lay down for their cells. */
interface Terms {
    @Nullable
    Long budget();

    @Nullable
    Long seed();

    @Nullable
    Double targetValue();

    @Nullable
    Double targetError();
}
