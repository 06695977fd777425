package dev.extrema.result;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How far a job, study or experiment has come. */
public enum Status {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    public boolean ended() {
        return this != QUEUED && this != RUNNING;
    }

    /** Reads the {@code status} filter: one status, or several with commas, in any letter case. */
    public static List<Status> readAll(String filter) {
        List<String> names = Arrays.stream(values()).map(Status::name).toList();
        return Arrays.stream(filter.split(",", -1))
                .map(given -> {
                    String name = given.strip().toUpperCase(Locale.ROOT);
                    if (!names.contains(name)) {
                        throw new InvalidInput("status", Wording.unknown("status", given, names));
                    }
                    return valueOf(name);
                })
                .toList();
    }
}
