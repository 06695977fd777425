package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.DataColumn;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.file.TextDecoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with one set's labels down its side, and another's along its top. */
final class MatrixTable {
    private final PlanTable table;
    private final ModelWords words;
    private final PlanSets sets;

    /** A last row that holds data over the columns, as the demand does below a table of costs. */
    private @Nullable Integer margin;

    /** Sets such a row aside, so make this before the table's labels are read. */
    MatrixTable(PlanTable table, ModelWords words, PlanSets sets) {
        this.table = table;
        this.words = words;
        this.sets = sets;
        int last = table.rows()[table.rows().length - 1];
        if (table.rows().length > 1 && words.namesData(table.label(0, last))) {
            margin = last;
            table.setAside(last);
            table.warnings.add("The model names %s, so that row is data of its own below the matrix."
                    .formatted(Wording.show(table.label(0, last))));
        }
    }

    List<TableDefinition> define(IndexSet down, int[] rowOf, List<DataColumn> columns) {
        table.warnings.removeAll(table.data.renamings());
        IndexSet across = across(down, columns);
        int[] columnOf = new int[across.size()];
        Arrays.fill(columnOf, -1);
        List<DataColumn> others = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int place = PlanTable.placeOfHeading(columns.get(i), across);
            if (place < 0) {
                others.add(columns.get(i));
            } else if (columnOf[place] >= 0) {
                throw table.refusal("the headings have %s twice; keep one of the two columns"
                        .formatted(Wording.show(across.labels().get(place))));
            } else {
                columnOf[place] = i;
            }
        }
        boolean whole = others.size() + across.size() == columns.size();
        List<TableDefinition> definitions = new ArrayList<>();
        for (DataColumn column : columns) {
            if (others.contains(column)
                    && table.isTotal(
                            column,
                            columns.stream()
                                    .filter(each -> !others.contains(each))
                                    .toList())) {
                table.warnings.add(
                        "Column %s is left out: the sum of other columns.".formatted(Wording.show(column.heading())));
            } else if (words.needs(words.nameOf(column))
                    || (others.contains(column) && isFurtherData(column, across, whole))) {
                definitions.add(
                        new TableDefinition(words.nameOf(column), table, List.of(down), rowOf, List.of(column)));
            }
        }
        sets.requireAll(table, across, columnOf, "column");
        List<DataColumn> body = IntStream.of(columnOf).mapToObj(columns::get).toList();
        definitions.add(new TableDefinition(words.nameOf(table), table, List.of(down, across), rowOf, body));

        if (margin != null) {
            definitions.add(new TableDefinition(
                    words.spelling(table.label(0, margin)), table, List.of(across), new int[] {margin}, body));
        }
        return definitions;
    }

    /** Takes a column beside a matrix as notes or data. Refuses one that looks like a label which the set lacks. */
    private boolean isFurtherData(DataColumn column, IndexSet across, boolean whole) {
        if (table.holdsWords(column) || table.holdsOnlyWords(column)) {
            return true;
        } else if (!whole || words.needs(words.nameOf(table))) {
            throw table.refusal("in the row of headings, " + sets.unknown(column.heading(), across));
        }
        table.warnings.add("Column %s is no %s, so it is data of its own beside the matrix."
                .formatted(Wording.show(column.heading()), across.name()));
        return true;
    }

    /** The set that the corner names, or that has these headings, or else a new one of them. */
    private IndexSet across(IndexSet down, List<DataColumn> columns) {
        String named = sets.nameIn(table.columns.get(0).heading(), 1);
        List<IndexSet> known = new ArrayList<>(List.of(down));
        known.addAll(sets.all());
        Optional<IndexSet> found = sets.named(named)
                .or(() -> words.sets().contains(named) ? Optional.empty() : PlanSets.ofHeadings(table, known));
        return found.orElseGet(() -> {
            String name = !named.isEmpty()
                    ? named
                    : sets.wanted()
                            .orElseThrow(() -> table.refusal(
                                    "its headings %s are the labels of no set; list them in a table of their own, or name their set in the corner, as in %s \\ month"
                                            .formatted(
                                                    Wording.some(columns.stream()
                                                            .map(DataColumn::heading)
                                                            .toList()),
                                                    down.name())));
            return sets.define(name, labelsAcross(name, columns), "the headings of table " + Wording.show(table.title));
        });
    }

    /** The headings, without a unit that all share, and without a last column of totals, of notes or of data that the model names. */
    private List<String> labelsAcross(String set, List<DataColumn> columns) {
        List<DataColumn> butLast = columns.subList(0, columns.size() - 1);
        DataColumn last = columns.get(columns.size() - 1);
        boolean ownData = words.namesData(last.heading());
        if (ownData) {
            table.warnings.add("The model names %s, so that column is no %s, but data of its own."
                    .formatted(Wording.show(last.heading()), set));
        }
        boolean notes = table.holdsOnlyWords(last)
                && IntStream.of(table.rows()).anyMatch(last::isText)
                && !table.holdsOnlyWords(columns.get(0));
        List<String> headings = (ownData || notes || table.isTotal(last, butLast) ? butLast : columns)
                .stream().map(DataColumn::heading).toList();
        boolean oneUnit = headings.size() > 1
                && headings.stream().noneMatch(Headings::isBracketed)
                && headings.stream()
                                .map(heading -> heading.replace(Headings.withoutUnit(heading), ""))
                                .distinct()
                                .count()
                        == 1;
        return headings.stream()
                .map(heading -> label(oneUnit ? Headings.withoutUnit(heading) : heading))
                .distinct()
                .toList();
    }

    /** Here a heading's brackets are part of a label, so they must have been decoded too. */
    private String label(String heading) {
        if (heading.indexOf(TextDecoding.UNDECODED) >= 0) {
            throw PlanTable.within(table.part, table.title, TextDecoding.question("a heading", heading));
        }
        return Headings.label(heading);
    }
}
