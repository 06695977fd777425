package dev.extrema.study;

import dev.extrema.web.list.NameSearch;
import io.swagger.v3.oas.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The query parameters that narrow the list of studies. */
record StudyFilter(
        @Parameter(description = "Only studies with this status; several may be joined with commas.") @Nullable
        String status,

        @Parameter(description = "Only studies that asked for, or run, this algorithm.") @Nullable
        String algorithm,

        @Parameter(description = "Only studies with this tag.") @Nullable
        String tag,

        @Parameter(description = NameSearch.MEANING) @Nullable
        String name) {}
