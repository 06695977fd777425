package dev.extrema.engine.solver.mixed;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constraints of a model that are linear, such as on/off links and limits on a count. What they imply is worked out
 * with no evaluation: M. W. P. Savelsbergh, "Preprocessing and probing techniques for mixed integer programming
 * problems", ORSA Journal on Computing 6, 1994.
 */
final class LinearRules {
    /** The share of a row's terms by which it may miss, so that rounding never rules a point out. */
    static final double LENIENCE = 1e-9;

    /** A real's bound must gain this share of its range to be changed, or two rows could push it on without end. */
    private static final double WORTHWHILE = 0.02;

    private static final int MOST_VISITS_A_ROW = 10;

    final List<Row> rows = new ArrayList<>();

    /** For each variable, the rows that it is in and its weights there. */
    final int[][] rowsOf;

    final double[][] weightsOf;

    /** The variables that the objective or another constraint uses. */
    final BitSet usedElsewhere;

    private final Structure structure;
    private final BitSet pending = new BitSet();

    /** @param checkStop called after each row, and may throw */
    LinearRules(Structure structure, Graph graph, Runnable checkStop) {
        this.structure = structure;
        int size = structure.size();
        BitSet curved =
                Linearity.nonlinear(graph, j -> j >= size || !structure.axis(j).pinned());
        BitSet others = new BitSet();
        others.set(graph.row(0));
        GraphPass pass = new GraphPass(graph);
        pass.compute(IntStream.range(0, size)
                .mapToDouble(j -> structure.axis(j).pinned() ? structure.axis(j).min() : 0)
                .toArray());
        double[] gradient = new double[size];
        for (int i = 0; i < graph.constraints(); i++) {
            int node = graph.constraint(i);
            if (curved.get(node) || !Double.isFinite(pass.value(node))) {
                others.set(node);
            } else {
                pass.gradient(node, gradient);
                addRow(gradient, -pass.value(node), graph.relation(i));
                checkStop.run();
            }
        }
        usedElsewhere = Linearity.upstreamOf(graph, others);
        int[] counts = new int[size];
        rows.forEach(row -> Arrays.stream(row.sum().columns()).forEach(j -> counts[j]++));
        rowsOf = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        weightsOf = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            for (int k = 0; k < row.sum().columns().length; k++) {
                int j = row.sum().columns()[k];
                rowsOf[j][--counts[j]] = i;
                weightsOf[j][counts[j]] = row.sum().weights()[k];
            }
        }
    }

    private void addRow(double[] gradient, double limit, Relation relation) {
        int[] columns = IntStream.range(0, gradient.length)
                .filter(j -> gradient[j] != 0 && !structure.axis(j).pinned())
                .toArray();
        double[] weights = Arrays.stream(columns).mapToDouble(j -> gradient[j]).toArray();
        Sum sum = new Sum(columns, weights, 0);
        double band = Double.isNaN(structure.givenTolerance()) ? 0 : structure.givenTolerance();
        if (columns.length > 0) {
            rows.add(
                    relation == Relation.EQUAL
                            ? Row.of(limit - band, sum, limit + band)
                            : Row.of(Double.NEGATIVE_INFINITY, sum, limit));
        }
    }

    /** The variables' bounds as the rows narrow them; as declared if the rows allow nothing. */
    Bounds implied() {
        Bounds bounds = Bounds.declared(structure);
        return narrow(bounds) ? bounds : Bounds.declared(structure);
    }

    /** Narrows the bounds to what the rows allow. False if they allow nothing. */
    boolean narrow(Bounds bounds) {
        pending.set(0, rows.size());
        return narrowPending(bounds);
    }

    /** The same, where only this variable's bounds have changed since they were last narrowed. */
    boolean narrowAfter(Bounds bounds, int changed) {
        pending.clear();
        wake(changed);
        return narrowPending(bounds);
    }

    private void wake(int j) {
        for (int row : rowsOf[j]) {
            pending.set(row);
        }
    }

    private boolean narrowPending(Bounds bounds) {
        int next = 0;
        for (int visits = 0; !pending.isEmpty() && visits < MOST_VISITS_A_ROW * rows.size(); visits++) {
            next = Math.max(pending.nextSetBit(next), pending.nextSetBit(0));
            Row row = rows.get(next);
            if (!narrow(bounds, row, 1, row.upper()) || !narrow(bounds, row, -1, -row.lower())) {
                return false;
            }
            pending.clear(next);
        }
        return true;
    }

    /** By one side of a row: its sum times the sign is at most the limit. */
    private boolean narrow(Bounds bounds, Row row, int sign, double limit) {
        if (limit == Double.POSITIVE_INFINITY) {
            return true;
        }
        int[] columns = row.sum().columns();
        double least = 0;
        double size = Math.abs(limit);
        int endless = 0;
        for (int k = 0; k < columns.length; k++) {
            double term = leastTerm(bounds, columns[k], sign * row.sum().weights()[k]);
            endless += Double.isInfinite(term) ? 1 : 0;
            least += Double.isInfinite(term) ? 0 : term;
            size += Double.isInfinite(term) ? 0 : Math.abs(term);
        }
        if (endless == 0 && least > limit + LENIENCE * size) {
            return false;
        }
        for (int k = 0; k < columns.length && endless < 2; k++) {
            int j = columns[k];
            double weight = sign * row.sum().weights()[k];
            double term = leastTerm(bounds, j, weight);
            if (bounds.free(j) && (endless == 0 || Double.isInfinite(term))) {
                double room = limit - least + (endless == 0 ? term : 0);
                double lenience = structure.axis(j).discrete() ? LENIENCE * size : 0;
                cut(bounds, j, (room + lenience) / weight, weight > 0);
            }
        }
        return true;
    }

    private static double leastTerm(Bounds bounds, int j, double weight) {
        double end = weight > 0 ? bounds.lower()[j] : bounds.upper()[j];
        return Math.abs(end) >= Axis.OPEN_FROM && bounds.free(j) ? Double.NEGATIVE_INFINITY : weight * end;
    }

    private void cut(Bounds bounds, int j, double at, boolean fromAbove) {
        double[] side = fromAbove ? bounds.upper() : bounds.lower();
        if (fromAbove ? at >= side[j] : at <= side[j]) {
            return;
        }
        Axis axis = structure.axis(j);
        double end =
                bounds.clamp(j, !axis.discrete() ? at : fromAbove ? Levels.atMost(axis, at) : Levels.atLeast(axis, at));
        double least = axis.discrete() ? 0 : WORTHWHILE * (bounds.upper()[j] - bounds.lower()[j]);
        if (Math.abs(end - side[j]) > least || Double.isInfinite(side[j])) {
            side[j] = end;
            wake(j);
        }
    }

    /** How far a variable can move in one direction, 1 or -1, with the others held and no row broken. */
    double room(int j, int direction, double[] sums) {
        double room = Double.POSITIVE_INFINITY;
        for (int k = 0; k < rowsOf[j].length; k++) {
            Row row = rows.get(rowsOf[j][k]);
            double rate = direction * weightsOf[j][k];
            room = Math.min(room, ((rate > 0 ? row.upper() : row.lower()) - sums[rowsOf[j][k]]) / rate);
        }
        return Math.max(0, room);
    }

    /** Gives a variable another value, and keeps the rows' sums in step. */
    void move(double[] values, double[] sums, int j, double value) {
        for (int k = 0; k < rowsOf[j].length; k++) {
            sums[rowsOf[j][k]] += weightsOf[j][k] * (value - values[j]);
        }
        values[j] = value;
    }
}
