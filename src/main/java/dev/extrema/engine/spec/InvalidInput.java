package dev.extrema.engine.spec;

import java.util.List;
import java.util.stream.Collectors;

/** A request that cannot be carried out, with every fault found in it. */
public final class InvalidInput extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    public InvalidInput(List<Fault> faults) {
        super(faults.stream()
                .map(fault -> fault.field() + ": " + fault.message())
                .collect(Collectors.joining("; ")));
        this.faults = List.copyOf(faults);
    }

    public InvalidInput(String field, String message) {
        this(List.of(new Fault(field, message, null)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
