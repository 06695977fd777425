package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.rows.DataRows;
import dev.extrema.table.rows.RowRanges;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A table that has been read. Rows count from 0 and leave out titles, headings and empty rows. */
public final class DataTable {
    private final List<DataColumn> columns;
    private final Cells cells;
    private final DataRows data;
    private final List<String> warnings;
    private final List<String> renamings;

    DataTable(List<DataColumn> columns, Cells cells, DataRows data, List<String> warnings, List<String> renamings) {
        this.columns = List.copyOf(columns);
        this.cells = cells;
        this.data = data;
        this.warnings = List.copyOf(warnings);
        this.renamings = List.copyOf(renamings);
    }

    public int rows() {
        return data.rows().length;
    }

    /** Where the user finds the row: its line in a text file, or its row on the sheet, from 1. */
    public int rowNumber(int row) {
        return cells.number(data.rows()[row]);
    }

    /** The rows that may be totals or notes instead of data. */
    public List<Integer> doubts() {
        return data.doubts().keySet().stream()
                .map(row -> Arrays.binarySearch(data.rows(), row))
                .toList();
    }

    /** The warning for a row in doubt that the caller has found to be no data. */
    public String leftOut(int row) {
        int index = data.rows()[row];
        return DataRows.leftOut(
                new int[] {index}, cells, String.valueOf(data.doubts().get(index)));
    }

    /** For each row that the reader found to be no data, its first cell and the warning for it. */
    public Map<String, String> rowsLeftOut() {
        Map<String, String> rows = new HashMap<>();
        data.leftOut()
                .forEach((row, why) ->
                        rows.putIfAbsent(cells.filled(row).get(0), DataRows.leftOut(new int[] {row}, cells, why)));
        return rows;
    }

    /** Asks about rows in doubt, and offers the field {@code rows} without them and with them. */
    public InvalidInput question(List<Integer> doubts) {
        int first = data.rows()[doubts.get(0)];
        Set<Integer> doubted = Set.copyOf(doubts);
        int[] others = IntStream.range(0, rows())
                .filter(row -> !doubted.contains(row))
                .map(row -> data.rows()[row])
                .toArray();
        return TableFaults.question(
                "row %s (%s) may be data, or %s%s; say which rows are data"
                        .formatted(
                                cells.number(first),
                                Wording.show(cells.filled(first).get(0)),
                                data.doubts().get(first),
                                doubts.size() > 1 ? ", and " + (doubts.size() - 1) + " more may be no data" : ""),
                "rows",
                List.of(RowRanges.write(others, cells), RowRanges.write(data.rows(), cells)));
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

    /** Those of the warnings that are about columns' names, and so mean nothing to a caller that uses the headings. */
    public List<String> renamings() {
        return renamings;
    }
}
