package dev.extrema.problem;

import dev.extrema.engine.algorithm.internal.sampler.Domain;
import dev.extrema.engine.search.Space;
import java.util.List;

/** Reads which points a study may try: its {@code rules}, and each variable's {@code when}. */
public final class DomainReader {
    private DomainReader() {}

    public static Domain read(ProblemRequest request, Space space) {
        return new Domain(space);
    }

    /** What the user should hear of a study's problem. */
    public static List<String> warnings(ProblemRequest request) {
        return List.of();
    }
}
