package dev.extrema.fit;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.request.catalog.Catalog;
import dev.extrema.request.catalog.CheckedJob;
import dev.extrema.request.catalog.JobRequest;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.table.DataColumn;
import dev.extrema.table.DataTable;
import dev.extrema.table.TableReader;
import dev.extrema.table.cell.Headings;
import dev.extrema.web.Json;
import dev.extrema.web.MemoryAllowance;
import dev.extrema.web.list.ComputedList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a form into the job that it stands for, whose definitions hold the table, so that other models can be tried on it. */
final class TableFit {
    /** The cells that a model uses are stored with its job, as JSON. */
    private static final int MOST_VALUES = 1_000_000;

    /** A table of more cells keeps only the columns that the model uses, and the names of the others. */
    private static final int MOST_KEPT_WHOLE = 200_000;

    /** A longer text is a note, and no label. */
    private static final int LONGEST_LABEL = 200;

    private static final int BYTES_A_VALUE = 150;
    private static final Set<String> NO_LABEL = Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan");

    private TableFit() {}

    static CheckedJob order(FitForm form, JobRequest request, Catalog catalog, MemoryAllowance allowance) {
        ProblemRequest given = requireNonNullElse(request.problem(), Json.read("{}", ProblemRequest.class));
        DataTable table = TableReader.read(form.table(), form.options(), allowance, FormModel.words(form, given));
        Map<String, @Nullable Object> own = requireNonNullElse(given.definitions(), Map.of());
        List<DataColumn> columns = table.columns().stream()
                .filter(column -> !own.containsKey(column.name()))
                .toList();
        FormModel model = new FormModel(
                form, given, columns.stream().map(DataColumn::name).toList());
        Set<String> used = model.names.listsUsed();
        Set<String> ofNumbers = model.names.listsOfNumbers();
        boolean whole = (long) columns.size() * table.rows() <= MOST_KEPT_WHOLE;
        long values = (long) (whole ? columns.size() : used.size()) * table.rows();
        if (values > MOST_VALUES) {
            throw new InvalidInput(
                    "table",
                    String.format(
                            Locale.ROOT,
                            "the model uses %,d of its cells, and the limit is %,d; give fewer rows",
                            values,
                            MOST_VALUES));
        }
        allowance.need(values * BYTES_A_VALUE);
        List<String> warnings = new ArrayList<>(table.warnings());
        Map<String, @Nullable Object> lists = new LinkedHashMap<>();
        for (DataColumn column : columns) {
            if (ofNumbers.contains(column.name())) {
                lists.put(column.name(), view(column.numbers()));
                warnings.addAll(column.warnings());
            } else if (used.contains(column.name())) {
                lists.put(column.name(), labels(column, table.rows()));
            } else {
                lists.put(column.name(), whole ? unused(column, table.rows()) : List.of());
            }
        }
        return catalog.check(with(request, model.with(lists))).warnedOf(warnings);
    }

    /** As written, so that 007 stays 007, and None is a treatment. */
    private static List<@Nullable Object> labels(DataColumn column, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> Headings.label(requireNonNullElse(column.text(row), "")))
                .<@Nullable Object>map(label -> NO_LABEL.contains(label) ? null : label)
                .toList();
    }

    /** A column that nobody uses is never refused. One of long notes is not kept. */
    private static List<@Nullable Object> unused(DataColumn column, int rows) {
        if (IntStream.range(0, rows)
                .anyMatch(row -> requireNonNullElse(column.text(row), "").length() > LONGEST_LABEL)) {
            return List.of();
        }
        try {
            return view(column.numbers());
        } catch (InvalidInput notAllNumbers) {
            return labels(column, rows);
        }
    }

    private static List<@Nullable Object> view(double[] numbers) {
        return new ComputedList<>(numbers.length, row -> Json.finite(numbers[row]));
    }

    private static JobRequest with(JobRequest request, ProblemRequest problem) {
        return new JobRequest(
                request.algorithm(),
                request.algorithmParameters(),
                request.benchmark(),
                request.benchmarkParameters(),
                problem,
                request.budget(),
                request.runs(),
                request.seed(),
                request.targetValue(),
                request.targetError(),
                request.timeLimitSeconds(),
                request.startPoints(),
                request.name(),
                request.tags());
    }
}
