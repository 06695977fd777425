package dev.extrema.fit;

import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import dev.extrema.web.list.ComputedList;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Table", description = "How a table was read.")
record TableView(
        @Schema(description = "How many rows of data it has.")
        int rows,

        @Schema(description = "From left to right.") List<ColumnView> columns,

        @Schema(description = "What was assumed or left out.")
        List<String> warnings) {

    @Schema(name = "TableColumn", description = "One column of a table.")
    record ColumnView(
            @Schema(description = "As in the file; empty if there is none.")
            String heading,

            @Schema(description = "What a model calls it.") String name,

            @Schema(description = "Numbers, or else texts and truth values; null for an empty cell.")
            List<@Nullable Object> values) {}

    /** @param most rows whose values are given */
    static TableView of(DataTable table, int most) {
        List<String> warnings = new ArrayList<>(table.warnings());
        List<ColumnView> columns = new ArrayList<>();
        for (DataColumn column : table.columns()) {
            warnings.addAll(column.warnings());
            column.strayText().ifPresent(warnings::add);
            columns.add(new ColumnView(
                    column.heading(), column.name(), new ComputedList<>(Math.min(most, table.rows()), column::value)));
        }
        return new TableView(table.rows(), columns, warnings);
    }
}
