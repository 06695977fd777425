package dev.extrema.web.request;

import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A request body, bound to a record as far as it could be. A controller takes it as a parameter, and gets at the record
 * only through {@link #check}, so that faults of form and of meaning reach the user together.
 */
public final class Body<T> {
    private final T value;
    private final List<Fault> faults;

    Body(T value, Faults faults) {
        this.value = value;
        this.faults = faults.isEmpty() ? List.of() : faults.exception().faults();
    }

    /**
     * @param meaning checks the record, in which ill-formed fields are null. It must have no side effects
     * @throws InvalidInput with the faults of both kinds
     */
    public <R> R check(Function<T, R> meaning) {
        List<Fault> all = new ArrayList<>(faults);
        try {
            R result = meaning.apply(value);
            if (all.isEmpty()) {
                return result;
            }
        } catch (InvalidInput invalid) {
            invalid.faults().stream().filter(fault -> !follows(fault)).forEach(all::add);
        }
        throw new InvalidInput(all);
    }

    /** Whether the fault is only that an ill-formed field looks missing. */
    private boolean follows(Fault fault) {
        return faults.stream()
                .map(Fault::field)
                .anyMatch(field -> field.equals(fault.field()) || field.startsWith(fault.field() + "["));
    }
}
