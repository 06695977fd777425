package dev.extrema.engine.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.FitResiduals;
import dev.extrema.engine.fit.model.JacobianBlocks;
import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.linalg.BlockQr;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Residuals;
import dev.extrema.engine.search.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * How well the data determine a fit's parameters, from its linear model at some values. For counts that is the expected
 * information, which no scatter rescales.
 */
final class FitStatistics {
    static final double NORMAL_QUANTILE = 1.959963984540054;

    /** A constraint this near its limit, as a share of its terms and of how far noise moves it, binds. */
    private static final double BINDS = 1e-9;

    /** A count with a smaller variance is as good as certain. */
    private static final double CERTAIN = 1e-6;

    final Fit fit;
    final double[] values;
    final double[] residuals;

    /** The sum of the squared residuals, and that of the misses over their deviations. They differ only for counts. */
    final double squares;

    final double pearson;
    final double totalSquares;
    final BlockQr jacobian;
    final BitSet onBound = new BitSet();

    /** Those that lie where a condition in the constraints changes, as one that a count has set to 0 does. */
    final BitSet onBreakpoint = new BitSet();

    /** Those that rest on rows whose counts the model makes certain, as a background of 0 does. A linear model says nothing there. */
    final BitSet onEdge = new BitSet();

    /** The names of the inequalities that hold the fit back. */
    final List<String> binding = new ArrayList<>();

    final ParameterCovariance covariance;
    final int freedom;

    /** The size of a residual as it bears on the standard errors, and how many of those make a 95% margin. */
    final double noise;

    final double quantile;

    private final BitSet fixed = new BitSet();

    FitStatistics(Fit fit, double[] values) {
        this.fit = fit;
        this.values = values;
        FitModel model = fit.model();
        Observations rows = model.rows();
        Loss loss = model.loss();
        residuals = new double[model.count()];
        double[] misses = new double[residuals.length];
        double[][] columns = new double[model.slots().size()][residuals.length];
        double[] fromEdge = new double[values.length];
        new FitResiduals(model).visit(values, true, (row, fitted, bySlot) -> {
            double deviation = loss.deviation(fitted, rows.scale(row));
            residuals[row] = loss.residual(fitted, rows.observed()[row], rows.scale(row));
            misses[row] = deviation > 0 ? (fitted - rows.observed()[row]) / deviation : 0;
            Residuals.store(bySlot, 1 / deviation, columns, row);
            boolean certain =
                    loss.ofCounts() && deviation * rows.scale(row) < Math.sqrt(CERTAIN) && Math.abs(misses[row]) < 1;
            for (int k = 0; k < columns.length && certain; k++) {
                double derivative =
                        Math.abs(bySlot[k]) < Residuals.TOO_STEEP ? bySlot[k] / Math.max(deviation, 1e-50) : 0;
                fromEdge[model.slots().get(k).parameter(rows, row)] += derivative * derivative;
            }
            return true;
        });
        squares = Loss.SQUARES.of(residuals, 0);
        pearson = Loss.SQUARES.of(misses, 0);
        totalSquares = model.totalSquares();
        jacobian = new BlockQr(values.length, new JacobianBlocks(model).reduce(columns, misses));
        fit.space().breakpoints().stream()
                .filter(point -> point.terms().isEmpty()
                        && Math.abs(values[point.variable()] - point.offset()) <= Math.ulp(point.offset()))
                .forEach(point -> onBreakpoint.set(point.variable()));
        for (int j = 0; j < values.length; j++) {
            Axis axis = fit.space().axis(j);
            onBound.set(
                    j, !axis.pinned() && !onBreakpoint.get(j) && (values[j] <= axis.min() || values[j] >= axis.max()));
            onEdge.set(j, axis.real() && !onBound.get(j) && fromEdge[j] > jacobian.length(j) * jacobian.length(j) / 2);
            fixed.set(j, onBound.get(j) || onEdge.get(j) || onBreakpoint.get(j) || !axis.real());
        }
        covariance = new ParameterCovariance(jacobian, fixed, normals(), model.jacobianAccuracy());
        freedom = model.count() - covariance.rank();
        boolean known = loss.ofCounts() || fit.terms().absolute();
        noise = known ? 1 : freedom > 0 ? loss.noise(residuals, freedom) : Double.NaN;
        quantile = known
                ? NORMAL_QUANTILE
                : freedom > 0 ? new TDistribution(null, freedom).inverseCumulativeProbability(0.975) : Double.NaN;
    }

    /** The gradients of the constraints that bind. */
    private List<double[]> normals() {
        List<double[]> normals = new ArrayList<>();
        GraphPass pass = new GraphPass(fit.limits());
        pass.computeConstraints(values);
        for (int i = 0; i < fit.constraints().size(); i++) {
            int node = fit.limits().constraint(i);
            double[] normal = new double[values.length];
            pass.gradient(node, normal);
            double play = Math.sqrt(squares)
                    * IntStream.range(0, values.length)
                            .filter(j -> jacobian.length(j) > 0)
                            .mapToDouble(j -> Math.abs(normal[j]) / jacobian.length(j))
                            .sum();
            boolean binds = fit.limits().equality(i) || Math.abs(pass.value(node)) <= BINDS * (pass.size(node) + play);
            if (binds && Arrays.stream(normal).anyMatch(derivative -> derivative != 0)) {
                normals.add(normal);
                if (!fit.limits().equality(i)) {
                    binding.add(fit.constraints().get(i).name());
                }
            }
        }
        return normals;
    }

    /** NaN where there is none. A parameter that constraints determine has next to no variance. */
    double error(int j) {
        boolean none = fixed.get(j) || covariance.undetermined(j) || covariance.inflation(j) < 1e-24;
        return none ? Double.NaN : noise * covariance.error(j);
    }

    /** The share of the scatter about a constant that the model explains. */
    double explained() {
        return 1 - squares / totalSquares;
    }

    /** For noise of size 1, the variance of a row's fitted value; NaN if it moves with a parameter that moved no data. */
    double variance(FitModel model, int row, double[] bySlot) {
        int[] parameters = model.slots().stream()
                .mapToInt(slot -> slot.parameter(model.rows(), row))
                .toArray();
        double[] finite = new double[parameters.length];
        for (int k = 0; k < parameters.length; k++) {
            finite[k] = Math.abs(bySlot[k]) < Residuals.TOO_STEEP ? bySlot[k] : 0;
            if (finite[k] != 0 && jacobian.length(parameters[k]) == 0 && !fixed.get(parameters[k])) {
                return Double.NaN;
            }
        }
        return covariance.variance(parameters, finite);
    }
}
