package dev.extrema.table.rows;

import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.cell.NumberText;
import dev.extrema.table.cell.TableFaults;
import dev.extrema.table.file.TextDecoding;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table among a file's rows. Its body begins where several rows in turn have values in the columns that mostly
 * hold values, and its headings are the last row of words before that. {@link DataRows} sifts the rows below them.
 * Whatever is left out is told in a warning.
 */
public final class TableOutline {
    /**
     * What the caller knows of the headings.
     *
     * @param isSought whether a cell is a name that the caller looks for
     * @param certain whether there are headings even if they are all numbers, as the labels of a matrix may be
     */
    public record Expected(Predicate<String> isSought, boolean certain) {}

    private static final int SAMPLE = 2_000;
    private static final int ROWS_OF_A_BODY = 3;

    private final Cells cells;
    private final List<String> warnings;
    private final int @Nullable [] told;
    private final ColumnKinds kinds;
    private final int[] valueColumns;
    private int headings = -1;
    private int units = -1;

    /** A row above the headings that supplies those which they lack. */
    private int upperHeadings = -1;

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
                        .limit(SAMPLE)
                        .toArray());
        valueColumns = kinds.valueColumns;
        if (valueColumns.length == 0) {
            headings = IntStream.range(0, Math.min(cells.rows(), SAMPLE))
                    .filter(row -> 2 * cells.filled(row).size() > cells.width())
                    .findFirst()
                    .orElse(0);
        } else {
            findHeadings(expected);
        }
    }

    private void findHeadings(Expected expected) {
        int body = told == null
                ? body(true)
                : Arrays.stream(told).filter(kinds::hasValue).findFirst().orElse(told[0]);
        for (int row = body - 1; row >= Math.max(0, body - SAMPLE) && headings < 0; row--) {
            boolean remark = kinds.isComment(row) && row > 0 && isHeadings(row - 1) && !kinds.isComment(row - 1);
            headings = isHeadings(row) && !remark ? row : -1;
        }
        if (headings > 0 && isUnitsBelowHeadings(headings)) {
            units = headings--;
        } else if (headings > 0) {
            headings = aboveFailedRow(headings);
        }
        preferSought(body, expected.isSought());
        if (headings < 0) {
            findHeadingsWithNumbers(body, expected.certain());
        }
        if (units >= 0 && !cells.filled(units).stream().allMatch(Headings::isBracketed)) {
            warnings.add(
                    "Row %s is taken as units, and the row above it as the headings.".formatted(cells.number(units)));
        }
        int above = headings - 1;
        if (above >= 0
                && adjoins(headings)
                && isHeadings(above)
                && cells.filled(above).size() > 1
                && !kinds.isComment(above)
                && Arrays.stream(valueColumns)
                        .anyMatch(column -> cells.at(headings, column).isEmpty() && kinds.isWord(above, column))) {
            upperHeadings = above;
        }
    }

    /** @param strict whether a word rules a row out, as it does a setting such as "Gain, 5, 1" */
    private int body(boolean strict) {
        int start = 0;
        int longest = 0;
        for (int row = 0, run = 0; row < Math.min(cells.rows(), SAMPLE) && longest < ROWS_OF_A_BODY; row++) {
            run = isData(row) && !(strict && kinds.words(row) > 0) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                start = row - run + 1;
            }
        }
        return longest == 0 && strict ? body(false) : start;
    }

    private boolean isData(int row) {
        return 2 * kinds.values(row) > valueColumns.length && !kinds.isComment(row);
    }

    private boolean adjoins(int row) {
        return cells.number(row - 1) + 1 == cells.number(row);
    }

    /** A row such as "water, failed" looks like headings, but has data and other headings right above it. */
    private int aboveFailedRow(int found) {
        int headed = found;
        boolean dataBetween = kinds.hasValue(found);
        for (int row = found - 1; row >= 0 && adjoins(row + 1) && (isLabelled(found) || kinds.hasValue(found)); row--) {
            if (isData(row) && kinds.words(row) == 0) {
                dataBetween = true;
            } else if (!isHeadings(row)
                    || cells.filled(row).size() < cells.filled(found).size()) {
                break;
            } else if (dataBetween && !kinds.hasValue(row)) {
                headed = row;
                dataBetween = false;
            }
        }
        return headed;
    }

    private boolean isLabelled(int row) {
        return IntStream.range(0, valueColumns[0]).anyMatch(column -> kinds.isWord(row, column));
    }

    /** Of several rows of words, such as settings, headings and units, the headings hold most of the names sought. */
    private void preferSought(int body, Predicate<String> isSought) {
        int before = headings;
        long most = headings < 0
                ? 0
                : cells.filled(headings).stream().filter(isSought).count();
        for (int row = body - 1; row >= Math.max(0, body - SAMPLE); row--) {
            long sought = isHeadings(row)
                    ? cells.filled(row).stream().filter(isSought).count()
                    : 0;
            if (sought > most) {
                most = sought;
                headings = row;
            }
        }
        if (headings != before) {
            int next = headings + 1;
            units = next < body && !kinds.hasValue(next) && !isLabelled(next) ? next : -1;
        }
    }

    /** Headings such as "dose, 10, 20, 30". */
    private void findHeadingsWithNumbers(int body, boolean certain) {
        int above = kinds.isWord(body, valueColumns[0]) ? body : body - 1;
        boolean full =
                above >= 0 && !kinds.isComment(above) && cells.filled(above).size() >= Math.max(2, valueColumns.length);
        if (full
                && (kinds.isWord(above, valueColumns[0])
                        || (told != null && (certain || (above == 0 && kinds.words(above) > 0))))) {
            headings = above;
            if (!certain) {
                warnings.add("Row %s is taken as the headings, though it has numbers.".formatted(cells.number(above)));
            }
        } else if (certain) {
            headings = full ? above : body;
        }
    }

    private boolean isHeadings(int row) {
        long words = kinds.words(row);
        boolean title = cells.filled(row).size() == 1
                && valueColumns.length > 1
                && cells.at(row, valueColumns[1]).isEmpty();
        return !title && words > kinds.values(row) && 2 * words >= valueColumns.length;
    }

    private boolean isUnitsBelowHeadings(int row) {
        List<String> below = cells.filled(row);
        List<String> above = cells.filled(row - 1);
        return isHeadings(row - 1)
                && adjoins(row)
                && Set.copyOf(above).size() >= below.size()
                && !above.get(0).endsWith(":")
                && kinds.isComment(row - 1) == kinds.isComment(row)
                && 2 * below.stream().filter(Headings::isUnit).count() > below.size();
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
        return valueColumns.length > 0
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
