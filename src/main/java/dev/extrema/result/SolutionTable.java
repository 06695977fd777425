package dev.extrema.result;

import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.web.Csv;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes solutions as CSV, a column for each number. A vector x becomes x[1], x[2] and so on, as in formulas, and a
 * matrix x[1, 1], x[1, 2] and so on; over sets, labels take the place of the numbers. Closing it writes the header, if no solution has.
 */
public final class SolutionTable implements AutoCloseable {
    private final Csv csv;
    private final List<String> variables;
    private final List<String> objectives;
    private final boolean withRuns;
    private boolean started;

    /**
     * @param variables their columns; if there are none, those of the first solution
     * @param objectives their names; a benchmark has none, and gets f1, f2 and so on
     * @param withRuns whether the first column is each solution's run
     */
    public SolutionTable(Csv csv, List<String> variables, List<String> objectives, boolean withRuns) {
        this.csv = csv;
        this.variables = new ArrayList<>(variables);
        this.objectives = objectives;
        this.withRuns = withRuns;
    }

    public void add(SolutionView solution) {
        start(
                solution.variables(),
                solution.objectives().size(),
                solution.constraints().keySet());
        List<String> names = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        flatten(solution.variables(), names, values);
        List<@Nullable Object> cells = new ArrayList<>();
        if (withRuns) {
            cells.add(solution.run());
        }
        cells.addAll(names.equals(variables) ? values : inColumns(names, values));
        cells.addAll(solution.objectives());
        cells.addAll(solution.constraints().values());
        cells.addAll(List.of(solution.feasible(), solution.violation()));
        if (solution.objectives().size() > 1) {
            cells.add(solution.knee() != null);
        }
        csv.row(cells);
    }

    /** A solution may lack a variable that exists only for some values of another. */
    private List<@Nullable Object> inColumns(List<String> names, List<@Nullable Object> values) {
        Map<String, @Nullable Object> byName = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), values.get(i));
        }
        List<@Nullable Object> cells = new ArrayList<>();
        variables.forEach(name -> cells.add(byName.get(name)));
        return cells;
    }

    public boolean isEmpty() {
        return !started;
    }

    /** Writes the header that a solution of this problem would bring, unless there is one. */
    public void headerFor(Problem problem) {
        Space space = problem.space();
        start(
                space.named(space.decode(space.lower())),
                problem.objectives().size(),
                problem.constraints().stream().map(Constraint::name).toList());
    }

    /** As {@link #headerFor(Problem)}, where the variables' columns were given. */
    public void headerFor(List<String> constraints) {
        start(Map.of(), objectives.size(), constraints);
    }

    private void start(Map<String, Object> point, int objectiveCount, Collection<String> constraints) {
        if (started) {
            return;
        }
        started = true;
        if (variables.isEmpty()) {
            flatten(point, variables, new ArrayList<>());
        }
        List<String> names = new ArrayList<>(variables);
        for (int k = 0; k < objectiveCount; k++) {
            names.add(k < objectives.size() ? objectives.get(k) : "f" + (k + 1));
        }
        names.addAll(constraints);
        csv.header(
                withRuns ? List.of("run") : List.of(),
                names,
                objectiveCount > 1 ? List.of("feasible", "violation", "knee") : List.of("feasible", "violation"));
    }

    @Override
    public void close() {
        start(Map.of(), objectives.size(), List.of());
    }

    /** Appends each number of the variables to {@code cells}, and its column's name to {@code names}. */
    public static void flatten(Map<String, Object> variables, List<String> names, List<@Nullable Object> cells) {
        variables.forEach((name, value) -> flatten(name, "", value, names, cells));
    }

    private static void flatten(
            String name, String indices, @Nullable Object value, List<String> names, List<@Nullable Object> cells) {
        if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                flatten(name, (indices.isEmpty() ? "" : indices + ", ") + (i + 1), items.get(i), names, cells);
            }
        } else if (value instanceof Map<?, ?> byLabel) {
            byLabel.forEach((label, item) ->
                    flatten(name, (indices.isEmpty() ? "" : indices + ", ") + label, item, names, cells));
        } else {
            names.add(indices.isEmpty() ? name : name + "[" + indices + "]");
            cells.add(value);
        }
    }
}
