package dev.extrema.engine.algorithm.single.internal.linear;

import dev.extrema.engine.algorithm.single.internal.scip.LinearProgram;
import dev.extrema.engine.algorithm.single.internal.scip.LinearProgram.Row;
import dev.extrema.engine.calculus.internal.Graph;
import dev.extrema.engine.calculus.internal.GraphPass;
import dev.extrema.engine.calculus.internal.Relation;
import dev.extrema.engine.search.internal.Axis;
import dev.extrema.engine.search.internal.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem whose formulas are linear, as a program. A row's weights are its formula's slopes, so whatever the graph has
 * written out (definitions, sums, data) is understood.
 *
 * <p>Column i is the user's number i, counted in steps if it has a step. After those come the switches: one for each
 * value of a choice, and one for the side on which a {@code !=} is met.
 */
final class LinearModel {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double CANCELLED = 1e-15;

    /** The most steps that a {@code !=} may span and be given a switch. */
    private static final double WIDEST_SWITCHED = 1e6;

    final LinearProgram program;

    /** The minimised objective where every column is 0. */
    final double constant;

    /** The constraints with {@code !=} that the program lacks: the sum must differ from the row's bounds. */
    final List<Row> unequal = new ArrayList<>();

    /** False where a formula divides by 0, say, and so has no value anywhere. */
    boolean finite = true;

    private final Structure structure;
    private final GraphPass pass;
    private final double[] origins;
    private final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] whole;
    private final double[] slopes;
    private final List<Row> rows = new ArrayList<>();

    /** Each switch's position, given the columns before the switches. */
    private final List<ToDoubleFunction<double[]>> switches = new ArrayList<>();

    /** @param checkStop called after each row, and may throw */
    LinearModel(Structure structure, Runnable checkStop) {
        this.structure = structure;
        int size = structure.size();
        origins = new double[size];
        steps = new double[size];
        lower = new double[size];
        upper = new double[size];
        whole = new boolean[size];
        slopes = new double[size];
        IntStream.range(0, size).forEach(this::addColumn);
        Graph graph = Objects.requireNonNull(structure.graph());
        pass = new GraphPass(graph);
        pass.compute(origins);
        for (int i = 0; i < graph.constraints(); i++) {
            addConstraint(graph.row(graph.objectives() + i), graph.relation(i));
            checkStop.run();
        }
        constant = structure.sign() * pass.value(graph.row(0));
        finite &= Double.isFinite(constant);
        pass.gradient(graph.row(0), slopes);
        int columns = size + switches.size();
        double[] costs = new double[columns];
        double[] most = Arrays.copyOf(upper, columns);
        boolean[] wholeColumns = Arrays.copyOf(whole, columns);
        Arrays.setAll(costs, j -> j < size ? structure.sign() * slopes[j] * steps[j] : 0);
        Arrays.fill(most, size, columns, 1);
        Arrays.fill(wholeColumns, size, columns, true);
        program = new LinearProgram(costs, Arrays.copyOf(lower, columns), most, wholeColumns, rows);
    }

    double[] values(double[] columns) {
        return IntStream.range(0, origins.length)
                .mapToDouble(j -> structure.axis(j).nearest(origins[j] + steps[j] * columns[j]))
                .toArray();
    }

    double[] columns(double[] values) {
        double[] columns = new double[program.columns()];
        for (int j = 0; j < columns.length; j++) {
            if (j >= values.length) {
                columns[j] = switches.get(j - values.length).applyAsDouble(columns);
            } else {
                columns[j] = whole[j] ? Math.rint((values[j] - origins[j]) / steps[j]) : values[j] - origins[j];
            }
        }
        return columns;
    }

    private void addColumn(int j) {
        Axis axis = structure.axis(j);
        double[] choices = axis.choices();
        boolean stepped = axis.step() > 0;
        double nearZero = axis.nearest(0);
        origins[j] = axis.pinned() || (stepped && nearZero % axis.step() != 0) ? nearZero : 0;
        steps[j] = stepped ? axis.step() : 1;
        whole[j] = stepped || (axis.discrete() && Arrays.stream(choices).allMatch(value -> value == Math.rint(value)));
        lower[j] = stepped ? Math.rint((axis.min() - origins[j]) / steps[j]) : axis.min() - origins[j];
        upper[j] = stepped ? Math.rint((axis.max() - origins[j]) / steps[j]) : axis.max() - origins[j];
        if (choices.length > 1) {
            int[] picks = Arrays.stream(choices)
                    .mapToInt(value -> addSwitch(columns -> columns[j] == value ? 1 : 0))
                    .toArray();
            rows.add(new Row(picks, Arrays.stream(choices).map(value -> 1).toArray(), 1, 1, false));
            rows.add(nonZero(picks, choices).between(0, 0).plus(j, -1));
        }
    }

    private int addSwitch(ToDoubleFunction<double[]> position) {
        switches.add(position);
        return origins.length + switches.size() - 1;
    }

    private void addConstraint(int node, Relation relation) {
        Graph graph = pass.graph();
        // These two are not the plain difference of their sides.
        boolean bySides = (relation.strict() || relation == Relation.UNEQUAL) && graph.operation(node) != null;
        double limit = bySides ? pass.value(graph.right(node)) - pass.value(graph.left(node)) : -pass.value(node);
        double size = bySides ? pass.size(graph.right(node)) + pass.size(graph.left(node)) : pass.size(node);
        finite &= Double.isFinite(limit);
        limit = Math.abs(limit) <= CANCELLED * size ? 0 : limit;
        pass.weigh(bySides ? graph.left(node) : node, 1);
        pass.weigh(bySides ? graph.right(node) : node, bySides ? -1 : 0);
        pass.gradient(slopes);
        Arrays.setAll(slopes, j -> lower[j] == upper[j] && lower[j] == 0 ? 0 : slopes[j] * steps[j]);
        Row sum = nonZero(IntStream.range(0, slopes.length).toArray(), slopes);
        if (bySides && relation == Relation.UNEQUAL) {
            addUnequal(sum.between(limit, limit));
        } else {
            // A hair inside the user's tolerance, since the referee allows nothing for rounding there.
            double band = Double.isNaN(structure.givenTolerance()) ? 0 : structure.givenTolerance() * (1 - 1e-9);
            Row row = relation == Relation.EQUAL
                    ? sum.between(limit - band, limit + band)
                    : new Row(sum.columns(), sum.weights(), -NONE, limit, bySides);
            rows.add(WholeRows.rewrite(row, whole));
        }
    }

    /** A switch says on which side the sum lies, and lifts the other side's bound out of its reach. */
    private void addUnequal(Row row) {
        List<Row> sides = Splitting.sides(row, whole);
        Row below = sides.get(0);
        Row above = sides.get(1);
        if (below.strict() || most(below) + most(above) > WIDEST_SWITCHED) {
            unequal.add(row);
        } else if (most(below) > below.upper() && most(above) > above.upper()) {
            int isAbove = addSwitch(columns -> below.sumAt(columns) > below.upper() ? 1 : 0);
            rows.add(below.plus(isAbove, below.upper() - most(below)));
            rows.add(above.between(-NONE, most(above)).plus(isAbove, most(above) - above.upper()));
        }
    }

    private double most(Row row) {
        return IntStream.range(0, row.columns().length)
                .mapToDouble(k -> row.weights()[k] * (row.weights()[k] > 0 ? upper : lower)[row.columns()[k]])
                .sum();
    }

    private static Row nonZero(int[] columns, double[] weights) {
        int[] kept =
                IntStream.range(0, columns.length).filter(k -> weights[k] != 0).toArray();
        return new Row(
                Arrays.stream(kept).map(k -> columns[k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> weights[k]).toArray(),
                -NONE,
                NONE,
                false);
    }
}
