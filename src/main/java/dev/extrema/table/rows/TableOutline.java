package dev.extrema.table.rows;

import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.file.TextDecoding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table among a file's rows: {@link HeadingRows} its top, and {@link DataRows} the data below that. Whatever is
 * left out is told in a warning.
 */
public final class TableOutline {
    /**
     * What the caller knows of the headings.
     *
     * @param isSought whether a cell is a name that the caller looks for
     * @param certain whether there are headings even if they are all numbers, as the labels of a matrix may be
     */
    public record Expected(Predicate<String> isSought, boolean certain) {}

    private final Cells cells;
    private final List<String> warnings;
    private final int @Nullable [] told;
    private final ColumnKinds kinds;
    private final int headings;
    private final int upperHeadings;
    private int units;

    /** Whether the first column has no place among the headings, as R writes its row names. */
    private boolean rowNames;

    /** @param rows those that the user says are data */
    public TableOutline(Cells cells, @Nullable String rows, Expected expected, List<String> warnings) {
        this.cells = cells;
        this.warnings = warnings;
        told = rows == null ? null : RowRanges.parse(rows, cells);
        kinds = new ColumnKinds(
                cells,
                (told == null ? IntStream.range(0, cells.rows()) : Arrays.stream(told))
                        .limit(HeadingRows.SAMPLE)
                        .toArray());
        HeadingRows found = new HeadingRows(cells, kinds, told, expected, warnings);
        headings = found.headings;
        units = found.units;
        upperHeadings = found.upperHeadings;
    }

    public String heading(int column) {
        if (headings < 0 || (rowNames && column == 0)) {
            return "";
        }
        String heading = cells.shown(headings, rowNames ? column - 1 : column);
        heading = heading.isEmpty() && upperHeadings >= 0 ? cells.shown(upperHeadings, column) : heading;
        heading = column == 0 ? heading.replaceFirst("^(?:#|//) ?(?=.)", "") : heading;
        return units < 0 || cells.shown(units, column).equals(heading)
                ? heading
                : Headings.withUnit(heading, cells.shown(units, column));
    }

    /** Titles and units in brackets are not used, so a file in a code page is read if it has no other letters beyond ASCII. */
    public void requireDecoded() {
        int last = Math.max(headings, units);
        for (int row = Math.max(0, headings); row < cells.rows(); row++) {
            for (int column = 0; column < cells.width(row); column++) {
                String text = row > last ? cells.at(row, column) : heading(column);
                String used = row > last || Headings.isBracketed(text) ? text : Headings.withoutUnit(text);
                if (used.indexOf(TextDecoding.UNDECODED) >= 0) {
                    throw TextDecoding.question("row " + cells.number(row), text);
                }
            }
        }
    }

    /** The columns that have a heading or a cell. */
    public int[] columns(int[] rows) {
        return IntStream.range(0, cells.width())
                .filter(column -> !heading(column).isEmpty()
                        || Arrays.stream(rows)
                                .anyMatch(row -> !cells.at(row, column).isEmpty()))
                .toArray();
    }

    /** @param commaColumns those whose decimal mark is a comma */
    public DataRows dataRows(IntPredicate commaColumns) {
        int first = firstRow();
        int[] below = (told == null
                        ? IntStream.range(first, cells.rows())
                        : Arrays.stream(told).filter(row -> row >= first))
                .filter(row -> !kinds.isRuledLine(row))
                .toArray();
        below = without(below, kinds::isComment, "marked as a comment");
        below = without(below, this::repeatsHeadings, "the headings again");
        DataRows data = told == null
                ? DataRows.sift(cells, kinds, below, commaColumns, warnings)
                : DataRows.told(cells, below, warnings);
        if (data.rows().length == 0) {
            throw TableFaults.refusal("there are no rows below the headings; it needs at least one row of values");
        }
        rowNames = hasRowNames(data.rows());
        if (rowNames) {
            warnings.add("The rows have one cell more than the headings, so the first is taken as the row's name.");
        } else {
            Arrays.stream(data.rows()).forEach(this::checkWidth);
        }
        return data;
    }

    private int firstRow() {
        int first = Math.max(headings, units) + 1;
        while (headings < 0 && first < cells.rows() - 1 && (!kinds.hasValue(first) || kinds.isComment(first))) {
            first++;
        }
        if (units < 0 && headings >= 0 && first < cells.rows() && isSparseUnits(first)) {
            units = first++;
        }
        int above = headings < 0 ? first : upperHeadings < 0 ? headings : upperHeadings;
        if (above > 0 && told == null) {
            warnings.add(DataRows.leftOut(IntStream.range(0, above).toArray(), cells, "above the table"));
        }
        return first;
    }

    private int[] without(int[] rows, IntPredicate unwanted, String why) {
        int[] left = Arrays.stream(rows).filter(unwanted).toArray();
        if (left.length == 0) {
            return rows;
        }
        warnings.add(DataRows.leftOut(left, cells, why));
        return Arrays.stream(rows).filter(unwanted.negate()).toArray();
    }

    /** Not between commas, where a decimal comma would look the same. */
    private boolean hasRowNames(int[] rows) {
        if (headings < 0 || units >= 0 || rows.length < 2 || " \t".indexOf(cells.separator()) < 0) {
            return false;
        }
        int last = cells.width(headings);
        return IntStream.range(0, rows.length).allMatch(i -> {
            return cells.width(rows[i]) == last + 1
                    && !kinds.isWord(rows[i], last)
                    && !cells.at(rows[i], last).isEmpty()
                    && (cells.at(rows[i], 0).equals(String.valueOf(i + 1)) || kinds.isWord(rows[i], 0));
        });
    }

    /** Units under only a few of the headings. A label such as "A" with no values beside it is no unit. */
    private boolean isSparseUnits(int row) {
        return kinds.valueColumns.length > 0
                && (kinds.words(row) > 0 || cells.filled(row).size() > 1)
                && !kinds.hasValue(row)
                && cells.filled(row).stream().allMatch(Headings::isUnit);
    }

    private boolean repeatsHeadings(int row) {
        return headings >= 0
                && cells.at(row, 0).equals(cells.at(headings, 0))
                && cells.filled(row).equals(cells.filled(headings));
    }

    /** A number beyond the last heading means that a separator split a cell, and the row's values are out of place. */
    private void checkWidth(int row) {
        if (headings < 0 || cells.separator() == 0) {
            return;
        }
        for (int column = cells.width(headings); column < cells.width(row); column++) {
            if (NumberText.of(cells.at(row, column)) != null
                    && (cells.separator() != ' ' || column == cells.width(headings))) {
                throw TableFaults.refusal(("row %s has %s cells, but there are %s headings; give each column a heading,"
                                + " and put quotes around a cell that holds the separator, as in \"1,5\"")
                        .formatted(cells.number(row), cells.width(row), cells.width(headings)));
            }
        }
    }
}
