package dev.extrema.engine.fit.start;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What a model's nodes come to over the rows of one equation, and where the data are least well explained. For one thread. */
final class DataScales {
    private final FitModel all;
    private final FitModel model;
    private final Graph graph;
    private final GraphPass pass;
    private final Rng random;
    private final int[] probes;
    private final BitSet[] byColumn;
    private final double[] observed;
    private final Map<Integer, double[]> rhythms = new HashMap<>();
    private final Map<Integer, double[]> rhythmsLeft = new HashMap<>();
    private final double[] surprise;
    private double[] left;
    private double[] best = {};

    /** @param model a sample of all the rows, or all of them */
    DataScales(FitModel all, FitModel model, Rng random) {
        this.all = all;
        this.model = model;
        this.random = random;
        graph = model.curves();
        pass = new GraphPass(graph);
        probes = model.rows().probes();
        byColumn = new BitSet[model.rows().columns().length];
        Arrays.setAll(byColumn, c -> graph.dependingOn(input -> input == model.columnInput(c)));
        observed = model.rows().observed();
        double median = Arrays.stream(observed).sorted().toArray()[observed.length / 2];
        surprise = Arrays.stream(observed).map(value -> value - median).toArray();
        left = surprise;
    }

    /** From now on, rows and rhythms are also drawn by what these values leave unexplained. */
    void explainedBy(double[] values) {
        best = values.clone();
        left = residuals(model, best);
        rhythmsLeft.clear();
    }

    private static double[] residuals(FitModel rows, double[] values) {
        double[] residuals = rows.fitted(values);
        double[] observed = rows.rows().observed();
        Arrays.setAll(residuals, row -> observed[row] - residuals[row]);
        return residuals;
    }

    int rows() {
        return model.count();
    }

    double observed(int row) {
        return observed[row];
    }

    double value(int node, double[] values, int row) {
        model.compute(pass, values, row);
        return pass.value(node);
    }

    /** About the least and the greatest value of a node over the rows. */
    double[] range(int node, double[] values) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int row : probes) {
            double value = value(node, values, row);
            if (Double.isFinite(value)) {
                range[0] = Math.min(range[0], value);
                range[1] = Math.max(range[1], value);
            }
        }
        return range;
    }

    /** The winner of a tournament of random size, so that a narrow peak is often met, and any row sometimes. */
    int strikingRow() {
        double[] by = random.coin() ? left : surprise;
        double side = random.index(3) - 1;
        int winner = random.index(rows());
        for (double entrants = StrictMath.pow(rows(), random.uniform()); entrants >= 2; entrants--) {
            int row = random.index(rows());
            winner = (side == 0 ? Math.abs(by[row]) > Math.abs(by[winner]) : side * by[row] > side * by[winner])
                    ? row
                    : winner;
        }
        return winner;
    }

    /** How many cycles a wave with this argument might make over the data. */
    double cycles(int argument) {
        int[] columns = IntStream.range(0, byColumn.length)
                .filter(c -> byColumn[c].get(argument))
                .toArray();
        if (columns.length > 0 && random.chance(0.6)) {
            double[] peaks = rhythms(columns[random.index(columns.length)], best.length > 0 && random.coin());
            if (peaks.length > 0) {
                return peaks[(int) StrictMath.pow(peaks.length + 1, random.uniform()) - 1];
            }
        }
        return 0.1 * StrictMath.pow(5.0 * rows(), random.uniform());
    }

    private double[] rhythms(int column, boolean ofResiduals) {
        double[] x = all.rows().columns()[column];
        return ofResiduals
                ? rhythmsLeft.computeIfAbsent(column, c -> Periodogram.strongest(x, residuals(all, best)))
                : rhythms.computeIfAbsent(
                        column, c -> Periodogram.strongest(x, all.rows().observed()));
    }
}
