package dev.extrema.table;

import dev.extrema.engine.spec.Wording;
import java.util.Arrays;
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
    private static final Pattern RULE = Pattern.compile("[-=_:+ ]{3,}+");
    private static final Pattern SUMMARY = Pattern.compile("(?iu)(?:grand |sub)?(?:totals?|sum|summe|gesamt|somme|mean"
            + "|average|avg|mittelwert|moyenne|median|std|stdev|sd|итого|всего|جمع|جمع کل|مجموع|میانگین|合计|合計):?");

    private final Cells cells;
    private final List<String> warnings;
    private final int sample;
    private final int[] valueColumns;
    private int headings = -1;
    private int units = -1;

    TableOutline(Cells cells, List<String> warnings) {
        this.cells = cells;
        this.warnings = warnings;
        sample = Math.min(cells.rows(), SAMPLE);
        long[] counts = IntStream.range(0, cells.width())
                .mapToLong(column -> IntStream.range(0, sample)
                        .filter(row -> NumberText.isValue(cells.at(row, column)))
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
        int body = body();
        for (int row = body - 1; row >= 0 && headings < 0; row--) {
            boolean remark = isComment(row) && row > 0 && isHeadings(row - 1) && !isComment(row - 1);
            headings = isHeadings(row) && !remark ? row : -1;
        }
        if (headings > 0 && isUnitsBelowHeadings(headings)) {
            units = headings--;
        }
        // Headings such as "dose, 10, 20, 30".
        int above = isWord(cells.at(body, valueColumns[0])) ? body : body - 1;
        if (headings < 0 && above >= 0 && isWord(cells.at(above, valueColumns[0])) && !isComment(above)) {
            if (cells.filled(above).size() >= Math.max(2, valueColumns.length)) {
                headings = above;
                warnings.add("Row %s is taken as the headings, though it has numbers.".formatted(cells.number(above)));
            }
        }
    }

    private int body() {
        int start = 0;
        int longest = 0;
        for (int row = 0, run = 0; row < sample && longest < ROWS_OF_A_BODY; row++) {
            run = 2 * values(row) > valueColumns.length && !isComment(row) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                start = row - run + 1;
            }
        }
        return start;
    }

    private long values(int row) {
        return Arrays.stream(valueColumns)
                .filter(column -> NumberText.isValue(cells.at(row, column)))
                .count();
    }

    private static boolean isWord(String cell) {
        NumberText number = NumberText.of(cell);
        return number == null && !NumberText.isMissing(cell) && DateText.of(cell) == null && !isRule(cell);
    }

    private static boolean isRule(String cell) {
        return RULE.matcher(cell).matches();
    }

    private boolean isHeadings(int row) {
        long words = Arrays.stream(valueColumns)
                .filter(column -> isWord(cells.at(row, column)))
                .count();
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
                && 2 * below.stream().filter(Headings::isUnit).count() >= below.size();
    }

    /** In a column of labels, "#1" is a label. */
    private boolean isComment(int row) {
        String first = cells.at(row, 0);
        return COMMENT.matcher(first).lookingAt()
                && !NumberText.isMissing(first)
                && (valueColumns.length == 0 || valueColumns[0] == 0 || values(row) == 0);
    }

    String heading(int column) {
        if (headings < 0) {
            return "";
        }
        String heading = cells.shown(headings, column);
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
        while (headings < 0 && values(first) == 0) {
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
        int[] comments = IntStream.range(first, end).filter(this::isComment).toArray();
        if (comments.length > 0) {
            warnings.add("Rows that begin as comments are left out: %s, the first being row %s."
                    .formatted(comments.length, cells.number(comments[0])));
        }
        int[] rows = IntStream.range(first, end)
                .filter(row -> !isComment(row) && !isFurniture(row))
                .toArray();
        if (rows.length == 0) {
            throw TableReader.refusal("there are no rows below the headings; send at least one row of values");
        }
        Arrays.stream(rows).forEach(this::checkWidth);
        return rows;
    }

    /** Units under only a few of the headings. */
    private boolean isSparseUnits(int row) {
        return valueColumns.length > 0
                && values(row) == 0
                && cells.filled(row).stream().allMatch(Headings::isUnit);
    }

    /** A ruled line, or the headings again. */
    private boolean isFurniture(int row) {
        String first = cells.at(row, 0);
        return (isRule(first) && cells.filled(row).stream().allMatch(TableOutline::isRule))
                || (headings >= 0
                        && first.equals(cells.at(headings, 0))
                        && cells.filled(row).equals(cells.filled(headings)));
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
