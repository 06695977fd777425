package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.DataColumn;
import dev.extrema.table.cell.Headings;
import dev.extrema.table.file.TextDecoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells each table's shape, and makes sets and definitions of it. A list has each label once, in its first column. A
 * matrix is a list whose other headings are labels too. A long table has labels in its first two or three columns. Lists
 * are read first, so that they fix the labels of each set and their order, whichever sheet comes first.
 */
final class TableShapes {
    /** They are stored with the job, and the job's request can be posted again. */
    static final int MOST_CELLS = 1_000_000;

    private enum Shape {
        LIST,
        MATRIX,
        LONG
    }

    private final ModelWords words;
    private final PlanSets sets;
    private final BiConsumer<PlanTable, InvalidInput> onFault;
    private final Map<PlanTable, Shape> shapes = new LinkedHashMap<>();
    private final Map<PlanTable, Integer> keyCounts = new HashMap<>();
    private final Map<PlanTable, List<IndexSet>> keys = new HashMap<>();

    /** Of a matrix, a last row that holds data over its columns, as the demand does below a table of costs. */
    private final Map<PlanTable, Integer> margins = new HashMap<>();

    private long cells;

    TableShapes(ModelWords words, PlanSets sets, BiConsumer<PlanTable, InvalidInput> onFault) {
        this.words = words;
        this.sets = sets;
        this.onFault = onFault;
    }

    List<TableDefinition> read(List<PlanTable> tables) {
        tellShapes(tables);
        Comparator<PlanTable> order = Comparator.<PlanTable, Shape>comparing(
                        table -> Objects.requireNonNull(shapes.get(table)))
                .thenComparing(table -> setName(table).isEmpty())
                .thenComparing(table -> !isNamedAfterItsSet(table));
        for (PlanTable table : tables.stream().sorted(order).toList()) {
            attempt(
                    table,
                    () -> keys.put(
                            table,
                            IntStream.range(0, keyCounts.getOrDefault(table, 1))
                                    .mapToObj(column -> sets.ofColumn(
                                            table,
                                            column,
                                            shapes.get(table) != Shape.LIST,
                                            shapes.get(table) == Shape.LONG))
                                    .toList()));
        }
        List<TableDefinition> definitions = new ArrayList<>();
        tables.stream()
                .filter(keys::containsKey)
                .forEach(table -> attempt(table, () -> definitions.addAll(define(table))));
        // The column "value" of a list of settings gives way to another table's.
        Set<PlanTable> settings = definitions.stream()
                .filter(each -> each.over().isEmpty())
                .map(TableDefinition::table)
                .collect(Collectors.toSet());
        Set<String> elsewhere = definitions.stream()
                .filter(each -> !settings.contains(each.table()))
                .map(TableDefinition::name)
                .collect(Collectors.toSet());
        definitions.removeIf(
                each -> !each.over().isEmpty() && settings.contains(each.table()) && elsewhere.contains(each.name()));
        return definitions;
    }

    private void attempt(PlanTable table, Runnable step) {
        try {
            step.run();
        } catch (InvalidInput refusal) {
            onFault.accept(table, refusal);
        }
    }

    private String setName(PlanTable table) {
        return sets.nameIn(table.columns.get(0).heading(), 0);
    }

    /** As "months" is. Of two lists of one set, it is the one whose order counts. */
    private boolean isNamedAfterItsSet(PlanTable table) {
        return table.name().toLowerCase(Locale.ROOT).startsWith(setName(table).toLowerCase(Locale.ROOT));
    }

    private void tellShapes(List<PlanTable> tables) {
        Set<String> headings =
                tables.stream().map(table -> PlanTable.loosely(setName(table))).collect(Collectors.toSet());
        Predicate<String> isSet = name -> headings.contains(PlanTable.loosely(name))
                || sets.named(name).isPresent()
                || words.sets().contains(words.spelling(name, name));
        List<IndexSet> possible = new ArrayList<>(sets.all());
        for (PlanTable table : tables) {
            int count = table.keys(isSet, linksOtherLists(table, tables));
            keyCounts.put(table, count);
            IntStream.range(0, count)
                    .forEach(column -> possible.add(
                            new IndexSet("", table.labels(column).distinct().toList())));
        }
        for (PlanTable table : tables) {

            boolean asWhole = words.needs(nameOf(table)) && !words.sets().contains(nameOf(table));
            List<String> names =
                    table.columns.stream().skip(1).map(this::nameOf).toList();
            // Only a last column, such as the stock beside the costs, may be data of its own.
            boolean unnamedBody =
                    names.stream().takeWhile(name -> !words.needs(name)).count() >= Math.max(2, names.size() - 1)
                            && !names.contains(nameOf(table));
            boolean matrix = table.columns.size() > 1
                    && (!sets.nameIn(table.columns.get(0).heading(), 1).isEmpty()
                            || (asWhole && unnamedBody)
                            || ((asWhole || names.stream().noneMatch(words::needs))
                                    && PlanSets.ofHeadings(table, possible).isPresent()));
            shapes.put(table, keyCounts.getOrDefault(table, 1) > 1 ? Shape.LONG : matrix ? Shape.MATRIX : Shape.LIST);
            int last = table.rows()[table.rows().length - 1];
            if (shapes.get(table) == Shape.MATRIX && table.rows().length > 1 && words.namesData(table.label(0, last))) {
                margins.put(table, last);
                table.setAside(last);
                table.warnings.add("The model names %s, so that row is data of its own below the matrix."
                        .formatted(Wording.show(table.label(0, last))));
            }
        }
    }

    /** As "from, to, miles" does beside a list of towns, however few rows it has. */
    private boolean linksOtherLists(PlanTable table, List<PlanTable> tables) {
        String name = setName(table);
        if (table.columns.size() < 2
                || !table.holdsWords(table.columns.get(1))
                || words.sets().contains(name)
                || sets.named(name).isPresent()) {
            return false;
        }
        List<PlanTable> others = tables.stream().filter(other -> other != table).toList();
        if (!name.isEmpty()
                && others.stream().anyMatch(other -> setName(other).equalsIgnoreCase(name) && other.isList())) {
            return false;
        }
        Set<String> listed = Stream.concat(
                        others.stream().filter(PlanTable::isList).flatMap(other -> other.labels(0)),
                        sets.all().stream().flatMap(set -> set.labels().stream()))
                .map(PlanTable::loosely)
                .collect(Collectors.toSet());
        return IntStream.range(0, 2)
                .allMatch(column -> 2
                                * table.labels(column)
                                        .map(PlanTable::loosely)
                                        .filter(listed::contains)
                                        .count()
                        > table.rows().length);
    }

    private String nameOf(DataColumn column) {
        return words.spelling(column.name(), column.heading());
    }

    private String nameOf(PlanTable table) {
        return words.spelling(table.name(), table.title);
    }

    private List<TableDefinition> define(PlanTable table) {
        List<IndexSet> over = Objects.requireNonNull(keys.get(table));
        List<DataColumn> columns = table.columns.subList(over.size(), table.columns.size());
        double elements = over.stream().mapToDouble(IndexSet::size).reduce(1, (a, b) -> a * b);
        if (cells + elements * Math.max(1, columns.size()) > MOST_CELLS) {
            throw table.refusal(String.format(
                    Locale.ROOT,
                    "with its %,.0f cells, one for each combination of its labels, the data would have more than %,d, which is the limit",
                    elements * Math.max(1, columns.size()),
                    MOST_CELLS));
        }
        cells += (long) (elements * Math.max(1, columns.size()));
        int[] rowOf = sets.match(table, over, (int) elements);
        if (shapes.get(table) == Shape.MATRIX) {
            return matrix(table, over.get(0), rowOf, columns);
        }
        List<TableDefinition> definitions = new ArrayList<>();
        columns.forEach(
                column -> definitions.add(new TableDefinition(nameOf(column), table, over, rowOf, List.of(column))));
        if (columns.isEmpty() && over.size() > 1) {
            definitions.add(new TableDefinition(nameOf(table), table, over, rowOf, columns));
        } else if (columns.size() == 1
                && words.needs(nameOf(table))
                && !words.needs(nameOf(columns.get(0)))
                && sets.named(nameOf(table)).isEmpty()) {
            definitions.set(0, definitions.get(0).named(nameOf(table)));
        } else if (over.size() == 1
                && !columns.isEmpty()
                && !words.sets().contains(over.get(0).name())) {
            definitions.addAll(singleNumbers(table, columns.get(0)));
        }
        return definitions;
    }

    /** In a list of settings, such as "budget, 500", the model may use a label as a name. */
    private List<TableDefinition> singleNumbers(PlanTable table, DataColumn values) {
        List<TableDefinition> numbers = new ArrayList<>();
        for (int row : table.holdsWords(values) ? new int[0] : table.rows()) {
            String name = words.spelling(table.label(0, row));
            if (words.namesData(table.label(0, row)) && sets.named(name).isEmpty()) {
                numbers.add(new TableDefinition(name, table, List.of(), new int[] {row}, List.of(values)));
            }
        }
        return numbers;
    }

    private List<TableDefinition> matrix(PlanTable table, IndexSet down, int[] rowOf, List<DataColumn> columns) {
        table.warnings.removeAll(table.data.renamings());
        IndexSet across = across(table, down, columns);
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
            } else if (words.needs(nameOf(column))
                    || (others.contains(column) && isFurtherData(table, column, across, whole))) {
                definitions.add(new TableDefinition(nameOf(column), table, List.of(down), rowOf, List.of(column)));
            }
        }
        sets.requireAll(table, across, columnOf, "column");
        List<DataColumn> body = IntStream.of(columnOf).mapToObj(columns::get).toList();
        definitions.add(new TableDefinition(nameOf(table), table, List.of(down, across), rowOf, body));
        Integer margin = margins.get(table);
        if (margin != null) {
            definitions.add(new TableDefinition(
                    words.spelling(table.label(0, margin)), table, List.of(across), new int[] {margin}, body));
        }
        return definitions;
    }

    /** A column beside a matrix is notes, or data such as a price. Or it is a label that the set lacks, and the model would miss. */
    private boolean isFurtherData(PlanTable table, DataColumn column, IndexSet across, boolean whole) {
        if (table.holdsWords(column)
                || IntStream.of(table.rows())
                        .filter(row -> column.text(row) != null)
                        .allMatch(column::isText)) {
            return true;
        } else if (!whole || words.needs(nameOf(table))) {
            throw table.refusal("in the row of headings, " + sets.unknown(column.heading(), across));
        }
        table.warnings.add("Column %s is no %s, so it is data of its own beside the matrix."
                .formatted(Wording.show(column.heading()), across.name()));
        return true;
    }

    /** The set that the corner names, or that has these headings, or else a new one of them. */
    private IndexSet across(PlanTable table, IndexSet down, List<DataColumn> columns) {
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
            List<DataColumn> butLast = columns.subList(0, columns.size() - 1);
            DataColumn last = columns.get(columns.size() - 1);
            boolean ownData = words.namesData(last.heading());
            if (ownData) {
                table.warnings.add("The model names %s, so that column is no %s, but data of its own."
                        .formatted(Wording.show(last.heading()), name));
            }
            List<DataColumn> labelled = ownData || table.isTotal(last, butLast) ? butLast : columns;
            return sets.define(
                    name,
                    labelled.stream()
                            .map(column -> label(table, column))
                            .distinct()
                            .toList(),
                    "the headings of table " + Wording.show(table.title));
        });
    }

    /** Here a heading's brackets are part of a label, so they must have been decoded too. */
    private static String label(PlanTable table, DataColumn column) {
        if (column.heading().indexOf(TextDecoding.UNDECODED) >= 0) {
            throw PlanTable.within(table.part, table.title, TextDecoding.question("a heading", column.heading()));
        }
        return Headings.label(column.heading());
    }
}
