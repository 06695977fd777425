package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.table.DataColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
    /** The cells are stored with the job, and the job's request can be posted again. */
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

    private final Map<PlanTable, MatrixTable> matrices = new HashMap<>();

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

    /** Such as the table "months" for the set month. Of two lists of one set, that one gives the order. */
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

            boolean asWhole = words.needs(words.nameOf(table)) && !words.sets().contains(words.nameOf(table));
            List<String> names =
                    table.columns.stream().skip(1).map(words::nameOf).toList();
            // Only a last column, such as the stock beside the costs, may be data of its own.
            boolean unnamedBody =
                    names.stream().takeWhile(name -> !words.needs(name)).count() >= Math.max(2, names.size() - 1)
                            && !names.contains(words.nameOf(table));
            boolean matrix = table.columns.size() > 1
                    && (!sets.nameIn(table.columns.get(0).heading(), 1).isEmpty()
                            || (asWhole && unnamedBody)
                            || ((asWhole || names.stream().noneMatch(words::needs))
                                    && PlanSets.ofHeadings(table, possible).isPresent()));
            shapes.put(table, keyCounts.getOrDefault(table, 1) > 1 ? Shape.LONG : matrix ? Shape.MATRIX : Shape.LIST);
            if (shapes.get(table) == Shape.MATRIX) {
                matrices.put(table, new MatrixTable(table, words, sets));
            }
        }
    }

    /** Whether its first two columns hold labels of other tables, as "from, to, miles" does beside a list of towns. */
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
        MatrixTable matrix = matrices.get(table);
        if (matrix != null) {
            return matrix.define(over.get(0), rowOf, columns);
        }
        List<TableDefinition> definitions = new ArrayList<>();
        columns.forEach(column ->
                definitions.add(new TableDefinition(words.nameOf(column), table, over, rowOf, List.of(column))));
        if (columns.isEmpty() && over.size() > 1) {
            definitions.add(new TableDefinition(words.nameOf(table), table, over, rowOf, columns));
        } else if (columns.size() == 1
                && words.needs(words.nameOf(table))
                && !words.needs(words.nameOf(columns.get(0)))
                && sets.named(words.nameOf(table)).isEmpty()) {
            definitions.set(0, definitions.get(0).named(words.nameOf(table)));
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
}
