package dev.extrema.table;

import dev.extrema.engine.spec.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the table among a file's rows. Its body begins where several rows in turn have values in the columns that mostly
 * hold values, and its headings are the last row of words before that. Whatever is left out is told in a warning.
 */
final class TableOutline {
    private static final int SAMPLE = 2_000;
    private static final int ROWS_OF_A_BODY = 3;
    private static final int MOST_FOOTERS = 20;
    private static final Pattern COMMENT = Pattern.compile("#|//|%|```");
    private static final Pattern SURE_COMMENT = Pattern.compile("(?:#+|//) .*");
    private static final Pattern RULE = Pattern.compile("[-=_:+ ]{3,}+");
    private static final Pattern SUMMARY = Pattern.compile("(?iu)(?:grand |sub)?(?:totals?|sum|summe|gesamt|somme|mean"
            + "|average|avg|mittelwert|moyenne|median|std|stdev|sd|итого|всего|جمع|جمع کل|مجموع|میانگین|合计|合計):?");

    private final Cells cells;
    private final List<String> warnings;
    private final int sample;
    private final int[] valueColumns;
    private final BitSet withoutUnits = new BitSet();
    private int headings = -1;
    private int units = -1;

    /** Whether the first column has no place among the headings, as R writes its row names. */
    private boolean rowNames;

    TableOutline(Cells cells, List<String> warnings) {
        this.cells = cells;
        this.warnings = warnings;
        sample = Math.min(cells.rows(), SAMPLE);
        IntStream.range(0, cells.width()).forEach(column -> withoutUnits.set(column, isWithoutUnits(column)));
        long[] counts = IntStream.range(0, cells.width())
                .mapToLong(column -> IntStream.range(0, sample)
                        .filter(row -> isValue(row, column) && !isSureComment(row))
                        .count())
                .toArray();
        long most = Arrays.stream(counts).max().orElse(0);
        valueColumns = IntStream.range(0, cells.width())
                .filter(column -> 2 * counts[column] > most)
                .toArray();
        findHeadings();
    }

    private void findHeadings() {
        if (valueColumns.length == 0) {
            headings = IntStream.range(0, sample)
                    .filter(row -> 2 * cells.filled(row).size() > cells.width())
                    .findFirst()
                    .orElse(0);
            return;
        }
        int body = body(true);
        for (int row = body - 1; row >= 0 && headings < 0; row--) {
            boolean remark = isComment(row) && row > 0 && isHeadings(row - 1) && !isComment(row - 1);
            headings = isHeadings(row) && !remark ? row : -1;
        }
        if (headings > 0 && isUnitsBelowHeadings(headings)) {
            units = headings--;
            if (!cells.filled(units).stream().allMatch(Headings::isBracketed)) {
                warnings.add("Row %s is taken as units, and the row above it as the headings."
                        .formatted(cells.number(units)));
            }
        }
        // Headings such as "dose, 10, 20, 30".
        int above = isWord(body, valueColumns[0]) ? body : body - 1;
        if (headings < 0 && above >= 0 && isWord(above, valueColumns[0]) && !isComment(above)) {
            if (cells.filled(above).size() >= Math.max(2, valueColumns.length)) {
                headings = above;
                warnings.add("Row %s is taken as the headings, though it has numbers.".formatted(cells.number(above)));
            }
        }
    }

    /** @param strict whether a word rules a row out, as it does a setting such as "Gain, 5, 1" */
    private int body(boolean strict) {
        int start = 0;
        int longest = 0;
        for (int row = 0, run = 0; row < sample && longest < ROWS_OF_A_BODY; row++) {
            boolean data = 2 * values(row) > valueColumns.length && !isComment(row) && !(strict && words(row) > 0);
            run = data ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                start = row - run + 1;
            }
        }
        return longest == 0 && strict ? body(false) : start;
    }

    private long values(int row) {
        return Arrays.stream(valueColumns)
                .filter(column -> isValue(row, column))
                .count();
    }

    private long words(int row) {
        return Arrays.stream(valueColumns).filter(column -> isWord(row, column)).count();
    }

    private boolean isWithoutUnits(int column) {
        return IntStream.range(Math.max(0, sample - MOST_FOOTERS), sample)
                        .mapToObj(row -> NumberText.of(cells.at(row, column)))
                        .mapToInt(number -> number == null ? 0 : number.unit().isEmpty() ? 1 : -1)
                        .sum()
                >= 0;
    }

    /** Above bare numbers, "2theta" or "260 nm" is a heading. */
    private boolean isValue(int row, int column) {
        NumberText number = NumberText.of(cells.at(row, column));
        return number == null
                ? DateText.of(cells.at(row, column)) != null
                : number.unit().isEmpty() || !withoutUnits.get(column);
    }

    private boolean isWord(int row, int column) {
        String cell = cells.at(row, column);
        return !isValue(row, column) && !NumberText.isMissing(cell) && !isRule(cell);
    }

    private static boolean isRule(String cell) {
        return RULE.matcher(cell).matches();
    }

    private boolean isHeadings(int row) {
        long words = words(row);
        boolean title = cells.filled(row).size() == 1
                && valueColumns.length > 1
                && cells.at(row, valueColumns[1]).isEmpty();
        return !title && words > values(row) && 2 * words >= valueColumns.length;
    }

    private boolean isUnitsBelowHeadings(int row) {
        List<String> below = cells.filled(row);
        List<String> above = cells.filled(row - 1);
        return isHeadings(row - 1)
                && cells.number(row - 1) + 1 == cells.number(row)
                && Set.copyOf(above).size() >= below.size()
                && !above.get(0).endsWith(":")
                && isComment(row - 1) == isComment(row)
                && 2 * below.stream().filter(Headings::isUnit).count() > below.size();
    }

    /** In a column of labels, "#1" is a label. */
    private boolean isComment(int row) {
        String first = cells.at(row, 0);
        return COMMENT.matcher(first).lookingAt()
                && !NumberText.isMissing(first)
                && (valueColumns.length == 0 || valueColumns[0] == 0 || values(row) == 0 || isSureComment(row));
    }

    private boolean isSureComment(int row) {
        return SURE_COMMENT.matcher(cells.at(row, 0)).matches();
    }

    String heading(int column) {
        if (headings < 0 || (rowNames && column == 0)) {
            return "";
        }
        String heading = cells.shown(headings, rowNames ? column - 1 : column);
        heading = column == 0 ? heading.replaceFirst("^(?:#|//) ?(?=.)", "") : heading;
        return units < 0 ? heading : Headings.withUnit(heading, cells.shown(units, column));
    }

    /** The columns that have a heading or a cell. */
    int[] columns(int[] rows) {
        return IntStream.range(0, cells.width())
                .filter(column -> !heading(column).isEmpty()
                        || Arrays.stream(rows)
                                .anyMatch(row -> !cells.at(row, column).isEmpty()))
                .toArray();
    }

    int[] dataRows() {
        int first = Math.max(headings, units) + 1;
        while (headings < 0 && first < cells.rows() - 1 && (values(first) == 0 || isComment(first))) {
            first++;
        }
        if (units < 0 && headings >= 0 && first < cells.rows() && isSparseUnits(first)) {
            units = first++;
        }
        int above = headings < 0 ? first : headings;
        if (above > 0) {
            leftOut(0, above - 1, "above the table");
        }
        int end = end(first);
        if (end < cells.rows()) {
            leftOut(end, cells.rows() - 1, "below the table");
        }
        warnOfRows(IntStream.range(first, end).filter(this::isComment), "begin as comments");
        warnOfRows(IntStream.range(first, end).filter(this::repeatsHeadings), "repeat the headings");
        int[] rows = IntStream.range(first, end)
                .filter(row -> !isComment(row) && !isRuledLine(row) && !repeatsHeadings(row))
                .toArray();
        if (rows.length == 0) {
            throw TableReader.refusal("there are no rows below the headings; send at least one row of values");
        }
        rowNames = hasRowNames(rows);
        if (rowNames) {
            warnings.add("The rows have one cell more than the headings, so the first is taken as the row's name.");
        } else {
            Arrays.stream(rows).forEach(this::checkWidth);
        }
        return rows;
    }

    private void warnOfRows(IntStream left, String why) {
        int[] rows = left.toArray();
        if (rows.length > 0) {
            warnings.add("Rows that %s are left out: %s, the first being row %s."
                    .formatted(why, rows.length, cells.number(rows[0])));
        }
    }

    /** Not between commas, where a decimal comma would look the same. */
    private boolean hasRowNames(int[] rows) {
        if (headings < 0 || units >= 0 || rows.length < 2 || " \t".indexOf(cells.separator()) < 0) {
            return false;
        }
        int last = cells.width(headings);
        return IntStream.range(0, rows.length).allMatch(i -> {
            return cells.width(rows[i]) == last + 1
                    && !isWord(rows[i], last)
                    && !cells.at(rows[i], last).isEmpty()
                    && (cells.at(rows[i], 0).equals(String.valueOf(i + 1)) || isWord(rows[i], 0));
        });
    }

    /** Units under only a few of the headings. */
    private boolean isSparseUnits(int row) {
        return valueColumns.length > 0
                && values(row) == 0
                && cells.filled(row).stream().allMatch(Headings::isUnit);
    }

    private boolean isRuledLine(int row) {
        return (isRule(cells.at(row, 0)) || isRule(cells.at(row, 1)))
                && cells.filled(row).stream().allMatch(TableOutline::isRule);
    }

    private boolean repeatsHeadings(int row) {
        return headings >= 0
                && cells.at(row, 0).equals(cells.at(headings, 0))
                && cells.filled(row).equals(cells.filled(headings));
    }

    private int end(int first) {
        int end = cells.rows();
        while (valueColumns.length > 0 && end > Math.max(first + 1, cells.rows() - MOST_FOOTERS)) {
            int row = end - 1;
            List<String> filled = cells.filled(row);
            boolean apart = cells.number(row) > cells.number(row - 1) + 1;
            boolean remark = values(row) == 0 && (apart || filled.size() == 1 || cells.separator() == ' ');
            if (!remark && !isSummary(row, first)) {
                break;
            }
            end--;
        }
        return end;
    }

    /** "mean" is also a value that a column of labels may hold; "total" hardly. */
    private boolean isSummary(int row, int first) {
        return IntStream.range(0, cells.width(row)).anyMatch(column -> {
            String cell = cells.at(row, column);
            if (!SUMMARY.matcher(cell).matches()) {
                return false;
            }
            return Arrays.binarySearch(valueColumns, column) >= 0
                    || Arrays.stream(valueColumns).anyMatch(summed -> isSumOrMean(row, summed, first));
        });
    }

    private boolean isSumOrMean(int row, int column, int first) {
        double[] above = IntStream.range(first, row)
                .mapToDouble(other -> roughValue(other, column))
                .filter(Double::isFinite)
                .toArray();
        double sum = Arrays.stream(above).sum();
        double value = roughValue(row, column);
        return above.length > 1
                && (Math.abs(value - sum) < 1e-3 * Math.abs(sum)
                        || Math.abs(value * above.length - sum) < 1e-3 * Math.abs(sum));
    }

    private double roughValue(int row, int column) {
        NumberText number = NumberText.of(cells.at(row, column));
        return number == null ? Double.NaN : Double.isNaN(number.withPoint()) ? number.withComma() : number.withPoint();
    }

    /** A number beyond the last heading means that a separator split a cell, and the row's values are out of place. */
    private void checkWidth(int row) {
        if (headings < 0 || cells.separator() == 0) {
            return;
        }
        for (int column = cells.width(headings); column < cells.width(row); column++) {
            if (NumberText.of(cells.at(row, column)) != null
                    && (cells.separator() != ' ' || column == cells.width(headings))) {
                throw TableReader.refusal(("row %s has %s cells, but there are %s headings; give each column a heading,"
                                + " and put quotes around a cell that holds the separator, as in \"1,5\"")
                        .formatted(cells.number(row), cells.width(row), cells.width(headings)));
            }
        }
    }

    private void leftOut(int from, int to, String where) {
        String rows = from == to
                ? "Row %s is".formatted(cells.number(from))
                : "Rows %s to %s are".formatted(cells.number(from), cells.number(to));
        warnings.add("%s %s and left out (%s)."
                .formatted(rows, where, Wording.show(cells.filled(from).get(0))));
    }
}
