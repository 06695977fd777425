package dev.extrema.engine.formula.syntax;

import dev.extrema.engine.formula.tree.Coding;
import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.formula.tree.FormulaLimits;
import dev.extrema.engine.formula.tree.Node;
import dev.extrema.engine.formula.tree.Table;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.search.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a problem's formulas may use, and the data and slots behind them. Sets have names of their own. */
public final class Scope {
    public static final int TIME_SLOT = 0;

    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, Lexer.PI, Math.PI, "e", Math.E);

    /** A formula uses a definition that could not be read. The fault is the definition's, so the formula is let be. */
    public static final class FaultyDefinition extends RuntimeException {
        private static final long serialVersionUID = 1;

        FaultyDefinition(String name) {
            super(name, null, false, false);
        }
    }

    record Scalar(Node value, @Nullable Coding coding) {}

    final LabelMatcher labels = new LabelMatcher(this);

    private final Set<String> reserved = new HashSet<>();
    private final Map<String, Scalar> scalars = new LinkedHashMap<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, IndexSet> sets = new LinkedHashMap<>();
    private final List<Double> data = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private int slots = TIME_SLOT + 1;
    private long words;

    public Scope(Space space) {
        int next = 0;
        for (Variable variable : space.variables()) {
            int offset = next;
            Table table = new Table(
                    variable.name(),
                    Table.Source.VALUES,
                    offset,
                    variable.layout(),
                    i -> new Node.Value(offset + i, space.min(offset + i), space.max(offset + i)));
            table.coding = coding(variable);
            if (variable.size() == 0) {
                define(variable.name(), table.at(0), table.coding);
            } else {
                define(table);
            }
            variable.sets().forEach(this::define);
            next += variable.length();
        }
    }

    private static @Nullable Coding coding(Variable variable) {
        if (variable.hasTextChoices()) {
            List<String> texts =
                    variable.choices().stream().map(IndexSet::label).toList();
            return new Coding(
                    new IndexSet(variable.name(), texts),
                    variable.ordered() ? Coding.Kind.ORDERED_CHOICE : Coding.Kind.CHOICE);
        }
        IndexSet ordered = variable.permuted();
        return ordered == null ? null : Coding.positions(ordered);
    }

    /** Counts words that are about to be written out. */
    public void spendWords(long more, int column) {
        words += more;
        if (words > FormulaLimits.MOST_WORDS) {
            throw new FormulaError(
                    column,
                    "written out, the formulas would have more than " + FormulaLimits.MOST_WORDS
                            + " words, which is the limit; use fewer elements, or move what they share into a definition");
        }
    }

    /** Of something that is allowed, but probably not meant. */
    void warn(String text) {
        warnings.add(new Warning(Warning.Type.INPUT, text));
    }

    public Set<Warning> warnings() {
        return warnings;
    }

    public void define(Table table) {
        tables.put(table.name, table);
    }

    public void define(IndexSet set) {
        sets.put(set.name(), set);
    }

    public void define(String name, Node value, @Nullable Coding coding) {
        scalars.put(name, new Scalar(value, coding));
    }

    /** Declares a definition before it is read. */
    public void reserve(String name) {
        reserved.add(name);
    }

    /** Sets so many neighbouring slots aside, and gives the first. */
    public int reserveSlots(int count) {
        slots += count;
        return slots - count;
    }

    public int slots() {
        return slots;
    }

    /** Computes a value once for a formula that uses it many times. */
    Node sharing(Node value, UnaryOperator<Node> formula) {
        if (value.children().isEmpty()) {
            return formula.apply(value);
        }
        int slot = reserveSlots(1);
        return Node.binary(new Node.Store(slot, value), Operation.THEN, formula.apply(new Node.Slot(slot, false)));
    }

    /** Adds to the data, without giving formulas the name. */
    public Table numbers(String name, ElementLayout layout, double[] cells) {
        int offset = data.size();
        for (double cell : cells) {
            data.add(cell);
        }
        return new Table(name, Table.Source.DATA, offset, layout, i -> new Node.Constant(data.get(offset + i)));
    }

    /** As {@link #numbers}; a cell that is null becomes NaN. */
    public Table texts(String name, ElementLayout layout, List<@Nullable String> cells) {
        IndexSet texts = new IndexSet(
                name, cells.stream().filter(Objects::nonNull).distinct().toList());
        Table table = numbers(
                name,
                layout,
                cells.stream()
                        .mapToDouble(cell -> cell == null ? Double.NaN : texts.indexOf(cell))
                        .toArray());
        table.coding = texts.size() == 0 ? null : new Coding(texts, Coding.Kind.TEXT);
        return table;
    }

    /** Whether the problem declares the name. The built-in constants give way to those that it does. */
    public boolean declares(String name) {
        return reserved.contains(name) || scalars.containsKey(name) || tables.containsKey(name);
    }

    @Nullable
    Scalar scalar(String name) {
        if (reserved.contains(name) && !scalars.containsKey(name) && !tables.containsKey(name)) {
            throw new FaultyDefinition(name);
        }
        Double constant = declares(name) ? null : CONSTANTS.get(name);
        return constant == null ? scalars.get(name) : new Scalar(new Node.Constant(constant), null);
    }

    public @Nullable Table table(String name) {
        return tables.get(name);
    }

    public Map<String, IndexSet> sets() {
        return sets;
    }

    Stream<String> names() {
        return Stream.of(scalars.keySet(), tables.keySet(), List.of("pi", "e")).flatMap(names -> names.stream());
    }

    /** Whether a set, a choice or data holds this text. */
    boolean hasLabel(String text) {
        Stream<IndexSet> coded = Stream.concat(
                        scalars.values().stream().map(Scalar::coding),
                        tables.values().stream().map(table -> table.coding))
                .filter(Objects::nonNull)
                .map(Coding::set);
        return Stream.concat(sets.values().stream(), coded).anyMatch(set -> set.indexOf(text) >= 0);
    }

    public List<Double> data() {
        return data;
    }
}
