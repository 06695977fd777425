package dev.extrema.experiment.results;

import dev.extrema.engine.metric.Metric;
import dev.extrema.engine.metric.TraceBuilder;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.experiment.grid.Measure;
import dev.extrema.experiment.grid.Task;
import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns a researcher's table into the runs of one algorithm. */
public final class ResultsReader {
    private static final String FIELD = "table";

    /** An error this far below 0 is no rounding, but a value of the objective in the wrong column. */
    private static final double LEAST_ERROR = -1e-6;

    private static final double NEAR_OPTIMUM = 0.01;
    private static final double LARGEST_COUNT = 1e15;

    private record Reading(double value, int rowNumber) {}

    private final DataTable table;
    private final Map<String, Layout.Row> benchmarks = new LinkedHashMap<>();
    private final Faults faults = new Faults();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final DataColumn benchmark;
    private final DataColumn run;
    private final DataColumn value;
    private final @Nullable DataColumn evaluations;

    /** By benchmark, run and evaluations. */
    private final Map<String, Map<String, NavigableMap<Long, Reading>>> readings = new HashMap<>();

    private ResultsReader(DataTable table, Layout layout) {
        this.table = table;
        layout.rows().forEach(row -> benchmarks.put(row.task().label(), row));
        benchmark = required("benchmark");
        run = required("run");
        value = required("value");
        evaluations = table.column("evaluations").orElse(null);
    }

    /** @throws InvalidInput naming each row that is at fault */
    public static UploadedResults read(String label, DataTable table, Layout layout) {
        ResultsReader reader = new ResultsReader(table, layout);
        if (table.rows() == 0) {
            throw new InvalidInput(FIELD, "has no rows; give one for each run");
        }
        for (int row = 0; row < table.rows() && !reader.faults.isFull(); row++) {
            int index = row;
            reader.faults.attempt("", () -> reader.take(index));
        }
        reader.faults.throwIfAny();
        return reader.results(label);
    }

    private DataColumn required(String name) {
        return table.column(name)
                .orElseThrow(() -> new InvalidInput(
                        FIELD,
                        "has no column '%s'; it needs the headings benchmark, run and value, and has %s"
                                .formatted(
                                        name,
                                        Wording.some(table.columns().stream()
                                                .map(DataColumn::name)
                                                .toList()))));
    }

    private Reading take(int row) {
        Layout.Row known = benchmarkIn(row);
        String label = known.task().label();
        String name = runIn(row);
        Reading reading = new Reading(number(value, row), table.rowNumber(row));
        if (known.task().measure().is(Metric.ERROR) && reading.value() < LEAST_ERROR) {
            throw fault(
                    row,
                    "%s is compared by error, the distance from the best value %s, so the value cannot be %s"
                            .formatted(
                                    Wording.show(label),
                                    Wording.show(known.task().optimum()),
                                    Wording.show(reading.value())));
        }
        long spent = evaluations == null ? known.budget() : count(evaluations, row);
        Reading earlier = readings.computeIfAbsent(label, key -> new LinkedHashMap<>())
                .computeIfAbsent(name, key -> new TreeMap<>())
                .putIfAbsent(spent, reading);
        if (earlier != null) {
            throw fault(
                    row,
                    "run %s of %s repeats row %d; %s"
                            .formatted(
                                    Wording.show(name),
                                    Wording.show(label),
                                    earlier.rowNumber(),
                                    evaluations == null
                                            ? "give each run once, or add the column evaluations for a trace"
                                            : "the rows of a run must differ in evaluations"));
        }
        return reading;
    }

    private Layout.Row benchmarkIn(int row) {
        String label = text(benchmark, row);
        Layout.Row known = benchmarks.get(label);
        if (known != null) {
            return known;
        }
        // Some programs save an accented letter as two characters.
        return benchmarks.values().stream()
                .filter(one -> Normalizer.normalize(one.task().label().strip(), Normalizer.Form.NFC)
                        .equals(Normalizer.normalize(label, Normalizer.Form.NFC)))
                .findFirst()
                .orElseThrow(() -> fault(row, Wording.unknown("benchmark", label, benchmarks.keySet())));
    }

    /** 1 and 1.0 are one run, in whichever digits. */
    private String runIn(int row) {
        String text = text(run, row);
        Object read = run.value(row);
        if (read == null) {
            throw fault(row, "the run cell holds " + Wording.show(text) + "; give the run's number or name");
        }
        return read instanceof Double number && number == Math.rint(number) && Math.abs(number) < LARGEST_COUNT
                ? String.valueOf(number.longValue())
                : text;
    }

    private String text(DataColumn column, int row) {
        String text = column.text(row);
        if (text == null) {
            throw fault(row, "the " + column.name() + " cell is empty");
        }
        return text;
    }

    private double number(DataColumn column, int row) {
        String text = text(column, row);
        double number = column.number(row);
        if (!Double.isFinite(number)) {
            throw fault(row, column.name() + " must be a finite number, not " + Wording.show(text));
        }
        return number;
    }

    private long count(DataColumn column, int row) {
        double number = number(column, row);
        if (number < 1 || number > LARGEST_COUNT || number != Math.rint(number)) {
            throw fault(row, column.name() + " must be a whole number from 1 to 1e15, not " + Wording.show(number));
        }
        return (long) number;
    }

    private InvalidInput fault(int row, String message) {
        return new InvalidInput(FIELD, "row " + table.rowNumber(row) + ": " + message);
    }

    private UploadedResults results(String label) {
        warnings.addAll(table.warnings());
        warnings.addAll(value.warnings());
        Map<String, List<List<double[]>>> runs = new LinkedHashMap<>();
        List<String> lacking = new ArrayList<>();
        List<String> overspent = new ArrayList<>();
        List<String> mistaken = new ArrayList<>();
        benchmarks.forEach((name, row) -> {
            Collection<NavigableMap<Long, Reading>> given =
                    readings.getOrDefault(name, Map.of()).values();
            if (given.isEmpty()) {
                lacking.add(name);
                return;
            }
            runs.put(name, given.stream().map(rows -> trace(rows, row.task())).toList());
            if (given.stream().anyMatch(rows -> rows.lastKey() > row.budget())) {
                overspent.add(name);
            }
            if (endsAtOptimum(given, row.task())) {
                mistaken.add(name);
            }
            if (row.task().rescored()) {
                warnings.add("Its hypervolumes compare only if they use the reference point and scaling that the"
                        + " report derives; better give the problem a referencePoint.");
            }
        });
        if (!lacking.isEmpty()) {
            warnings.add("It has no runs on %s, so the mean ranks and the curves over all benchmarks leave those out."
                    .formatted(Wording.some(lacking)));
        }
        if (!overspent.isEmpty()) {
            warnings.add("It spent more than the budget on %s, so the tests and ranks compare unequal efforts."
                    .formatted(Wording.some(overspent)));
        }
        if (!mistaken.isEmpty()) {
            warnings.add(
                    "Its values on %s look like the objective's, but are read as errors: subtract the best value first."
                            .formatted(Wording.some(mistaken)));
        }
        if (evaluations == null) {
            warnings.add("It gives no evaluations, so curves show each result at the end of the budget.");
        } else {
            warnings.addAll(evaluations.warnings());
        }
        return new UploadedResults(label, runs, evaluations != null, List.copyOf(warnings));
    }

    /** Whether the least of what should be errors lies just above the best value, as the objective's values would. */
    private static boolean endsAtOptimum(Collection<NavigableMap<Long, Reading>> runs, Task task) {
        Double optimum = task.optimum();
        double least = runs.stream()
                .flatMap(run -> run.values().stream())
                .mapToDouble(Reading::value)
                .min()
                .orElseThrow();
        return task.measure().is(Metric.ERROR)
                && optimum != null
                && optimum > -LEAST_ERROR
                && least > optimum + LEAST_ERROR
                && least < optimum * (1 + NEAR_OPTIMUM);
    }

    /** Thinned as the service's own traces are. A single-objective run, like those, keeps its best. */
    private List<double[]> trace(NavigableMap<Long, Reading> rows, Task task) {
        Measure measure = task.measure();
        boolean keepsBest = task.kind() == Kind.SINGLE && !measure.equals(Measure.EVALUATIONS);
        double sign = measure.higherIsBetter(task.maximize()) ? -1 : 1;
        TraceBuilder trace = new TraceBuilder(rows.lastKey(), measure.id());
        double held = Double.NaN;
        for (Map.Entry<Long, Reading> row : rows.entrySet()) {
            double given = row.getValue().value();
            double next = measure.is(Metric.ERROR) ? Math.max(0, given) : given;
            if (keepsBest && sign * next > sign * held) {
                warnings.add("Some runs get worse on the way; each is read as its best so far.");
            } else if (next != held) {
                held = next;
                trace.row(row.getKey()).set(0, held);
            }
        }
        return trace.build(rows.lastKey(), held).rows();
    }
}
