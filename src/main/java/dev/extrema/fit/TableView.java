package dev.extrema.fit;

import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.AbstractList;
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
            columns.add(new ColumnView(column.heading(), column.name(), values(column, Math.min(most, table.rows()))));
        }
        return new TableView(table.rows(), columns, warnings);
    }

    /** A view, so that a large table is never all objects at once. */
    private static List<@Nullable Object> values(DataColumn column, int rows) {
        return new AbstractList<>() {
            @Override
            public @Nullable Object get(int row) {
                return column.value(row);
            }

            @Override
            public int size() {
                return rows;
            }
        };
    }
}
