package dev.extrema.web.list;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "One page of a list.")
public record Page<T>(
        @Schema(description = "This page's items.") List<T> items,

        @Schema(description = "Pass it as cursor to get the next page; null on the last.") @Nullable
        String nextCursor) {}
