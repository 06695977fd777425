package dev.extrema.experiment.report;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "One figure, with a row for each benchmark that has it, and published figures beside the measured ones.")
public record FigureTable(
        @Schema(description = "Its heading.") String title,

        @Schema(description = "A run's metric, or evaluations.")
        String metric,

        @Schema(description = "How a cell's runs become one figure.")
        String statistic,

        @Schema(description = "The algorithms, and what is quoted.")
        List<Column> columns,

        @Schema(description = "Labelled by benchmark.") List<Row> rows,

        @Schema(description = "Sums up each column that has every row, if that was asked for.") @Nullable
        Row total,

        @Schema(description = "What a reader of the table must know; empty if nothing.")
        String note) {

    @Schema(name = "FigureColumn", description = "One column of a table.")
    public record Column(
            @Schema(description = "Its heading.") String label,

            @Schema(description = "Whether the request quotes it, rather than the experiment measuring it.")
            boolean published,

            @Schema(description = "Whether its runs were uploaded.")
            boolean uploaded) {}

    @Schema(name = "FigureRow", description = "One row of a table.")
    public record Row(
            @Schema(description = "Its heading.") String label,

            @Schema(description = "One for each column; null where there is none.")
            List<@Nullable Double> values,

            @Schema(description = "False where a published figure stands beside runs on a generated instance.")
            boolean comparable) {}
}
