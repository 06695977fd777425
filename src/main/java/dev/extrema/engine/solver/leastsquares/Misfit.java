package dev.extrema.engine.solver.leastsquares;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.FitResiduals;
import dev.extrema.engine.fit.model.JacobianBlocks;
import dev.extrema.engine.fit.model.Loss;
import dev.extrema.engine.linalg.BlockQr;
import dev.extrema.engine.model.Residuals;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loss of some residuals, and its linear model. Each pass over them spends one evaluation.
 *
 * <p>A robust loss is often lowest where the model puts a pole or a peak through a gross outlier and gives up the other
 * rows. So valleys are compared by their <i>score</i>: the loss with every residual cut off at a gross size.
 */
final class Misfit {
    /**
     * The loss at a point, and the weighted residuals and derivatives there.
     *
     * @param accuracy as a share, how far a term of a residual may be off
     */
    record Tangent(double[] values, double loss, BlockQr squares, double accuracy) {
        /** How far rounding, or the integrator, may have moved the loss. */
        double noise() {
            double terms = 0;
            for (int j = 0; j < values.length; j++) {
                terms += Math.abs(values[j]) * squares.length(j);
            }
            // The errors of different blocks lie in different rows.
            double error = accuracy * terms / Math.sqrt(squares.blocks().size());
            return Math.min(error * (error + Math.sqrt(loss)), Double.MAX_VALUE) + 4 * Math.ulp(loss);
        }
    }

    private static final int REWEIGHTINGS = 4;
    private static final double[] NONE = {};

    final Loss loss;
    final Passes passes;

    private final Residuals source;
    private final @Nullable FitResiduals fit;
    private final JacobianBlocks blocks;
    private final Unknowns unknowns;
    private final int freedom;
    private final double gross;
    private final double[] residuals;
    private final double[] factors;
    private final double[] offsets;
    private final double[][] columns;

    /** Both by slot, and empty but for the linear ones: their columns, and room for those with weights. */
    private final double[][] linearColumns;

    private final double[][] basis;

    /** For counts, whose residuals are linear in nothing: the least squares that set the linear variables. */
    private final @Nullable Misfit asSquares;

    Misfit(Passes passes, Residuals source, Unknowns unknowns) {
        this.passes = passes;
        this.source = source;
        this.unknowns = unknowns;
        fit = source instanceof FitResiduals rows ? rows : null;
        FitModel model = fit == null ? null : fit.model();
        blocks = new JacobianBlocks(model);
        loss = model == null ? Loss.SQUARES : model.loss();
        gross = model != null && loss.robust() ? model.grossResidual() : Double.POSITIVE_INFINITY;
        int rows = source.count();
        freedom = rows - unknowns.free().cardinality();
        residuals = new double[rows];
        factors = loss.robust() ? new double[rows] : NONE;
        offsets = new double[rows];
        columns = new double[model == null ? unknowns.size() : model.slots().size()][rows];
        linearColumns = new double[columns.length][];
        basis = new double[columns.length][];
        for (int slot = 0; slot < columns.length; slot++) {
            boolean linear = unknowns.linear().get(blocks.parameter(slot, 0)) && !loss.ofCounts();
            linearColumns[slot] = linear ? columns[slot] : NONE;
            basis[slot] = linear ? new double[rows] : NONE;
        }
        asSquares = fit == null || !loss.ofCounts() || unknowns.linear().isEmpty()
                ? null
                : new Misfit(passes, fit.of(fit.model().asSquares()), unknowns);
    }

    int rows() {
        return residuals.length;
    }

    /** Infinite where a residual has no value. */
    double at(double[] values) {
        return pass(values, null) ? lossOf(residuals) : Double.POSITIVE_INFINITY;
    }

    double score(double[] values) {
        return pass(values, null) ? scoreOfResiduals() : Double.POSITIVE_INFINITY;
    }

    /** Null where a residual has no value. */
    @Nullable
    Tangent tangent(double[] values, @Nullable ConstraintPenalty penalty) {
        double value = pass(values, columns) ? lossOf(residuals) : Double.POSITIVE_INFINITY;
        if (value == Double.POSITIVE_INFINITY) {
            return null;
        }
        if (loss.robust()) {
            loss.weigh(residuals, freedom, factors);
            Arrays.stream(columns).forEach(column -> weighted(column, column));
        }
        weighted(residuals, offsets);
        List<BlockQr.Block> reduced = blocks.reduce(columns, offsets);
        if (penalty != null) {
            value += penalty.append(values, reduced);
        }
        double accuracy = fit == null ? 2 * Math.ulp(1.0) : fit.accuracy();
        return Double.isFinite(value)
                ? new Tangent(values, value, new BlockQr(values.length, reduced), accuracy)
                : null;
    }

    /** Sets the linear variables to their best values for the others (variable projection), and gives the score. */
    double project(double[] values, double[] lower, double[] upper) {
        if (unknowns.linear().isEmpty()) {
            return score(values);
        } else if (asSquares != null) {
            return Double.isFinite(asSquares.project(values, lower, upper)) ? score(values) : Double.POSITIVE_INFINITY;
        }
        // From 0, since a stale value may be so large that the data are lost beside it.
        unknowns.linear().stream().forEach(j -> values[j] = Math.max(lower[j], Math.min(upper[j], 0)));
        if (!pass(values, linearColumns)) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(factors, 1);
        for (int round = 0; round < (loss.robust() ? REWEIGHTINGS : 1); round++) {
            if (round > 0) {
                loss.weigh(residuals, freedom, factors);
            }
            stepLinear(values, lower, upper);
        }
        return scoreOfResiduals();
    }

    private void stepLinear(double[] values, double[] lower, double[] upper) {
        double[] least = new double[values.length];
        double[] most = new double[values.length];
        Arrays.setAll(least, j -> lower[j] - values[j]);
        Arrays.setAll(most, j -> upper[j] - values[j]);
        for (int slot = 0; slot < basis.length; slot++) {
            weighted(linearColumns[slot], basis[slot]);
        }
        weighted(residuals, offsets);
        double[] step =
                new BlockQr(values.length, blocks.reduce(basis, offsets)).solve(new double[values.length], least, most);
        unknowns.linear().stream()
                .forEach(j -> values[j] = Math.max(lower[j], Math.min(upper[j], values[j] + step[j])));
        for (int slot = 0; slot < basis.length; slot++) {
            double[] column = linearColumns[slot];
            for (int i = 0; i < column.length; i++) {
                residuals[i] += step[blocks.parameter(slot, i)] * column[i];
            }
        }
    }

    private double scoreOfResiduals() {
        for (int i = 0; i < residuals.length && loss.robust(); i++) {
            residuals[i] = Math.min(gross, Math.abs(residuals[i]));
        }
        return lossOf(residuals);
    }

    private void weighted(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
        for (int i = 0; i < from.length && loss.robust(); i++) {
            to[i] *= factors[i];
        }
    }

    private double lossOf(double[] values) {
        double value = loss.of(values, freedom);
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    private boolean pass(double[] values, double @Nullable [][] jacobian) {
        passes.spend();
        long before = fit == null ? 0 : fit.work();
        boolean valid = source.compute(values, residuals, jacobian);
        passes.work += fit == null ? 0 : fit.work() - before;
        return valid;
    }
}
