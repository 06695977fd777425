package dev.extrema.request.fit;

import dev.extrema.engine.fit.FitTerms;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the cells of the table that a fit can use, and puts them in the order in which its model wants them. */
final class FitCells {
    /** One name for each list that a formula takes row by row. */
    final List<String> columns;

    /** The first has the most parameters. */
    final List<FitTerms.Grouping> groupings = new ArrayList<>();

    /** With every column, and as yet without what was observed. */
    final Observations rows;

    final List<Warning> warnings = new ArrayList<>();

    private final ModelNames names;
    private final FitFormulas formulas;
    private final FitLists lists;
    private final int lines;
    private final double[][] numbers;

    FitCells(ModelNames names, FitLists lists, double startTime) {
        this.names = names;
        this.lists = lists;
        formulas = names.formulas;
        Map<String, String> byList = new LinkedHashMap<>();
        Stream.of(
                        Stream.ofNullable(names.time).toList(),
                        names.columnsIn(formulas.ofStates(), true),
                        names.columnsIn(formulas.rights().values(), true),
                        names.columnsIn(formulas.lefts().values(), false),
                        names.columnsIn(formulas.scales.values(), false))
                .flatMap(List::stream)
                .forEach(name -> byList.putIfAbsent(names.own(name), name));
        columns = List.copyOf(byList.values());
        List<List<String>> keys = groupingKeys();
        List<String> all = Stream.concat(columns.stream(), keys.stream().flatMap(List::stream))
                .toList();
        lines = all.isEmpty() ? 0 : lists.lines(all);
        numbers = columns.stream().map(lists::numbers).toArray(double[][]::new);
        if (names.time != null) {
            checkSeries(startTime);
        }
        int[] cells = usableCells();
        int[][] labels = keys.stream().map(key -> labels(key, cells)).toArray(int[][]::new);
        rows = observations(inOrder(cells, labels, keys), labels);
    }

    int grouping(List<String> key) {
        return IntStream.range(0, groupings.size())
                .filter(g -> own(groupings.get(g).columns()).equals(own(key)))
                .findFirst()
                .orElseThrow();
    }

    private List<String> own(List<String> key) {
        return key.stream().map(names::own).toList();
    }

    private List<List<String>> groupingKeys() {
        Map<List<String>, List<String>> keys = new LinkedHashMap<>();
        Map<List<String>, Integer> parameters = new LinkedHashMap<>();
        for (List<String> key : names.families.values()) {
            keys.putIfAbsent(own(key), key);
            parameters.merge(own(key), lists.labelled(key).labels().size(), Integer::sum);
        }
        if (!names.by.isEmpty()) {
            keys.putIfAbsent(own(names.by), names.by);
        }
        return keys.values().stream()
                .sorted(Comparator.comparingInt(key -> -parameters.getOrDefault(own(key), 0)))
                .toList();
    }

    private double[] numbers(String name) {
        return numbers[own(columns).indexOf(names.own(name))];
    }

    /** What the states depend on must be the same throughout a group, where it need be written only once. */
    private void checkSeries(double startTime) {
        int[] series =
                names.by.isEmpty() ? new int[lines] : lists.labelled(names.by).codes();
        for (Map<String, String> texts : List.of(formulas.starts, formulas.rates)) {
            texts.forEach((field, text) -> {
                for (String name : names.columnsIn(List.of(text), true)) {
                    if (!names.own(name).equals(names.own(columns.get(0)))) {
                        fillConstant(field, name, numbers(name), series);
                    }
                }
                for (List<String> key : names.groupingsIn(List.of(text))) {
                    double[] codes = Arrays.stream(lists.labelled(key).codes())
                            .mapToDouble(code -> code < 0 ? Double.NaN : code)
                            .toArray();
                    fillConstant(field, String.join(", ", key), codes, series);
                }
            });
        }
        double[] times = numbers[0];
        IntStream.range(0, lines)
                .filter(line -> times[line] < startTime)
                .findFirst()
                .ifPresent(line -> {
                    throw new InvalidInput(
                            "fit.time",
                            "is %s in row %s of the data, before the states start at %s; leave such rows out, or start the states earlier"
                                    .formatted(Wording.show(times[line]), line + 1, Wording.show(startTime)));
                });
        DoubleSummaryStatistics range =
                Arrays.stream(times).filter(Double::isFinite).summaryStatistics();
        if (range.getMax() > range.getMin() && range.getMin() - startTime > 5 * (range.getMax() - range.getMin())) {
            warn(
                    "The states start at time %s, long before the data begin at %s. If their starts are meant for then, make that the start time."
                            .formatted(Wording.show(startTime), Wording.show(range.getMin())));
        }
    }

    private void fillConstant(String field, String name, double[] values, int[] series) {
        int[] first = new int[Arrays.stream(series).max().orElse(0) + 1];
        Arrays.fill(first, -1);
        for (int line = 0; line < lines; line++) {
            if (series[line] < 0 || Double.isNaN(values[line])) {
                continue;
            }
            int known = first[series[line]];
            if (known >= 0 && values[known] != values[line]) {
                throw new InvalidInput(
                        field,
                        "%s must be the same %s, but row %s of the data differs from row %s. %s"
                                .formatted(
                                        Wording.show(name),
                                        names.by.isEmpty()
                                                ? "in all rows"
                                                : "throughout each " + String.join(", ", names.by),
                                        line + 1,
                                        known + 1,
                                        names.by.isEmpty()
                                                ? "If the rows are of several experiments, name the column that tells them apart as 'by'. For an input that was measured over time, write interp(%1$s, %1$s, %2$s)"
                                                        .formatted(names.time, name)
                                                : "Correct it, or make it a parameter"));
            }
            first[series[line]] = known < 0 ? line : known;
        }
        for (int line = 0; line < lines; line++) {
            values[line] = series[line] < 0 || first[series[line]] < 0 ? Double.NaN : values[first[series[line]]];
        }
    }

    /** Each as its line times the equations, plus its equation. A gap that loses a measurement is named in a warning. */
    private int[] usableCells() {
        int equations = formulas.equations.size();
        BitSet cells = new BitSet();
        BitSet lost = new BitSet();
        Set<String> gappy = new LinkedHashSet<>();
        for (int e = 0; e < equations; e++) {
            ModelEquation equation = formulas.equations.get(e);
            Map<String, IntPredicate> measured = gaps(List.of(equation.left()), false);
            Map<String, IntPredicate> needed = new LinkedHashMap<>(measured);
            needed.putAll(gaps(
                    Stream.concat(Stream.of(equation.right()), formulas.ofStates().stream())
                            .toList(),
                    true));
            needed.putAll(gaps(List.of(formulas.scale(e).getValue()), false));
            BitSet missing = new BitSet();
            BitSet unmeasured = new BitSet();
            measured.values()
                    .forEach(gap -> IntStream.range(0, equations > 1 ? lines : 0)
                            .filter(gap)
                            .forEach(unmeasured::set));
            needed.forEach((name, gap) -> IntStream.range(0, lines).filter(gap).forEach(line -> {
                missing.set(line);
                if (!unmeasured.get(line)) {
                    lost.set(line);
                    gappy.add(name);
                }
            }));
            if (missing.cardinality() == lines && !needed.isEmpty()) {
                throw new InvalidInput(
                        equation.field(),
                        "no row has a value for each of " + Wording.some(List.copyOf(needed.keySet())));
            }
            for (int line = missing.nextClearBit(0); line < lines; line = missing.nextClearBit(line + 1)) {
                cells.set(line * equations + e);
            }
        }
        if (!lost.isEmpty()) {
            warn("%s left out for lack of a value in %s; the first is row %s of the data."
                    .formatted(
                            lost.cardinality() == 1 ? "1 row is" : lost.cardinality() + " rows are",
                            Wording.some(List.copyOf(gappy)),
                            lost.nextSetBit(0) + 1));
        }
        return cells.stream().toArray();
    }

    /** For each list that the formulas need, whether a line lacks it. */
    private Map<String, IntPredicate> gaps(Collection<String> texts, boolean rightSide) {
        Map<String, IntPredicate> gaps = new LinkedHashMap<>();
        List<String> needed = new ArrayList<>(names.columnsIn(texts, rightSide));
        List<List<String>> keys = new ArrayList<>(names.groupingsIn(texts));
        if (rightSide && names.time != null) {
            needed.add(names.time);
            keys.addAll(names.by.isEmpty() ? List.of() : List.of(names.by));
        }
        for (String name : needed) {
            double[] values = numbers(name);
            gaps.put(name, line -> Double.isNaN(values[line]));
        }
        for (List<String> key : keys) {
            int[] codes = lists.labelled(key).codes();
            gaps.put(String.join(", ", key), line -> codes[line] < 0);
        }
        return gaps;
    }

    /** Adds the grouping, of the labels that have a cell, and gives each line's label. */
    private int[] labels(List<String> key, int[] cells) {
        FitLists.Labelled all = lists.labelled(key);
        int[] places = new int[all.labels().size()];
        Arrays.fill(places, -1);
        List<String> kept = new ArrayList<>();
        for (int cell : cells) {
            int code = all.codes()[line(cell)];
            if (code >= 0 && places[code] < 0) {
                places[code] = kept.size();
                kept.add(all.labels().get(code));
            }
        }
        groupings.add(new FitTerms.Grouping(key, kept));
        Set<String> folded = new HashSet<>();
        kept.stream()
                .filter(label -> !folded.add(label.toLowerCase(Locale.ROOT)))
                .findFirst()
                .ifPresent(label -> warn("%s is a group of its own, though another differs from it only in letter case."
                        .formatted(Wording.show(label))));
        // Only an equation that ignores this grouping has cells without a label, so any label serves there.
        return Arrays.stream(all.codes())
                .map(code -> code < 0 ? 0 : Math.max(0, places[code]))
                .toArray();
    }

    private int line(int cell) {
        return cell / formulas.equations.size();
    }

    private int[] inOrder(int[] cells, int[][] labels, List<List<String>> keys) {
        if (keys.isEmpty() && names.time == null) {
            return cells;
        }
        Comparator<Integer> order = Comparator.comparingInt(cell -> keys.isEmpty() ? 0 : labels[0][line(cell)]);
        if (names.time != null) {
            int[] series = names.by.isEmpty() ? new int[lines] : labels[grouping(names.by)];
            order = order.thenComparingInt(cell -> series[line(cell)])
                    .thenComparingDouble(cell -> numbers[0][line(cell)]);
        }
        return Arrays.stream(cells)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Observations observations(int[] cells, int[][] labels) {
        int[] taken = Arrays.stream(cells).map(this::line).toArray();
        boolean asGiven = taken.length == lines && IntStream.range(0, lines).allMatch(row -> taken[row] == row);
        byte[] equations = new byte[cells.length];
        for (int row = 0; row < cells.length; row++) {
            equations[row] = (byte) (cells[row] % formulas.equations.size());
        }
        return new Observations(
                Arrays.stream(numbers)
                        .map(column -> asGiven
                                ? column
                                : Arrays.stream(taken)
                                        .mapToDouble(line -> column[line])
                                        .toArray())
                        .toArray(double[][]::new),
                Arrays.stream(labels)
                        .map(column ->
                                Arrays.stream(taken).map(line -> column[line]).toArray())
                        .toArray(int[][]::new),
                Arrays.stream(taken).map(line -> line + 1).toArray(),
                equations,
                new double[0],
                new double[0]);
    }

    private void warn(String text) {
        warnings.add(new Warning(Warning.Type.INPUT, text));
    }
}
