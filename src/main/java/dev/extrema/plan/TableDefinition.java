package dev.extrema.plan;

import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.DataColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column or a matrix of a table, as data over sets.
 *
 * @param over none for a single number
 * @param rowOf for each element of the sets of its rows, the table's row, or -1 if it has none
 * @param columns one, or for a matrix one for each label of its last set. With none, it is 1 where the table has a row, and else 0
 */
record TableDefinition(String name, PlanTable table, List<IndexSet> over, int[] rowOf, List<DataColumn> columns) {
    TableDefinition named(String other) {
        return new TableDefinition(other, table, over, rowOf, columns);
    }

    long size() {
        return (long) rowOf.length * Math.max(1, columns.size());
    }

    /** As a request holds it. An empty cell is null, which is a fault only where a formula uses it. */
    @Nullable
    Object json() {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int element = 0; element < size(); element++) {
            cells.add(cell(element));
        }
        if (over.isEmpty()) {
            int row = rowOf[0];
            if (!(cells.get(0) instanceof Double)) {
                throw table.refusal(row, "%s needs a number".formatted(Wording.show(name)));
            }
            return cells.get(0);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("over", over.stream().map(IndexSet::name).toList());
        json.put(
                "values",
                ElementLayout.numbered(over.stream().map(IndexSet::size).toList())
                        .nest(cells));
        return json;
    }

    private @Nullable Object cell(int element) {
        if (columns.isEmpty()) {
            return rowOf[element] < 0 ? 0.0 : 1.0;
        }
        int row = rowOf[element / columns.size()];
        try {
            return row < 0 ? null : columns.get(element % columns.size()).value(row);
        } catch (InvalidInput ambiguous) {
            throw PlanTable.within(table.part, table.title, ambiguous);
        }
    }

    /** Where the cell stands that a formula's fault names, if it is one of these that holds no number. */
    Optional<String> placeOf(String fault) {
        int element = columns.isEmpty() ? -1 : elementIn(" " + fault);
        if (element < 0 || cell(element) instanceof Double) {
            return Optional.empty();
        }
        int row = rowOf[element / columns.size()];
        if (row < 0) {
            return Optional.of("table %s has no row for it".formatted(Wording.show(table.title)));
        }
        DataColumn column = columns.get(element % columns.size());
        String advice = column.isUncalculated(row)
                ? ": its formula was saved without a value, so save the workbook from a spreadsheet"
                : "";
        return Optional.of("%s, column %s%s".formatted(table.place(row), Wording.show(column.heading()), advice));
    }

    /** The element that a text names, as in cost[North, Leeds]; -1 if it names none. */
    private int elementIn(String text) {
        String named = " " + name + "[";
        int element = over.isEmpty() ? -1 : 0;
        for (int axis = 0; axis < over.size(); axis++) {
            String before = named;
            String after = axis + 1 < over.size() ? ", " : "]";
            List<String> labels = over.get(axis).labels();
            int place = IntStream.range(0, text.contains(before) ? labels.size() : 0)
                    .filter(i -> text.contains(before + labels.get(i) + after))
                    .boxed()
                    .max(Comparator.comparingInt(i -> labels.get(i).length()))
                    .orElse(-1);
            if (place < 0) {
                return -1;
            }
            named += labels.get(place) + after;
            element = element * labels.size() + place;
        }
        return element;
    }
}
