package dev.extrema.request.fit;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.formula.syntax.Lexer;
import dev.extrema.engine.formula.syntax.Token;
import dev.extrema.engine.formula.tree.FormulaError;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a fit's formulas out for one row. There a column is a number, {@code ka[subject]} is the number {@code ka}, and a label
 * is its place in its column. A list that is taken whole gets a name of its own.
 */
final class FitGraphs {
    private record Edit(int start, int end, String text) {}

    final Set<Warning> warnings = new LinkedHashSet<>();

    private final ModelNames names;
    private final FitLists lists;
    private final Map<String, List<Object>> sets;

    FitGraphs(ModelNames names, FitLists lists, Map<String, List<Object>> sets) {
        this.sets = sets;
        this.names = names;
        this.lists = lists;
    }

    /** A formula with a stray sign shows no names, and what then seems missing would hide the cause. */
    void requireReadable() {
        FitFormulas formulas = names.formulas;
        for (Map<String, String> texts :
                List.of(formulas.lefts(), formulas.rights(), formulas.scales, formulas.starts, formulas.rates)) {
            texts.forEach((field, text) -> {
                try {
                    var unused = Lexer.tokens(text);
                } catch (FormulaError error) {
                    throw new InvalidInput(
                            List.of(new Fault(field, String.valueOf(error.getMessage()), error.column())));
                }
            });
        }
    }

    /**
     * Its inputs are the parameters, the columns and the states.
     *
     * @param formulas by their fields
     * @param rightSide whether a state hides a column of its name, or the column the state
     */
    Graph of(Map<String, String> formulas, List<Variable> parameters, List<String> columns, boolean rightSide) {
        List<String> states = names.formulas.states;
        List<Variable> inputs = new ArrayList<>();
        parameters.forEach(each -> inputs.add(names.families.containsKey(each.name()) ? number(each.name()) : each));
        columns.forEach(name -> inputs.add(number(rightSide && states.contains(name) ? name + "_measured" : name)));
        states.forEach(name -> inputs.add(number(!rightSide && columns.contains(name) ? name + "_state" : name)));
        Formulas written = Formulas.over(new Space(inputs));
        sets.forEach((name, labels) -> written.set(
                new IndexSet(name, labels.stream().map(IndexSet::label).toList())));
        definitions(formulas.values()).forEach(written::define);
        for (String name : names.lists.keySet()) {
            String column = column(name, columns);
            if (column != null && !column.equals(name) && !states.contains(name)) {
                written.define(name, Formulas.written(column));
            }
        }
        Map<String, String> texts = new LinkedHashMap<>();
        formulas.forEach((field, text) -> texts.put(field, rewrite(field, text)));
        Graph graph = written.graph(texts);
        if (graph == null) {
            throw new InvalidInput("fit.model", "the model is too large to write out; shorten its sums");
        }
        warnings.addAll(written.warnings());
        return graph;
    }

    /** Of the names for one list, such as t and time, the one that is an input. */
    private @Nullable String column(String name, List<String> columns) {
        return columns.stream()
                .filter(each -> names.own(each).equals(names.own(name)))
                .findFirst()
                .orElse(null);
    }

    private static Variable number(String name) {
        return Variable.real(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Those that the formulas use, rewritten as the formulas will be. */
    Map<String, Object> definitions(Collection<String> formulas) {
        Map<String, Object> used = new LinkedHashMap<>();
        for (Mention mention : names.reachedFrom(formulas)) {
            String name = mention.name();
            Object value = names.definitions.get(name);
            if (isWholeList(mention)) {
                used.computeIfAbsent(
                        name + "_list",
                        key -> lists.items(name).stream()
                                .filter(Objects::nonNull)
                                .toList());
            } else if (value != null && !names.lists.containsKey(name) && !names.formulas.states.contains(name)) {
                used.computeIfAbsent(name, key -> rewritten("definitions." + name, value));
            }
        }
        return used;
    }

    /** Of a definition or a constraint. */
    Object rewritten(String field, Object given) {
        if (given instanceof Map<?, ?> fields && fields.get("formula") instanceof String text) {
            Map<Object, Object> copy = new LinkedHashMap<>(fields);
            copy.put("formula", rewrite(field, text));
            return copy;
        }
        return given instanceof String text ? rewrite(field, text) : given;
    }

    private boolean isWholeList(Mention mention) {
        return mention.whole() && names.lists.containsKey(mention.name());
    }

    /** Pads each edit with blanks, so that a fault still points to its place in the text as written. */
    private String rewrite(String field, String formula) {
        List<Edit> edits = new ArrayList<>();
        for (Mention mention : Mention.in(formula, Set.of())) {
            Token label = mention.label();
            if (names.isOfFamily(mention)) {
                edits.add(new Edit(mention.token().end(), mention.end(), ""));
            } else if (isWholeList(mention)) {
                edits.add(new Edit(
                        mention.token().start(), mention.token().end(), Formulas.written(mention.name() + "_list")));
            } else if (label != null && names.lists.containsKey(mention.name())) {
                edits.add(new Edit(label.start(), label.end(), place(field, mention.name(), label)));
            }
        }
        edits.sort(Comparator.comparingInt(edit -> -edit.start));
        StringBuilder text = new StringBuilder(formula);
        for (Edit edit : edits) {
            text.replace(
                    formula.offsetByCodePoints(0, edit.start),
                    formula.offsetByCodePoints(0, edit.end),
                    edit.text + " ".repeat(Math.max(0, edit.end - edit.start - edit.text.length())));
        }
        return text.toString();
    }

    private String place(String field, String column, Token label) {
        List<String> labels = lists.labelled(List.of(column)).labels();
        if (!labels.contains(label.text())) {
            throw new InvalidInput(
                    List.of(new Fault(field, Wording.unknown("label", label.text(), labels), label.column())));
        }
        return lists.isOfTexts(column) ? Integer.toString(labels.indexOf(label.text())) : label.text();
    }
}
