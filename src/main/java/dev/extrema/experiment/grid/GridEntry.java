package dev.extrema.experiment.grid;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.Extrema;
import dev.extrema.engine.search.Quoting;
import dev.extrema.engine.spec.BenchmarkSpec;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Suite;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One column or row of a grid. An entry of the request stands for several of them if it names a suite or has a sweep.
 *
 * @param index of the entry in the request
 * @param id of the algorithm or benchmark; null for the user's own problem
 * @param stem the label before any swept values; null if the entry gives none
 * @param swept the values that the sweep sets here, by name
 */
record GridEntry(
        int index,
        @Nullable String id,
        @Nullable String stem,
        Map<String, Object> parameters,
        Map<String, Object> swept) {
    private static final int MOST_SWEPT_NAMES = 10;

    static List<GridEntry> ofAlgorithms(List<AlgorithmEntry> entries) {
        List<GridEntry> all = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            AlgorithmEntry entry = entries.get(i);
            all.addAll(sweep(
                    i,
                    requireNonNullElse(entry.algorithm(), Extrema.AUTO),
                    entry.label(),
                    entry.algorithmParameters(),
                    entry.sweep()));
        }
        return all;
    }

    static List<GridEntry> ofBenchmarks(List<BenchmarkEntry> entries) {
        List<GridEntry> all = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            BenchmarkEntry entry = entries.get(i);
            if (entry.suite() == null) {
                all.addAll(sweep(i, entry.benchmark(), entry.label(), entry.benchmarkParameters(), entry.sweep()));
                continue;
            }
            for (BenchmarkSpec member : Extrema.suite(entry.suite()).benchmarks()) {
                String stem = entry.label() == null ? null : entry.label() + " " + member.id();
                all.addAll(sweep(i, member.id(), stem, entry.benchmarkParameters(), entry.sweep()));
            }
        }
        return all;
    }

    /** The last name varies fastest. */
    private static List<GridEntry> sweep(
            int index,
            @Nullable String id,
            @Nullable String stem,
            @Nullable Map<String, Object> parameters,
            @Nullable Map<String, List<Object>> sweep) {
        List<Map<String, Object>> combinations = List.of(Map.of());
        for (Map.Entry<String, List<Object>> axis :
                requireNonNullElse(sweep, Map.<String, List<Object>>of()).entrySet()) {
            combinations = combinations.stream()
                    .flatMap(before ->
                            axis.getValue().stream().map(value -> merged(before, Map.of(axis.getKey(), value))))
                    .toList();
        }
        return combinations.stream()
                .map(swept -> new GridEntry(index, id, stem, requireNonNullElse(parameters, Map.of()), swept))
                .toList();
    }

    static Map<String, Object> merged(Map<String, Object> some, Map<String, Object> overriding) {
        Map<String, Object> all = new LinkedHashMap<>(some);
        all.putAll(overriding);
        return all;
    }

    /** How many rows an entry stands for, without making them, as they may be far too many. */
    static double count(String path, BenchmarkEntry entry, Faults faults) {
        String suite = entry.suite();
        if (suite != null && (entry.benchmark() != null || entry.problem() != null)) {
            faults.add(path + ".suite", "cannot be given together with a benchmark or a problem; remove one of them");
        }
        Suite found = suite == null ? null : faults.attempt(path, () -> Extrema.suite(suite));
        return (found == null ? 1 : found.benchmarks().size()) * count(path, entry.sweep(), faults);
    }

    static double count(String path, @Nullable Map<String, List<Object>> sweep, Faults faults) {
        if (sweep == null) {
            return 1;
        }
        if (sweep.size() > MOST_SWEPT_NAMES) {
            faults.add(path + ".sweep", "may vary at most " + MOST_SWEPT_NAMES + " names, not " + sweep.size());
            return 1;
        }
        sweep.forEach((name, values) -> {
            Set<String> seen = new HashSet<>();
            Optional<Object> repeated = values.stream()
                    .filter(value -> !seen.add(EntryLabels.text(value)))
                    .findFirst();
            if (values.isEmpty() || repeated.isPresent()) {
                faults.add(
                        path + ".sweep." + Quoting.cut(name),
                        repeated.map(value -> "lists " + Wording.show(value) + " twice")
                                .orElse("needs at least one value to try"));
            }
        });
        return sweep.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** What the entries of one sweep have in common. */
    GridEntry unswept() {
        return new GridEntry(index, id, stem, parameters, Map.of());
    }
}
