package dev.extrema.study.amendment;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.study.order.StudyOrder;
import dev.extrema.study.order.StudyRequest;
import dev.extrema.study.trial.ResultReader;
import dev.extrema.study.trial.TrialCsv;
import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import dev.extrema.web.Csv;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table whose headings are a study's variables, objectives and constraints, in any order. */
final class TrialTableReader {
    private static final String FIELD = "table";
    private static final Set<String> FAILURES = Set.of("failed", "fail", "nan");

    private final DataTable table;
    private final StudyOrder order;
    private final Map<String, Object> sample;

    /** In the order of {@link TrialCsv#usersColumns}; null for one that the table lacks. */
    private final List<@Nullable DataColumn> columns = new ArrayList<>();

    private final List<DataColumn> unused;
    private final @Nullable DataColumn status;
    private final Set<DataColumn> readAsNumbers = new LinkedHashSet<>();
    private final Map<String, ChoiceSpelling> spellings = new HashMap<>();
    private final List<String> rowsWithoutResult = new ArrayList<>();

    /** @throws InvalidInput if a column is missing */
    TrialTableReader(DataTable table, StudyOrder order) {
        this.table = table;
        this.order = order;
        sample = order.points().sample();
        List<String> names = TrialCsv.usersColumns(order.request());
        unused = new ArrayList<>(table.columns());
        List<String> headings =
                table.columns().stream().map(DataColumn::heading).toList();
        boolean exported = headings.containsAll(TrialCsv.OWN_BEFORE) && headings.containsAll(TrialCsv.OWN_AFTER);
        // An export renames a column whose name is taken, or would be a formula to a spreadsheet.
        for (String name : exported ? Csv.distinct(TrialCsv.OWN_BEFORE, names, TrialCsv.OWN_AFTER) : names) {
            columns.add(take(name, names));
        }
        status = take(TrialCsv.STATUS, names);
        unused.removeIf(column ->
                TrialCsv.OWN_BEFORE.contains(column.heading()) || TrialCsv.OWN_AFTER.contains(column.heading()));
        checkColumns(names);
    }

    /** The column with this very heading, or else the only one that is like it and bears no other of the names. */
    private @Nullable DataColumn take(String name, List<String> names) {
        DataColumn found = unused.stream()
                .filter(column -> column.heading().equals(name))
                .findFirst()
                .orElse(null);
        if (found == null) {
            String wanted = loosely(name);
            List<DataColumn> alike = unused.stream()
                    .filter(column -> wanted.equals(loosely(column.heading())) || wanted.equals(loosely(column.name())))
                    .filter(column -> !names.contains(column.heading()))
                    .toList();
            List<DataColumn> closest = alike.size() > 1
                    ? alike.stream()
                            .filter(column -> column.name().equals(name))
                            .toList()
                    : alike;
            found = closest.size() == 1 ? closest.get(0) : null;
        }
        unused.remove(found);
        return found;
    }

    private static String loosely(String heading) {
        return ChoiceSpelling.loosely(heading).replace("_", "");
    }

    /** A table of variables alone holds points to try. Beside another column, a missing result is more likely a typo. */
    private void checkColumns(List<String> names) {
        if (table.columns().stream().allMatch(column -> column.heading().isEmpty())) {
            throw new InvalidInput(FIELD, "has no headings; put a row above it with " + Wording.some(names));
        }
        int variables = order.problem().space().size();
        boolean pointsToTry =
                unused.isEmpty() && columns.stream().skip(variables).allMatch(Objects::isNull);
        Set<String> mayBeAbsent = order.request().variables().stream()
                .filter(variable -> variable.when() != null && unused.isEmpty())
                .flatMap(variable -> StudyRequest.columns(variable).stream())
                .collect(Collectors.toSet());
        List<String> others = unused.stream()
                .limit(10)
                .map(column -> Wording.show(column.heading()))
                .toList();
        Faults faults = new Faults();
        for (int k = 0; k < names.size(); k++) {
            if (columns.get(k) == null && !(k < variables ? mayBeAbsent.contains(names.get(k)) : pointsToTry)) {
                faults.add(
                        FIELD,
                        "has no column headed %s; add one, which may be empty where there is no value%s"
                                .formatted(
                                        Wording.show(names.get(k)),
                                        others.isEmpty() ? "" : ", or rename one of " + String.join(", ", others)));
            }
        }
        faults.throwIfAny();
    }

    /** @throws InvalidInput naming each faulty row */
    List<NewTrials.Checked> read() {
        ResultReader results = new ResultReader(order.request());
        Faults faults = new Faults();
        List<NewTrials.Checked> trials = new ArrayList<>();
        Set<String> messages = new HashSet<>();
        for (int row = 0; row < table.rows() && !faults.isFull(); row++) {
            try {
                trials.add(entry(row).check(order, results));
            } catch (InvalidInput refused) {
                for (Fault fault : refused.faults()) {
                    String place = "row %d, %s: "
                            .formatted(table.rowNumber(row), fault.field().replaceFirst("^variables\\.", "column "));
                    String message = fault.field().equals(FIELD) ? fault.message() : place + fault.message();
                    if (messages.add(message)) {
                        faults.add(new Fault(FIELD, message, null, fault.settledBy()));
                    }
                }
            }
        }
        faults.throwIfAny();
        return trials;
    }

    /** For each row, the trial that it says it is, as in a study's own CSV; null where it names none. */
    List<@Nullable Long> ids() {
        List<@Nullable Long> ids = new ArrayList<>();
        DataColumn id = table.columns().stream()
                .filter(column -> column.heading().equals(TrialCsv.OWN_BEFORE.get(0)) && !columns.contains(column))
                .findFirst()
                .orElse(null);
        for (int row = 0; row < table.rows(); row++) {
            String text = word(id, row);
            ids.add(text.matches("[1-9]\\d{0,14}") ? Long.valueOf(text) : null);
        }
        return ids;
    }

    /** What was assumed or left out, once the table has been read. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(table.warnings());
        warnings.removeAll(table.renamings());
        readAsNumbers.forEach(column -> warnings.addAll(column.warnings()));
        if (!rowsWithoutResult.isEmpty()) {
            warnings.add("Rows without a result are handed out next: %s. If one failed, correct its trial."
                    .formatted(ImportService.someOf(rowsWithoutResult)));
        }
        if (!unused.isEmpty()) {
            warnings.add("Columns that are no variable, objective or constraint are left out: "
                    + unused.stream()
                            .limit(20)
                            .map(column -> Wording.show(column.heading()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return warnings;
    }

    private NewTrials.Entry entry(int row) {
        Iterator<@Nullable DataColumn> next = columns.iterator();
        Map<String, @Nullable Object> variables = new HashMap<>();
        for (Variable variable : order.problem().space().variables()) {
            variables.put(variable.name(), value(variable, sample.get(variable.name()), next, row));
        }
        int first = order.problem().space().size();
        List<@Nullable DataColumn> objectives =
                columns.subList(first, first + order.problem().objectives().size());
        String state = word(status, row);
        boolean stopped = state.equals("stopped");
        if (stopped
                || FAILURES.contains(state)
                || objectives.stream().allMatch(column -> FAILURES.contains(word(column, row)))) {
            return new NewTrials.Entry(variables, null, null, !stopped, stopped);
        }
        List<@Nullable Double> measured = new ArrayList<>();
        objectives.forEach(column -> measured.add(number(column, row)));
        boolean hasResult = measured.stream().anyMatch(Objects::nonNull);
        List<Double> constraints = new ArrayList<>();
        for (DataColumn column : columns.subList(first + objectives.size(), columns.size())) {
            Double value = number(column, row);
            if (column != null && (value != null) != hasResult) {
                throw new InvalidInput(
                        "column " + column.heading(),
                        hasResult
                                ? "is empty, but a result needs every constraint"
                                : "has a value, but no objective has");
            } else if (value != null) {
                constraints.add(value);
            }
        }
        if (!hasResult && objectives.get(0) != null && !state.equals("open")) {
            rowsWithoutResult.add(Integer.toString(table.rowNumber(row)));
        }
        return new NewTrials.Entry(variables, hasResult ? measured : null, constraints, null, null);
    }

    /** Shaped like the sample. */
    private @Nullable Object value(
            Variable variable, @Nullable Object shape, Iterator<@Nullable DataColumn> next, int row) {
        if (shape instanceof List<?> items) {
            List<@Nullable Object> values = new ArrayList<>();
            items.forEach(item -> values.add(value(variable, item, next, row)));
            return values.stream().allMatch(Objects::isNull)
                            && variable.choices().isEmpty()
                    ? null
                    : values;
        }
        DataColumn column = next.next();
        return variable.hasTextChoices() ? choice(variable, column, row) : number(column, row);
    }

    /** The value that the cell spells; failing that, whatever it holds. */
    private @Nullable Object choice(Variable variable, @Nullable DataColumn column, int row) {
        if (column == null) {
            return null;
        }
        String text = requireNonNullElse(column.text(row), "");
        List<@Nullable Object> found = spellings
                .computeIfAbsent(variable.name(), name -> new ChoiceSpelling(variable.choices()))
                .find("column " + column.heading(), text);
        if (!found.isEmpty()) {
            return found.get(0);
        }
        Object held = column.value(row);
        return held instanceof Double ? held : column.text(row);
    }

    private @Nullable Double number(@Nullable DataColumn column, int row) {
        if (column == null) {
            return null;
        }
        readAsNumbers.add(column);
        double value = column.number(row);
        if (Double.isInfinite(value)) {
            throw new InvalidInput(
                    "column " + column.heading(), "must be a finite number; for no result, write failed");
        }
        return Double.isNaN(value) ? null : value;
    }

    private static String word(@Nullable DataColumn column, int row) {
        return column == null ? "" : requireNonNullElse(column.text(row), "").toLowerCase(Locale.ROOT);
    }
}
