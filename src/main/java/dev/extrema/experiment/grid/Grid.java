package dev.extrema.experiment.grid;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.Labels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An experiment's request, checked whole. It keeps no {@link CheckedJob}, and builds each again when its cell is queued: the
 * matrices and compiled formulas of thousands of cells might not fit in memory together.
 */
public final class Grid {
    private static final int LONGEST_LABEL_IN_A_NAME = 95;
    private static final int MOST_WARNINGS = 50;

    private final Catalog catalog;
    private final ExperimentRequest request;
    private final List<GridEntry> columns;
    private final List<GridEntry> rows;
    private final List<String> algorithms;
    private final List<String> benchmarks;
    private final List<Task> tasks = new ArrayList<>();
    private final List<String> projected = new ArrayList<>();

    private final Set<String> warnings = new LinkedHashSet<>();

    private Grid(Catalog catalog, ExperimentRequest request) {
        this.catalog = catalog;
        this.request = request;
        columns = GridEntry.ofAlgorithms(requireNonNull(request.algorithms()));
        rows = GridEntry.ofBenchmarks(requireNonNull(request.benchmarks()));
        algorithms = EntryLabels.of(columns);
        benchmarks = EntryLabels.of(rows);
    }

    /** The first cell on a benchmark of an accepted experiment, as it was queued. */
    public static CheckedJob firstCell(ExperimentRequest accepted, int benchmark, Catalog catalog) {
        return new Grid(catalog, accepted).cell(0, benchmark).check(catalog, null);
    }

    /** For each benchmark of an accepted experiment, the budget that the request lays down for any algorithm, if it does. */
    public static List<@Nullable Long> commonBudgets(ExperimentRequest accepted) {
        List<BenchmarkEntry> entries = requireNonNull(accepted.benchmarks());
        return GridEntry.ofBenchmarks(entries).stream()
                .map(row -> entries.get(row.index()).budget())
                .map(own -> own != null ? own : accepted.budget())
                .toList();
    }

    /** @throws InvalidInput with every fault of the request, each once */
    public static Grid check(ExperimentRequest given, Catalog catalog, ExperimentLimits limits) {
        ExperimentRequest request = given.withDefaults();
        Faults faults = new Faults();
        double significance = requireNonNull(request.significance());
        if (!(significance >= 1e-6 && significance <= 0.5)) {
            faults.add(
                    "significance",
                    "must be from 0.000001 to 0.5, not " + Wording.show(significance) + "; 0.05 is usual");
        }
        Labels.checkLength("name", request.name(), faults);
        if (!fits(request, limits, faults)) {
            throw faults.exception();
        }
        Grid grid = new Grid(catalog, request);
        grid.checkReferences(faults);
        grid.checkCells(faults);
        grid.checkTotalRuns(limits, faults);
        faults.throwIfAny();
        return grid;
    }

    /** Whether there is a grid, and one small enough to look into. */
    private static boolean fits(ExperimentRequest request, ExperimentLimits limits, Faults faults) {
        Faults found = new Faults();
        List<AlgorithmEntry> columns = requireNonNull(request.algorithms());
        List<BenchmarkEntry> rows = requireNonNullElse(request.benchmarks(), List.of());
        double algorithms = IntStream.range(0, columns.size())
                .mapToDouble(a ->
                        GridEntry.count("algorithms[" + a + "]", columns.get(a).sweep(), found))
                .sum();
        double benchmarks = IntStream.range(0, rows.size())
                .mapToDouble(b -> GridEntry.count("benchmarks[" + b + "]", rows.get(b), found))
                .sum();
        if (algorithms > limits.algorithms()) {
            found.add(
                    "algorithms",
                    "may stand for at most %d algorithms (extrema.limits.algorithms), not %.0f"
                            .formatted(limits.algorithms(), algorithms));
        }
        if (rows.isEmpty()) {
            found.add("benchmarks", "needs at least one entry: a benchmark, a suite or a problem");
        } else if (algorithms * benchmarks > limits.cells()) {
            found.add(
                    "benchmarks",
                    "%.0f algorithms on %.0f benchmarks make %.0f cells, over the limit of %d (extrema.limits.cells); split the experiment"
                            .formatted(algorithms, benchmarks, algorithms * benchmarks, limits.cells()));
        }
        if (!found.isEmpty()) {
            found.exception().faults().forEach(faults::add);
        }
        return found.isEmpty();
    }

    private void checkReferences(Faults faults) {
        List<AlgorithmEntry> entries = requireNonNull(request.algorithms());
        EntryLabels.check(
                "algorithms", entries.stream().map(AlgorithmEntry::label).toList(), faults);
        EntryLabels.check(
                "benchmarks",
                requireNonNull(request.benchmarks()).stream()
                        .map(BenchmarkEntry::label)
                        .toList(),
                faults);
        for (int a = 0; a < entries.size(); a++) {
            Map<String, ?> variations = entries.get(a).perBenchmark();
            if (variations != null) {
                EntryLabels.checkKnown("algorithms[" + a + "].perBenchmark", variations.keySet(), benchmarks, faults);
            }
        }
        TableRequest.checkAll(requireNonNullElse(request.tables(), List.of()), algorithms, benchmarks, faults);
    }

    /** A fault that several cells share is filed once, and names a benchmark only if it does not hold on all. */
    private void checkCells(Faults faults) {
        Map<Fault, Set<String>> found = new LinkedHashMap<>();
        for (int b = 0; b < benchmarks.size(); b++) {
            String label = benchmarks.get(b);
            checkRow(
                    b,
                    fault -> found.computeIfAbsent(fault, key -> new LinkedHashSet<>())
                            .add(label));
        }
        found.forEach((fault, labels) -> {
            long ofItsEntry = rows.stream()
                    .filter(row -> fault.field().startsWith("benchmarks[" + row.index() + "]"))
                    .count();
            boolean clear = labels.size() == benchmarks.size() || labels.size() == ofItsEntry;
            String where = clear ? "" : " (on " + Wording.show(labels.iterator().next()) + ")";
            faults.add(new Fault(fault.field(), fault.message() + where, fault.column()));
        });
        if (!projected.isEmpty()) {
            warnings.add(
                    ("On %s, each point is moved onto the equalities before it is evaluated, for every algorithm that runs here."
                                    + " So the results are not comparable with those of black-box runs. The suite cec2006 holds black boxes.")
                            .formatted(Wording.some(projected)));
        }
    }

    private void checkRow(int b, Consumer<Fault> faults) {
        List<Task> seen = new ArrayList<>();
        Set<Long> budgets = new HashSet<>();
        Set<Long> seeds = new HashSet<>();
        for (int a = 0; a < algorithms.size(); a++) {
            CellRequest cell = cell(a, b);
            Faults ofCell = new Faults();
            String metric = cell.metric();
            Measure asked = metric == null ? null : ofCell.attempt("", () -> Measure.read(metric));
            CheckedJob order = ofCell.attempt("", () -> cell.check(catalog, null));
            Measure measure = order == null
                    ? null
                    : ofCell.attempt("", () -> Measure.choose(asked, order, cell.optimum() != null));
            if (order != null && measure != null) {
                seen.add(Task.of(benchmarks.get(b), order, measure, cell));
                if (movesOntoEqualities(order) && !projected.contains(benchmarks.get(b))) {
                    projected.add(benchmarks.get(b));
                }
                budgets.add(order.plan().budget());
                seeds.add(order.seed());
                warnings.addAll(order.warnings());
            }
            if (!ofCell.isEmpty()) {
                ofCell.exception().faults().stream().map(cell::locate).forEach(faults);
            }
        }
        seen.stream().reduce(Task::merge).ifPresent(tasks::add);
        if (budgets.size() > 1) {
            warnings.add("The algorithms' budgets differ, so the tests and ranks compare unequal efforts.");
        }
        if (seeds.size() > 1) {
            warnings.add("The algorithms' seeds differ, so they do not meet the same landscapes run for run.");
        }
    }

    /** Under auto alone, formulas are known to be used, and nothing is being compared. */
    private boolean movesOntoEqualities(CheckedJob order) {
        Problem problem = order.plan().problem();
        return problem.judgesByTerms()
                && problem.constraints().stream().anyMatch(Constraint::equality)
                && !Extrema.AUTO.equals(order.request().algorithm());
    }

    private void checkTotalRuns(ExperimentLimits limits, Faults faults) {
        long onEach = (long) runs() * algorithms.size();
        long total = onEach * benchmarks.size();
        if (total > limits.totalRuns()) {
            faults.add(
                    "runs",
                    "%d in each cell make %d in all, over the limit of %d (extrema.limits.total-runs); split the experiment"
                            .formatted(runs(), total, limits.totalRuns()));
        } else if (onEach > limits.rescoredRuns() && tasks.stream().anyMatch(Task::rescored)) {
            faults.add(
                    "runs",
                    ("%d fronts of one problem are too many to score against a derived reference point"
                                    + " (extrema.limits.rescored-runs is %d); give the problem a reference point")
                            .formatted(onEach, limits.rescoredRuns()));
        }
    }

    /** With its seed, runs and significance filled in. */
    public ExperimentRequest request() {
        return request;
    }

    /** @param submit queues a cell, and gives its job's id */
    public Layout queue(Function<CheckedJob, String> submit) {
        List<Layout.Row> queued = new ArrayList<>();
        for (int b = 0; b < benchmarks.size(); b++) {
            List<Layout.Cell> cells = new ArrayList<>();
            for (int a = 0; a < algorithms.size(); a++) {
                CheckedJob order = order(a, b);
                cells.add(new Layout.Cell(
                        submit.apply(order), order.algorithm(), order.plan().budget()));
            }
            queued.add(new Layout.Row(tasks.get(b), cells));
        }
        return new Layout(
                algorithms,
                queued,
                runs(),
                warnings.stream().limit(MOST_WARNINGS).toList(),
                Stream.concat(sweeps(rows, false), sweeps(columns, true)).toList());
    }

    private static Stream<Layout.Swept> sweeps(List<GridEntry> entries, boolean ofAlgorithm) {
        return IntStream.range(0, entries.size())
                .boxed()
                .filter(i -> !entries.get(i).swept().isEmpty())
                .collect(Collectors.groupingBy(i -> entries.get(i).unswept(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> new Layout.Swept(
                        EntryLabels.stem(entries.get(members.get(0))),
                        ofAlgorithm,
                        members.get(0),
                        members.stream().map(i -> entries.get(i).swept()).toList()));
    }

    private int runs() {
        return requireNonNull(request.runs());
    }

    private CheckedJob order(int a, int b) {
        return cell(a, b)
                .check(
                        catalog,
                        EntryLabels.cut(algorithms.get(a), LONGEST_LABEL_IN_A_NAME) + " on "
                                + EntryLabels.cut(benchmarks.get(b), LONGEST_LABEL_IN_A_NAME));
    }

    private CellRequest cell(int a, int b) {
        return new CellRequest(request, columns.get(a), rows.get(b), benchmarks.get(b));
    }
}
