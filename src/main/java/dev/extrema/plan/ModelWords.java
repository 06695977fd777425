package dev.extrema.plan;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.table.DataColumn;
import dev.extrema.table.cell.Headings;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names in a problem, which tell what its tables are for. Before a model is written there are none. */
final class ModelWords {
    private static final Pattern SET = Pattern.compile("(?<![\\p{L}\\p{N}_])in\\s++(?:([\\p{L}\\p{N}_]++)|`([^`]++)`)");
    private static final Set<String> FIELDS_WITH_NAMES =
            Set.of("formula", "min", "max", "start", "size", "model", "sigma");

    private final Set<String> used = new HashSet<>();
    private final Set<String> sets = new LinkedHashSet<>();
    private final Set<String> declared = new HashSet<>();

    /** By their spelling in lower case; empty for one that is spelt in several ways. */
    private final Map<String, String> spellings = new HashMap<>();

    /** @param problem as JSON would hold it */
    ModelWords(Map<?, ?> problem) {
        if (problem.get("definitions") instanceof Map<?, ?> definitions) {
            definitions.forEach((name, value) -> {
                declared.add(name.toString());
                read(value instanceof List ? null : value);
            });
        }
        if (problem.get("variables") instanceof List<?> variables) {
            variables.forEach(each ->
                    declared.add(each instanceof Map<?, ?> fields ? String.valueOf(fields.get("name")) : ""));
        }
        List.of("variables", "objectives", "constraints", "fit").forEach(field -> read(problem.get(field)));
        used.addAll(sets);
        used.stream()
                .filter(name -> name.length() > 1 && !declared.contains(name))
                .forEach(name -> spellings.merge(name.toLowerCase(Locale.ROOT), name, (one, another) -> ""));
    }

    private void read(@Nullable Object part) {
        if (part instanceof String formula) {
            used.addAll(Formulas.namesIn(formula));
            SET.matcher(formula).results().forEach(set -> sets.add(set.group(set.group(1) == null ? 2 : 1)));
        } else if (part instanceof Collection<?> items) {
            items.forEach(this::read);
        } else if (part instanceof Map<?, ?> fields) {
            FIELDS_WITH_NAMES.forEach(field -> read(fields.get(field)));
            Object over = fields.get("over");
            if (over != null) {
                (over instanceof List<?> names ? names : List.of(over)).forEach(name -> sets.add(String.valueOf(name)));
            }
        }
    }

    boolean isBlank() {
        return used.isEmpty();
    }

    /** The model's own spelling of a table's name: in its letter case, or as the whole heading in backticks. */
    String spelling(String name, String heading) {
        if (used.contains(name) && !declared.contains(name)) {
            return name;
        }
        String ofName = spellings.getOrDefault(name.toLowerCase(Locale.ROOT), "");
        String ofHeading = spellings.getOrDefault(heading.toLowerCase(Locale.ROOT), "");
        return !ofName.isEmpty() ? ofName : !ofHeading.isEmpty() ? ofHeading : name;
    }

    /** Whether the model uses the name, and leaves it to the tables. */
    boolean needs(String name) {
        return used.contains(name) && !declared.contains(name);
    }

    /** Whether a label or a heading is a name that the model needs, and not as a set. One letter is likelier an index. */
    boolean namesData(String text) {
        String name = spelling(text);
        return name.length() > 1 && needs(name) && !sets.contains(name);
    }

    String spelling(String text) {
        return spelling(Headings.name(text), text);
    }

    String nameOf(DataColumn column) {
        return spelling(column.name(), column.heading());
    }

    String nameOf(PlanTable table) {
        return spelling(table.name(), table.title);
    }

    boolean declares(String name) {
        return declared.contains(name);
    }

    Set<String> sets() {
        return sets;
    }
}
