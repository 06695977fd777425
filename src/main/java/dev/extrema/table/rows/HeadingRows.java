package dev.extrema.table.rows;

import dev.extrema.table.cell.Cells;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.rows.TableOutline.Expected;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's headings. Its body begins where several rows in turn have values in the columns that mostly hold values,
 * and its headings are the last row of words before that. A row that the table lacks is -1.
 */
final class HeadingRows {
    static final int SAMPLE = 2_000;
    private static final int ROWS_OF_A_BODY = 3;

    int headings = -1;
    int units = -1;

    /** A row above the headings that supplies those which they lack. */
    int upperHeadings = -1;

    private final Cells cells;
    private final ColumnKinds kinds;
    private final int[] valueColumns;
    private final int @Nullable [] told;
    private final List<String> warnings;

    /** @param told the rows that the user says are data */
    HeadingRows(Cells cells, ColumnKinds kinds, int @Nullable [] told, Expected expected, List<String> warnings) {
        this.cells = cells;
        this.kinds = kinds;
        this.told = told;
        this.warnings = warnings;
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
}
