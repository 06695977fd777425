package dev.extrema.plan;

import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import dev.extrema.table.DataColumn;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The sets of a plan as they become known, and the matching of a table's labels with theirs. */
final class PlanSets {
    private static final int MOST_FAULTS = 10;

    private final ModelWords words;
    private final Map<String, IndexSet> sets = new LinkedHashMap<>();
    private final Map<String, String> origins = new HashMap<>();
    private final Map<String, PlanTable> lists = new HashMap<>();

    PlanSets(ModelWords words) {
        this.words = words;
    }

    Collection<IndexSet> all() {
        return sets.values();
    }

    /** @param origin where the user finds its labels */
    IndexSet define(String name, List<String> labels, String origin) {
        IndexSet set = new IndexSet(name, labels);
        sets.put(name, set);
        origins.put(name, origin);
        return set;
    }

    Optional<IndexSet> named(String name) {
        return Optional.ofNullable(sets.get(name))
                .or(() -> sets.values().stream()
                        .filter(set -> set.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    /** The one set that the model uses and no table has given yet, if there is just one. */
    Optional<String> wanted() {
        List<String> wanted =
                words.sets().stream().filter(name -> named(name).isEmpty()).toList();
        return wanted.size() == 1 ? Optional.of(wanted.get(0)) : Optional.empty();
    }

    /** The name of the set that a heading would give. The corner of a matrix may name two, as in "product \ month". */
    String nameIn(String heading, int side) {
        String[] sides = heading.split("\\\\", -1);
        return side < sides.length ? words.spelling(sides[side].strip()) : "";
    }

    /**
     * The set of a column of labels: the one that its heading names, or else a new one.
     *
     * @param byLabels whether a heading such as "from", which names no set, gives way to a set that has these labels
     */
    IndexSet ofColumn(PlanTable table, int column, boolean byLabels, boolean repeats) {
        String name = nameIn(table.columns.get(column).heading(), 0);
        Optional<IndexSet> known = named(name);
        if (known.isEmpty() && (name.isEmpty() || (byLabels && !words.sets().contains(name)))) {
            known = holding(table.labels(column).distinct().toList());
        }
        return known.orElseGet(() -> {
            Map<String, String> labels = new LinkedHashMap<>();
            for (int row : table.rows()) {
                String label = table.checkedLabel(column, row);
                labels.putIfAbsent(repeats ? PlanTable.loosely(label) : label, label);
            }
            boolean namesData = name.isEmpty()
                    || (byLabels
                            && name.equalsIgnoreCase(table.name())
                            && !words.sets().contains(name));
            String own = !namesData ? name : wanted().orElseGet(() -> byLabels ? "" : words.nameOf(table));
            if (own.isEmpty()) {
                throw table.refusal(
                        "nothing says what its rows are; write the name of their set above their labels, such as town");
            }
            lists.putIfAbsent(own, table);
            return named(own)
                    .orElseGet(() -> define(own, List.copyOf(labels.values()), "table " + Wording.show(table.title)));
        });
    }

    /** The set that has most of these labels. Numbers would match too many sets, so they must be as many as its labels. */
    private Optional<IndexSet> holding(List<String> labels) {
        boolean numbers = labels.stream().allMatch(label -> label.matches("\\d+"));
        return best(
                sets.values().stream()
                        .filter(set -> !numbers || set.size() == labels.size())
                        .toList(),
                set -> labels.stream().filter(label -> set.indexOf(label) >= 0).count(),
                labels.size());
    }

    /** The set whose labels are at least half of a table's other headings, or are all among them. */
    static Optional<IndexSet> ofHeadings(PlanTable table, Collection<IndexSet> among) {
        List<DataColumn> columns = table.columns.subList(1, table.columns.size());
        return best(
                among,
                set -> {
                    long found = columns.stream()
                            .filter(column -> PlanTable.placeOfHeading(column, set) >= 0)
                            .count();
                    return found == set.size() && found > 1 ? Math.max(found, (columns.size() + 1) / 2) : found;
                },
                columns.size());
    }

    /** Of those with as many matches, the smallest. */
    private static Optional<IndexSet> best(Collection<IndexSet> among, ToLongFunction<IndexSet> matches, int labels) {
        return among.stream()
                .map(set -> Map.entry(set, matches.applyAsLong(set)))
                .filter(entry -> entry.getValue() > 0 && 2 * entry.getValue() >= labels)
                .min(Comparator.<Map.Entry<IndexSet, Long>>comparingLong(entry -> -entry.getValue())
                        .thenComparingInt(entry -> entry.getKey().size()))
                .map(Map.Entry::getKey);
    }

    /**
     * For each element of the sets, row by row, the table's row that holds it, or -1.
     *
     * @throws dev.extrema.engine.spec.InvalidInput for labels that are unknown or repeated, or that a list of them lacks
     */
    int[] match(PlanTable table, List<IndexSet> keys, int elements) {
        int[] rowOf = IntStream.generate(() -> -1).limit(elements).toArray();
        Faults faults = new Faults();
        int count = 0;
        for (int row : table.rows()) {
            if (faults.attempt("", () -> place(table, row, keys, rowOf)) == null && ++count == MOST_FAULTS) {
                break;
            }
        }
        faults.throwIfAny();
        if (keys.size() == 1) {
            requireAll(table, keys.get(0), rowOf, "row");
        }
        return rowOf;
    }

    private int place(PlanTable table, int row, List<IndexSet> keys, int[] rowOf) {
        int element = 0;
        for (int column = 0; column < keys.size(); column++) {
            IndexSet set = keys.get(column);
            String label = table.checkedLabel(column, row);
            if (set.indexOf(label) < 0) {
                throw table.refusal(row, unknown(label, set));
            }
            element = element * set.size() + set.indexOf(label);
        }
        if (rowOf[element] >= 0) {
            List<String> labels = IntStream.range(0, keys.size())
                    .mapToObj(column -> table.label(column, row))
                    .toList();
            throw table.refusal(
                    row,
                    "%s %s in row %s already; keep one of the two rows"
                            .formatted(
                                    Wording.some(labels),
                                    labels.size() > 1 ? "are" : "is",
                                    table.data.rowNumber(rowOf[element])));
        }
        rowOf[element] = row;
        return element;
    }

    String unknown(String label, IndexSet set) {
        PlanTable list = lists.get(set.name());
        return "%s (the labels are those of %s)%s"
                .formatted(
                        Wording.unknown(set.name(), label, set.labels()),
                        origins.get(set.name()),
                        list == null ? "" : list.excuse(label));
    }

    /** @param places for each label, negative if the table lacks it */
    void requireAll(PlanTable table, IndexSet set, int[] places, String rowOrColumn) {
        List<String> missing = IntStream.range(0, places.length)
                .filter(i -> places[i] < 0)
                .mapToObj(set.labels()::get)
                .toList();
        if (!missing.isEmpty()) {
            throw table.refusal("it has no %s for the %s %s, of %s; add one, which may be empty%s"
                    .formatted(
                            rowOrColumn,
                            set.name(),
                            Wording.some(missing),
                            origins.get(set.name()),
                            table.excuse(missing.get(0))));
        }
    }
}
