package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import dev.extrema.table.cell.Headings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sheet or file of a plan: labels in its first columns, and data in the others. */
final class PlanTable {
    private static final int MOST_KEYS = 3;
    private static final int LONGEST_LABEL = 200;

    /** The field of the form that it came in. */
    final String part;

    /** As the user named it. */
    final String title;

    final DataTable data;
    final List<DataColumn> columns;
    final List<String> warnings;

    /** Those of {@link #data} that count. */
    private int[] rows;

    private @Nullable Boolean isList;

    PlanTable(String part, String title, DataTable data, ModelWords words) {
        this.part = part;
        this.title = title;
        this.data = data;
        warnings = new ArrayList<>(data.warnings());
        rows = IntStream.range(0, data.rows()).toArray();
        List<DataColumn> all = data.columns();
        int first = all.size() > 1 && onlyNumbers(all.get(0), all.get(1), words) ? 1 : 0;
        columns = IntStream.range(first, all.size())
                .filter(i -> i == first
                        || !all.get(i).heading().isEmpty()
                        || IntStream.rangeClosed(first, i)
                                .allMatch(k -> k < first + MOST_KEYS
                                        && all.get(k).heading().isEmpty()))
                .mapToObj(all::get)
                .toList();
    }

    /** Whether the first column only numbers the labels in the second, as the index of pandas or an unused id does. */
    private boolean onlyNumbers(DataColumn first, DataColumn second, ModelWords words) {
        boolean unusedId = !words.needs(words.spelling(first.heading()))
                && words.sets().contains(words.spelling(second.heading()))
                && IntStream.of(rows).mapToObj(second::text).distinct().count() == rows.length;
        return (first.heading().isEmpty() || unusedId)
                && holdsWords(second)
                && IntStream.of(rows)
                        .allMatch(row -> String.valueOf(first.text(row)).matches("\\d+"));
    }

    boolean holdsWords(DataColumn column) {
        return 2 * IntStream.of(rows).filter(column::isText).count() > rows.length;
    }

    boolean holdsOnlyWords(DataColumn column) {
        return IntStream.of(rows).allMatch(row -> column.text(row) == null || column.isText(row));
    }

    boolean holdsNumbers() {
        return columns.stream().skip(1).anyMatch(column -> !holdsOnlyWords(column));
    }

    String name() {
        String name = Headings.name(title);
        return name.isEmpty() ? title : name;
    }

    int[] rows() {
        return rows;
    }

    /** The row no longer counts among those with a label. */
    void setAside(int row) {
        rows = IntStream.of(rows).filter(other -> other != row).toArray();
    }

    static String loosely(String label) {
        return label.strip().toLowerCase(Locale.ROOT);
    }

    /** Empty if the cell is. */
    String label(int column, int row) {
        return Headings.label(Objects.requireNonNullElse(columns.get(column).text(row), ""));
    }

    Stream<String> labels(int column) {
        return IntStream.of(rows).mapToObj(row -> label(column, row));
    }

    /** @throws InvalidInput if the cell can be no label */
    String checkedLabel(int column, int row) {
        String label = label(column, row);
        if (label.isEmpty()) {
            throw refusal(row, "the label in column %s is missing; write it in every row".formatted(column + 1));
        } else if (label.length() > LONGEST_LABEL) {
            throw refusal(row, "a label may have at most %s characters".formatted(LONGEST_LABEL));
        }
        return label;
    }

    /** The place in the set of a column's heading, which may have a unit after it; -1 if it is none of its labels. */
    static int placeOfHeading(DataColumn column, IndexSet set) {
        int place = set.indexOf(Headings.label(column.heading()));
        return place >= 0 ? place : set.indexOf(Headings.label(Headings.withoutUnit(column.heading())));
    }

    /**
     * How many columns of labels it takes to tell the rows apart. A row that was entered twice is no reason for another,
     * so the next column must name a set, or its labels must recur as those of a set do.
     *
     * @param pairs whether it is known to take two at least
     */
    int keys(Predicate<String> isSet, boolean pairs) {
        int keys = pairs ? 2 : 1;
        for (long distinct = distinct(keys);
                distinct < rows.length && keys < Math.min(MOST_KEYS, columns.size());
                distinct = distinct(++keys)) {
            DataColumn next = columns.get(keys);
            long labels = labels(keys).distinct().count();
            boolean words = holdsWords(next);
            boolean manyRepeat = rows.length - distinct > Math.max(1, rows.length / 10);
            boolean grid = labels < rows.length && 4L * rows.length > 3 * distinct * labels;
            boolean hasData = keys + 1 < columns.size();
            if (distinct(keys + 1) == distinct
                    || !(isSet.test(next.name()) || (words && (manyRepeat || grid)) || (grid && hasData))) {
                break;
            }
        }
        return keys;
    }

    /** Whether its first column has each label once. */
    boolean isList() {
        if (isList == null) {
            isList = labels(0).distinct().count() == rows.length;
        }
        return isList;
    }

    private long distinct(int keys) {
        Set<List<String>> seen = new HashSet<>();
        for (int row : rows) {
            seen.add(IntStream.range(0, keys)
                    .mapToObj(column -> label(column, row))
                    .toList());
        }
        return seen.size();
    }

    /** In lower case: its headings but for a total's, and what its first columns hold in the rows that are surely data. */
    Set<String> certainLabels() {
        Set<String> labels = new HashSet<>();
        int last = columns.size() - 1;
        columns.stream()
                .skip(1)
                .limit(last > 2 && isTotal(columns.get(last), columns.subList(1, last)) ? last - 1 : last)
                .forEach(column -> labels.add(loosely(Headings.label(column.heading()))));
        Set<Integer> doubts = Set.copyOf(data.doubts());
        int keys = keys(name -> false, false);
        IntStream.of(rows)
                .filter(row -> !doubts.contains(row))
                .forEach(row -> IntStream.range(0, keys).forEach(column -> labels.add(loosely(label(column, row)))));
        return labels;
    }

    /** Whether a column holds the sum of the others in every row. */
    boolean isTotal(DataColumn total, List<DataColumn> others) {
        try {
            return others.size() > 1
                    && rows.length > 1
                    && IntStream.of(rows).allMatch(row -> {
                        double sum = others.stream()
                                .mapToDouble(column -> column.value(row) instanceof Double number ? number : 0)
                                .sum();
                        return total.value(row) instanceof Double number
                                && Math.abs(number - sum) <= 1e-6 * Math.abs(sum);
                    });
        } catch (InvalidInput ambiguous) {
            return false; // it is asked about when the cells are read
        }
    }

    /** For a refusal: why the table lacks a label that its file has, if it does. */
    String excuse(String label) {
        Map<String, String> left = data.rowsLeftOut();
        data.doubts().stream()
                .filter(row -> IntStream.of(rows).noneMatch(kept -> kept == row))
                .forEach(row -> left.put(label(0, row), data.leftOut(row)));
        return left.keySet().stream()
                .filter(first -> loosely(Headings.label(first)).equals(loosely(label)))
                .findFirst()
                .map(left::get)
                .map(warning -> ". " + warning + " If it is data, say which rows are")
                .orElse("");
    }

    String place(int row) {
        return "table %s, row %s".formatted(Wording.show(title), data.rowNumber(row));
    }

    InvalidInput refusal(int row, String message) {
        return new InvalidInput(part, place(row) + ": " + message);
    }

    InvalidInput refusal(String message) {
        return new InvalidInput(part, "table %s: %s".formatted(Wording.show(title), message));
    }

    /** The reader's refusal, with the table named in it and in any rows that it offers. */
    static InvalidInput within(String part, String title, InvalidInput refusal) {
        return new InvalidInput(refusal.faults().stream()
                .map(fault -> new Fault(
                        fault.field().equals("table") ? part : fault.field(),
                        "table %s: %s".formatted(Wording.show(title), fault.message()),
                        null,
                        qualified(fault.settledBy(), title)))
                .toList());
    }

    private static Fault.@Nullable Setting qualified(Fault.@Nullable Setting setting, String title) {
        return setting == null || !setting.field().equals("rows")
                ? setting
                : new Fault.Setting(
                        "rows",
                        setting.values().stream()
                                .map(rows -> title + "!" + rows)
                                .toList());
    }
}
