package dev.extrema.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.extrema.engine.search.Trace;
import dev.extrema.web.Csv;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Trace", description = "How a search went: at most 2,000 rows, dense early, with the first and last.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TraceView(
        @Schema(description = "The first is evaluations; the second is the one that sums the search up.")
        List<String> columns,

        @Schema(description = "One number a column; null where a value did not exist yet.")
        List<List<@Nullable Number>> rows,

        @Schema(description = "In a trace over runs, the runs' column that it sums up.") @Nullable
        String of,

        @Schema(description = "In a trace over runs, how many it sums up.") @Nullable
        Integer runs) {

    public static TraceView of(Trace trace) {
        return new TraceView(
                trace.columns(), trace.rows().stream().map(TraceView::row).toList(), null, null);
    }

    private static List<Number> row(double[] values) {
        List<Number> row = new ArrayList<>(values.length);
        row.add((long) values[0]);
        for (int i = 1; i < values.length; i++) {
            row.add(values[i]);
        }
        return row;
    }

    public TraceView over(String column, int count) {
        return new TraceView(columns, rows, column, count);
    }

    /** For a controller to return: this, or null once it has been written as the CSV that {@code format} asks for. */
    public @Nullable TraceView answer(@Nullable String format, HttpServletResponse response, String fileName)
            throws IOException {
        if (!Csv.wanted(format)) {
            return this;
        }
        try (Csv csv = new Csv(response, fileName)) {
            csv.row(columns);
            rows.forEach(csv::row);
        }
        return null;
    }
}
