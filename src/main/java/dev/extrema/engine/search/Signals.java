package dev.extrema.engine.search;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Messages to a running search. The search pays one volatile read an evaluation for all of them. */
final class Signals {
    private final AtomicReference<@Nullable StopReason> reason = new AtomicReference<>();
    private volatile boolean pending;

    void stop(StopReason why) {
        reason.compareAndSet(null, why);
        pending = true;
    }

    void askForSnapshot() {
        pending = true;
    }

    boolean pending() {
        return pending;
    }

    /** Unwinds the search if it was stopped; otherwise the pending signal was a wish for a snapshot. */
    void take(boolean putOff) {
        pending = false;
        if (reason.get() != null) {
            pending = true;
            if (!putOff) {
                throw new SearchOver();
            }
        }
    }

    @Nullable
    StopReason reason() {
        return reason.get();
    }
}
