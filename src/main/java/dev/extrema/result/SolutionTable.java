package dev.extrema.result;

import dev.extrema.web.Csv;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes solutions as CSV, a column for each number. A vector x becomes x[1], x[2] and so on, as in formulas. */
public final class SolutionTable {
    private final Csv csv;
    private final List<String> objectives;
    private boolean started;

    /** @param objectives their names; a benchmark has none, and gets f1, f2 and so on */
    public SolutionTable(Csv csv, List<String> objectives) {
        this.csv = csv;
        this.objectives = objectives;
    }

    public void add(SolutionView solution) {
        List<String> names = new ArrayList<>();
        List<@Nullable Object> cells = new ArrayList<>();
        if (solution.run() != null) {
            names.add("run");
            cells.add(solution.run());
        }
        flatten(solution.variables(), names, cells);
        for (int k = 0; k < solution.objectives().size(); k++) {
            names.add(k < objectives.size() ? objectives.get(k) : "f" + (k + 1));
        }
        cells.addAll(solution.objectives());
        names.addAll(solution.constraints().keySet());
        cells.addAll(solution.constraints().values());
        names.addAll(List.of("feasible", "violation"));
        cells.addAll(List.of(solution.feasible(), solution.violation()));
        if (solution.objectives().size() > 1) {
            names.add("knee");
            cells.add(solution.knee() != null);
        }
        if (!started) {
            csv.row(names);
            started = true;
        }
        csv.row(cells);
    }

    /** Appends each number of the variables to {@code cells}, and its column's name to {@code names}. */
    public static void flatten(Map<String, Object> variables, List<String> names, List<@Nullable Object> cells) {
        variables.forEach((name, value) -> {
            if (value instanceof List<?> vector) {
                for (int i = 0; i < vector.size(); i++) {
                    names.add(name + "[" + (i + 1) + "]");
                    cells.add(vector.get(i));
                }
            } else {
                names.add(name);
                cells.add(value);
            }
        });
    }
}
