package dev.extrema.table;

import java.util.List;
import java.util.Optional;

/** A table that has been read. Rows count from 0 and leave out titles, headings and empty rows. */
public final class DataTable {
    private final List<DataColumn> columns;
    private final int[] rowNumbers;
    private final List<String> warnings;

    DataTable(List<DataColumn> columns, int[] rowNumbers, List<String> warnings) {
        this.columns = List.copyOf(columns);
        this.rowNumbers = rowNumbers;
        this.warnings = List.copyOf(warnings);
    }

    public int rows() {
        return rowNumbers.length;
    }

    /** Where the user finds the row: its line in a text file, or its row on the sheet, from 1. */
    public int rowNumber(int row) {
        return rowNumbers[row];
    }

    public List<DataColumn> columns() {
        return columns;
    }

    /** The column with this name or heading; in any letter case, if only one then answers to it. */
    public Optional<DataColumn> column(String name) {
        Optional<DataColumn> exact = columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> column.heading().equals(name))
                        .findFirst());
        List<DataColumn> alike = columns.stream()
                .filter(column ->
                        column.name().equalsIgnoreCase(name) || column.heading().equalsIgnoreCase(name))
                .toList();
        return exact.or(() -> alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty());
    }

    /** What was assumed or left out in the file as a whole. A column has {@link DataColumn#warnings() its own}. */
    public List<String> warnings() {
        return warnings;
    }
}
