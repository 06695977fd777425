package dev.extrema.engine.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the faults of a request, so that the user hears of all at once. */
public final class Faults {
    /** A request with a million faults is not helped by hearing of them all. */
    private static final int MOST = 100;

    private final List<Fault> faults = new ArrayList<>();

    public void add(String field, String message) {
        add(new Fault(field, message, null));
    }

    public void add(Fault fault) {
        if (faults.size() < MOST) {
            faults.add(fault);
        }
    }

    /** Runs a step, filing its faults under {@code field}; null if it had any. */
    public <T> @Nullable T attempt(String field, Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInput invalid) {
            invalid.faults().forEach(fault -> add(fault.under(field)));
            return null;
        }
    }

    /** Whether further faults would be dropped, so that looking for them is wasted. */
    public boolean isFull() {
        return faults.size() >= MOST;
    }

    public boolean isEmpty() {
        return faults.isEmpty();
    }

    public InvalidInput exception() {
        return new InvalidInput(faults);
    }

    public void throwIfAny() {
        if (!faults.isEmpty()) {
            throw exception();
        }
    }
}
