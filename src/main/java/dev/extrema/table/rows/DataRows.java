package dev.extrema.table.rows;

import dev.extrema.table.cell.Cells;
import dev.extrema.table.rows.RowLayout.Label;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of the rows below the headings are data. A row is left out if it is hidden, is a statistic of the others, or by
 * its layout is a remark or a footer. What its words mean plays no part.
 *
 * @param rows indices among the cells, those in doubt among them
 * @param doubts for each row that may or may not be data, what else it may be
 * @param leftOut for each row that is no data, why
 */
public record DataRows(int[] rows, Map<Integer, String> doubts, Map<Integer, String> leftOut) {
    private static final int LONGEST_FOOTER = 30;
    private static final int ROWS_AFTER_A_SUMMARY = 2;
    private static final String BELOW = "below the table";
    private static final String NOTE = "a note below the table";

    static DataRows told(Cells cells, int[] rows, List<String> warnings) {
        int[] hidden = Arrays.stream(rows).filter(cells::isHidden).toArray();
        if (hidden.length > 0) {
            warnings.add(RowRanges.name(hidden, cells)
                    + ": hidden in the sheet, but among the rows given, so taken as data.");
        }
        return new DataRows(rows, Map.of(), Map.of());
    }

    static DataRows sift(Cells cells, ColumnKinds kinds, int[] rows, IntPredicate commaColumns, List<String> warnings) {
        Sieve sieve = new Sieve(cells, kinds, rows);
        IntStream.range(0, rows.length)
                .filter(i -> cells.isHidden(rows[i]))
                .forEach(i -> sieve.out.put(i, "hidden in the sheet"));
        if (kinds.valueColumns.length > 0 && rows.length > 1) {
            sieve.sift(commaColumns);
        }
        sieve.out.keySet().stream()
                .collect(Collectors.groupingBy(sieve.out::get, TreeMap::new, Collectors.toList()))
                .forEach((why, left) -> warnings.add(
                        leftOut(left.stream().mapToInt(i -> rows[i]).toArray(), cells, why)));
        Map<Integer, String> doubts = new TreeMap<>();
        sieve.doubts.forEach((i, what) -> doubts.put(rows[i], what));
        Map<Integer, String> leftOut = new TreeMap<>();
        sieve.out.forEach((i, why) -> leftOut.put(rows[i], why));
        return new DataRows(
                IntStream.range(0, rows.length)
                        .filter(i -> !sieve.out.containsKey(i))
                        .map(i -> rows[i])
                        .toArray(),
                doubts,
                leftOut);
    }

    public static String leftOut(int[] rows, Cells cells, String why) {
        return "%s %s left out: %s.".formatted(RowRanges.name(rows, cells), rows.length == 1 ? "is" : "are", why);
    }

    /** Its rows count from the first below the headings. */
    private static final class Sieve {
        private final Cells cells;
        private final ColumnKinds kinds;
        private final int[] rows;
        private final Map<Integer, String> out = new TreeMap<>();
        private final Map<Integer, String> doubts = new TreeMap<>();

        Sieve(Cells cells, ColumnKinds kinds, int[] rows) {
            this.cells = cells;
            this.kinds = kinds;
            this.rows = rows;
        }

        void sift(IntPredicate commaColumns) {
            RowLayout layout = new RowLayout(cells, kinds, rows);
            int end = rows.length;
            while (end > Math.max(1, rows.length - LONGEST_FOOTER) && isRemark(end - 1, layout)) {
                out.put(--end, BELOW);
            }
            for (int i = 0; i < end && kinds.valueColumns.length > 1; i++) {
                if (layout.beginsWithWord(i) && cells.filled(rows[i]).size() == 1) {
                    out.put(i, "a title within the table");
                }
            }
            int[] body = Arrays.copyOf(rows, end);
            RowLayout ofBody = end == rows.length ? layout : new RowLayout(cells, kinds, body);
            Map<Integer, SummaryRows.Summary> summaries = SummaryRows.find(cells, kinds, body, ofBody, commaColumns);
            summaries.forEach((i, summary) ->
                    (summary.sure() ? out : doubts).put(i, "the " + summary.statistic().word + " of other rows"));
            siftFooter(ofBody, end, summaries);
        }

        /** A row without values. Under a column of labels it may be a label whose values are missing. */
        private boolean isRemark(int i, RowLayout layout) {
            if (kinds.hasValue(rows[i]) || layout.label(i) == Label.REGULAR) {
                return false;
            }
            List<String> filled = cells.filled(rows[i]);
            int block = i;
            while (block > 0
                    && !layout.areApart(block, block - 1)
                    && !kinds.hasValue(rows[block - 1])
                    && i - block < LONGEST_FOOTER) {
                block--;
            }
            boolean apart = block > 0 && layout.areApart(block, block - 1);
            if (layout.beginsWithWord(i)) {
                return apart || filled.size() == 1 || cells.separator() == ' ';
            }
            int[] above = Arrays.stream(rows, Math.max(0, i - 200), i)
                    .filter(kinds::hasValue)
                    .toArray();
            int longest = Arrays.stream(above)
                    .map(row -> cells.filled(row).get(0).length())
                    .max()
                    .orElse(0);
            boolean full =
                    Arrays.stream(above).anyMatch(row -> cells.filled(row).size() == filled.size());
            boolean sentence = filled.get(0).length() > longest && filled.get(0).matches(".*(?::| .* |\\.$).*");
            return (apart || sentence) && (!full || filled.get(0).endsWith(":"));
        }

        /** The last rows, if they stand out but are no statistic that is known. */
        private void siftFooter(RowLayout layout, int end, Map<Integer, SummaryRows.Summary> summaries) {
            int start = end;
            while (start > Math.max(1, end - LONGEST_FOOTER)
                    && (layout.standsOut(start - 1)
                            || out.containsKey(start - 1)
                            || !kinds.hasValue(rows[start - 1]))) {
                start--;
            }
            boolean apart = false;
            boolean afterSummary = false;
            for (int i = start; i < end; i++) {
                apart |= layout.areApart(i, i - 1);
                if (out.containsKey(i)) {
                    afterSummary |= summaries.containsKey(i);
                } else if ((afterSummary && layout.standsOut(i)) || (apart && layout.beginsWithWord(i))) {
                    doubts.remove(i);
                    out.put(i, BELOW);
                } else if (layout.beginsWithWord(i)
                        ? kinds.hasValue(rows[i])
                        : apart && layout.standsOut(i) && hasLabel(i)) {
                    doubts.putIfAbsent(i, NOTE);
                }
            }
            // Only its place tells a "CV" below a "Mean" from a name, or a "25%" below several statistics from a value.
            int last = summaries.keySet().stream()
                    .filter(out::containsKey)
                    .max(Integer::compare)
                    .orElse(0);
            last = last > 1
                    ? last
                    : summaries.keySet().stream().max(Integer::compare).orElse(0);
            int above = last;
            while (summaries.containsKey(above)) {
                above--;
            }
            int block = above < 0 ? 0 : last - above;
            for (int i = last + 1;
                    last > 1 && end - last - 1 <= Math.max(block, ROWS_AFTER_A_SUMMARY) && i < end;
                    i++) {
                if (!out.containsKey(i) && (layout.label(i) == Label.PLAIN || block > ROWS_AFTER_A_SUMMARY)) {
                    doubts.putIfAbsent(i, NOTE);
                }
            }
        }

        private boolean hasLabel(int i) {
            return IntStream.range(0, kinds.valueColumns[0]).anyMatch(column -> kinds.isWord(rows[i], column));
        }
    }
}
