package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.TableOptions;
import dev.extrema.table.TableReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a plan's files together, since one table's labels say what another's are. */
final class PlanReader {
    private static final int BYTES_A_VALUE = 150;
    private static final int MOST_COLUMN_WARNINGS = 3;

    private final ModelWords words;
    private final PlanSets sets;
    private final TableOptions options;
    private final LongConsumer memory;
    private final Faults faults = new Faults();
    private final List<String> warnings = new ArrayList<>();
    private final List<PlanTable> tables = new ArrayList<>();
    private final List<TableDefinition> definitions = new ArrayList<>();
    private long bytesOfCells;

    /** @param problem as JSON would hold it. Its own sets and definitions come before those of the tables */
    PlanReader(Map<?, ?> problem, TableOptions options, LongConsumer memory) {
        this.options = options;
        this.memory = memory;
        words = new ModelWords(problem);
        sets = new PlanSets(words);
        if (problem.get("sets") instanceof Map<?, ?> given) {
            given.forEach((name, labels) -> sets.define(
                    name.toString(),
                    labels instanceof List<?> items
                            ? items.stream().map(IndexSet::label).toList()
                            : List.of(),
                    "the request"));
        }
    }

    /** @param files by the name of their part */
    PlanData read(Map<String, byte[]> files) {
        open(files);
        faults.throwIfAny();
        settleDoubts();
        faults.throwIfAny();
        List<TableDefinition> found = new TableShapes(words, sets, this::fault).read(tables);
        faults.throwIfAny();
        memory.accept(bytesOfCells
                + BYTES_A_VALUE
                        * found.stream().mapToLong(TableDefinition::size).sum());
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        distinctlyNamed(found).forEach(definition -> add(definition, values));
        faults.throwIfAny();
        tables.forEach(table -> table.warnings.stream()
                .distinct()
                .forEach(warning -> warnings.add("Table %s: %s".formatted(Wording.show(table.title), warning))));
        Map<String, List<String>> labels = new LinkedHashMap<>();
        sets.all().forEach(set -> labels.put(set.name(), set.labels()));
        return new PlanData(labels, values, warnings);
    }

    private void open(Map<String, byte[]> files) {
        TableReader reader = new TableReader(options, bytes -> {
            bytesOfCells = bytes;
            memory.accept(bytes);
        });
        Map<String, String> told = toldRows();
        Set<String> titles = new HashSet<>();
        files.forEach((part, file) -> {
            Map<String, TableReader.Sheet> sheets;
            try {
                sheets = reader.sheets(file, part, warnings);
            } catch (InvalidInput refusal) {
                throw PlanTable.within(part, part, refusal);
            }
            sheets.forEach((sheet, cells) -> {
                // A workbook of one sheet, sent as the part "cost", is the table cost whatever its sheet is called.
                String title = sheets.size() == 1 && !part.equals("table") && !words.needs(words.spelling(sheet, sheet))
                        ? part
                        : sheet;
                String rows = told.getOrDefault(
                        PlanTable.loosely(title), files.size() + sheets.size() == 2 ? told.get("") : null);
                titles.add(PlanTable.loosely(title));
                try {
                    tables.add(new PlanTable(part, title, cells.read(rows, words::namesData), words));
                } catch (InvalidInput refusal) {
                    boolean idle = sheets.size() > 1 && rows == null && !words.needs(words.spelling(title, title));
                    report(title, idle, PlanTable.within(part, title, refusal));
                }
            });
        });
        told.keySet().stream()
                .filter(title -> title.isEmpty() ? titles.size() > 1 : !titles.contains(title))
                .forEach(title -> faults.add(
                        "rows",
                        title.isEmpty()
                                ? "say whose rows they are, as in shops!2-9; cost!4-20"
                                : Wording.unknown("table", title, titles)));
    }

    /** By the table's name in lower case, or by none. */
    private Map<String, String> toldRows() {
        Map<String, String> told = new HashMap<>();
        for (String entry :
                options.rows() == null ? new String[0] : options.rows().split(";", -1)) {
            int mark = entry.lastIndexOf('!');
            if (!entry.isBlank()) {
                told.put(
                        PlanTable.loosely(entry.substring(0, Math.max(0, mark))).replaceAll("^'|'$", ""),
                        entry.substring(mark + 1));
            }
        }
        return told;
    }

    /** A row that may be a total is data if another table has its label, and a total if they have all labels but this one. */
    private void settleDoubts() {
        Map<PlanTable, Set<String>> certain = new HashMap<>();
        boolean any = tables.stream().anyMatch(table -> !table.data.doubts().isEmpty());
        tables.stream().filter(table -> any).forEach(table -> certain.put(table, table.certainLabels()));
        for (PlanTable table :
                tables.stream().filter(each -> !each.data.doubts().isEmpty()).toList()) {
            Set<String> known = new HashSet<>();
            sets.all().forEach(set -> set.labels().forEach(label -> known.add(PlanTable.loosely(label))));
            certain.forEach((other, labels) -> known.addAll(other == table ? Set.of() : labels));
            Set<Integer> doubts = Set.copyOf(table.data.doubts());
            int undoubted = table.rows().length - doubts.size();
            boolean once = table.isList();
            boolean listedElsewhere = IntStream.of(table.rows())
                            .filter(row ->
                                    !doubts.contains(row) && known.contains(PlanTable.loosely(table.label(0, row))))
                            .count()
                    == undoubted;
            List<Integer> open = new ArrayList<>();
            for (int row : table.data.doubts()) {
                boolean isKnown = IntStream.range(0, once ? 1 : Math.min(2, table.columns.size()))
                        .allMatch(column -> known.contains(PlanTable.loosely(table.label(column, row))));
                if (!isKnown && listedElsewhere && once) {
                    table.setAside(row);
                    table.warnings.add(table.data.leftOut(row));
                } else if (!isKnown) {
                    open.add(row);
                }
            }
            if (!open.isEmpty()) {
                fault(table, PlanTable.within(table.part, table.title, table.data.question(open)));
            }
        }
    }

    /** A cover sheet, or one that the model has no use for, does not stand in the way. */
    private void fault(PlanTable table, InvalidInput refusal) {
        boolean needed = words.needs(words.nameOf(table))
                || table.columns.stream().anyMatch(column -> words.needs(words.nameOf(column)));
        report(table.title, tables.size() > 1 && (words.isBlank() ? !table.holdsNumbers() : !needed), refusal);
    }

    private void report(String title, boolean idle, InvalidInput refusal) {
        if (idle) {
            warnings.add("Table %s is left out (%s)."
                    .formatted(
                            Wording.show(title),
                            refusal.faults().get(0).message().replaceFirst("^table '.*?'[:,] ", "")));
            return;
        }
        for (Fault fault : refusal.faults()) {
            Fault.Setting by = fault.settledBy();
            boolean more = by != null
                    && by.field().equals("rows")
                    && options.rows() != null
                    && options.rows().contains("!");
            faults.add(
                    by == null || !more
                            ? fault
                            : new Fault(
                                    fault.field(),
                                    fault.message(),
                                    null,
                                    new Fault.Setting(
                                            "rows",
                                            by.values().stream()
                                                    .map(rows -> options.rows() + "; " + rows)
                                                    .toList())));
        }
    }

    /** Where two tables have a column of one name, each gets its table's name before it. */
    private List<TableDefinition> distinctlyNamed(List<TableDefinition> found) {
        Map<String, List<TableDefinition>> byName = found.stream()
                .collect(Collectors.groupingBy(TableDefinition::name, LinkedHashMap::new, Collectors.toList()));
        List<TableDefinition> distinct = new ArrayList<>();
        byName.forEach((name, alike) -> {
            if (alike.size() == 1 && !words.declares(name)) {
                distinct.addAll(alike);
                return;
            }
            List<TableDefinition> renamed = alike.stream()
                    .map(each -> each.named(words.spelling(each.table().name() + "_" + name, "")))
                    .toList();
            String choice =
                    Wording.some(renamed.stream().map(TableDefinition::name).toList());
            if (words.needs(name)) {
                faults.add(
                        alike.get(1).table().part,
                        "%s is in more than one table; in the model, write one of %s"
                                .formatted(Wording.show(name), choice));
            } else if (alike.stream().noneMatch(each -> each.columns().stream().anyMatch(each.table()::holdsWords))) {
                warnings.add("%s is in %s, so the tables' data is called %s."
                        .formatted(
                                Wording.show(name),
                                words.declares(name) ? "the model too" : "more than one table",
                                choice));
            }
            distinct.addAll(renamed);
        });
        return distinct;
    }

    private void add(TableDefinition definition, Map<String, @Nullable Object> values) {
        boolean needed = words.isBlank() || words.needs(definition.name());
        try {
            if (values.putIfAbsent(definition.name(), definition.json()) != null) {
                throw definition
                        .table()
                        .refusal("%s is in another table too; rename one of them"
                                .formatted(Wording.show(definition.name())));
            }
            definitions.add(definition);
            definition.columns().stream()
                    .filter(column -> needed)
                    .flatMap(column -> column.warnings().stream())
                    .limit(MOST_COLUMN_WARNINGS)
                    .forEach(definition.table().warnings::add);
        } catch (InvalidInput refusal) {
            if (needed) {
                refusal.faults().forEach(faults::add);
            }
        }
    }

    /** A formula's fault, with the place in the tables of any cell that it names. */
    Fault traced(Fault fault) {
        return definitions.stream()
                .flatMap(definition -> definition.placeOf(fault.message()).stream())
                .findFirst()
                .map(place -> new Fault(fault.field(), "%s (%s)".formatted(fault.message(), place), fault.column()))
                .orElse(fault);
    }
}
