package dev.extrema.table;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.rows.RowRanges;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table. It is read as numbers only when they are asked for, so a column that nobody uses is never
 * refused.
 */
public final class DataColumn {
    private static final int LONGEST_OFFER = 200;

    private final String heading;
    private final String name;
    private final Cells cells;
    private final int[] rows;
    private final int place;
    private final Conventions conventions;
    private @Nullable ColumnNumbers numbers;
    private @Nullable List<String> rowsWithNumbers;

    DataColumn(String heading, String name, Cells cells, int[] rows, int place, Conventions conventions) {
        this.heading = heading;
        this.name = name;
        this.cells = cells;
        this.rows = rows;
        this.place = place;
        this.conventions = conventions;
    }

    /** As in the file, such as {@code Time (min)}; empty if there is none. */
    public String heading() {
        return heading;
    }

    /** What a formula calls it, such as {@code Time}. No two columns share one. */
    public String name() {
        return name;
    }

    /** The cell as written, without blanks around it; null if it is empty. */
    public @Nullable String text(int row) {
        String text = cells.shown(rows[row], place);
        return text.isEmpty() ? null : text;
    }

    /** Whether the cell holds words, as opposed to a number, a date, a truth value or a gap. */
    public boolean isText(int row) {
        String cell = cell(row);
        return !NumberText.isValue(cell)
                && !NumberText.isMissing(cell)
                && !isUncalculated(row)
                && !cell.matches("(?i)true|false");
    }

    /** Whether the cell holds a formula that was saved without its value. */
    public boolean isUncalculated(int row) {
        return cell(row).equals(Cells.UNCALCULATED);
    }

    /**
     * A Double, a Boolean or a String; null for an empty cell or a mark such as n/a.
     *
     * @throws InvalidInput if the column has a number or date that can be read in two ways
     */
    public @Nullable Object value(int row) {
        if (!Double.isNaN(values()[row])) {
            return values()[row];
        }
        String text = cell(row);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        return NumberText.isMissing(text) ? null : text(row);
    }

    /**
     * NaN for an empty cell or a mark such as n/a; 1 and 0 for true and false.
     *
     * @throws InvalidInput naming the row and column, for any other text or a cell that can be read in two ways
     */
    public double number(int row) {
        Object value = value(row);
        if (value instanceof String) {
            throw isUncalculated(row)
                    ? TableFaults.refusal(
                            read().place(row)
                                    + " holds a formula that was saved without its value; open the workbook in a spreadsheet, and save it again")
                    : TableFaults.question(
                            read().where(row) + " is not a number; correct it, empty the cell, or leave the row out",
                            "rows",
                            rowsWithNumbers());
        }
        return value instanceof Boolean truth ? (truth ? 1 : 0) : values()[row];
    }

    /** Words below an empty line may head another table, so the rows above them are offered first. */
    private List<String> rowsWithNumbers() {
        if (rowsWithNumbers == null) {
            int[] kept = IntStream.range(0, rows.length)
                    .filter(row -> !(value(row) instanceof String))
                    .map(row -> rows[row])
                    .toArray();
            int above = Arrays.mismatch(kept, rows);
            boolean apart = above > 1 && cells.number(rows[above]) > cells.number(rows[above - 1]) + 1;
            rowsWithNumbers = Stream.of(
                            Arrays.copyOf(rows, apart ? above : 0), 2 * kept.length > rows.length ? kept : new int[0])
                    .map(offer -> RowRanges.write(offer, cells))
                    .filter(ranges -> !ranges.isEmpty() && ranges.length() <= LONGEST_OFFER)
                    .distinct()
                    .toList();
        }
        return rowsWithNumbers;
    }

    /** Every row's {@link #number}. */
    public double[] numbers() {
        return IntStream.range(0, rows.length).mapToDouble(this::number).toArray();
    }

    /** What was assumed in reading it as numbers; for those who use them. */
    public List<String> warnings() {
        return List.copyOf(read().warnings);
    }

    /** Names the first text in a column that is mostly numbers. */
    public Optional<String> strayText() {
        if (2 * Arrays.stream(values()).filter(Double::isFinite).count() <= rows.length) {
            return Optional.empty();
        }
        return IntStream.range(0, rows.length)
                .filter(row -> value(row) instanceof String)
                .mapToObj(row -> "In " + read().where(row) + " is not a number, so no model can use this column.")
                .findFirst();
    }

    private String cell(int row) {
        return cells.at(rows[row], place);
    }

    private double[] values() {
        return read().values;
    }

    private ColumnNumbers read() {
        if (numbers == null) {
            numbers = new ColumnNumbers(name, cells, rows, place, conventions);
        }
        return numbers;
    }
}
