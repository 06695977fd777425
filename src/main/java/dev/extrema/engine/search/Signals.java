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

    /** A stop stays pending for good, and a wish for a snapshot only until it is taken. */
    boolean takeWishForSnapshot() {
        if (!pending) {
            return false;
        }
        pending = false;
        if (reason.get() != null) {
            pending = true;
            return false;
        }
        return true;
    }

    @Nullable
    StopReason reason() {
        return reason.get();
    }
}
