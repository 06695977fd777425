package dev.extrema.engine.fit.model;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Residuals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes a model's rows. Their derivatives are by its slots, of which a row has few however many groups there are. For one thread. */
public class FitResiduals implements Residuals {
    /** The integrator's tolerance for what is reported, and that for a search, where the loss is still right to about 1e-4. */
    public static final double FINE = 1e-10;

    public static final double ROUGH = 1e-6;

    @FunctionalInterface
    public interface Visitor {
        /**
         * @param fitted NaN where the model has no value
         * @param bySlot begins with its derivative by each slot, if those were asked for; good until it returns
         * @return whether to go on
         */
        boolean visit(int row, double fitted, double[] bySlot);
    }

    private final FitModel model;
    private final GraphPass pass;
    private final @Nullable Trajectories states;
    private final double tolerance;
    private final Runnable checkStop;
    private final double[] gradient;
    private long visited;

    public FitResiduals(FitModel model) {
        this(model, FINE, () -> {});
    }

    /** @param checkStop called now and then while rate equations are integrated */
    public FitResiduals(FitModel model, double tolerance, Runnable checkStop) {
        this.model = model;
        this.tolerance = tolerance;
        this.checkStop = checkStop;
        pass = new GraphPass(model.curves());
        Rates rates = model.rates();
        states = rates == null ? null : new Trajectories(model, rates, tolerance, checkStop);
        gradient =
                new double[rates == null ? model.slots().size() : model.curves().inputs()];
    }

    public FitModel model() {
        return model;
    }

    /** Of another model, at the same tolerance. */
    public FitResiduals of(FitModel other) {
        return new FitResiduals(other, tolerance, checkStop);
    }

    /** As a share of a fitted value, about how far it may be off. */
    public double accuracy() {
        return states == null ? 2 * Math.ulp(1.0) : tolerance / 10;
    }

    /** About how many operations its rate equations have taken; 0 if it has none. */
    public long work() {
        return states == null ? 0 : visited * model.curves().nodes() + states.work();
    }

    /** False if the visitor stopped it. */
    public boolean visit(double[] parameters, boolean differentiate, Visitor visitor) {
        return visit(parameters, differentiate, differentiate, visitor);
    }

    private boolean visit(double[] parameters, boolean differentiate, boolean throughStates, Visitor visitor) {
        Graph curves = model.curves();
        Observations rows = model.rows();
        visited += (differentiate ? 3L : 1L) * rows.count();
        for (int row = 0; row < rows.count(); row++) {
            boolean valid = states == null || states.advanceTo(row, parameters, throughStates, pass);
            int node = curves.row(rows.equations()[row]);
            model.compute(pass, parameters, row);
            if (differentiate) {
                pass.gradient(node, gradient);
            }
            if (states != null && throughStates) {
                states.chain(gradient);
            }
            if (!visitor.visit(row, valid ? pass.value(node) : Double.NaN, gradient)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int count() {
        return model.count();
    }

    @Override
    public boolean compute(double[] values, double[] residuals, double @Nullable [][] jacobian) {
        Observations rows = model.rows();
        Loss loss = model.loss();
        boolean throughStates = jacobian != null
                && states != null
                && IntStream.range(0, jacobian.length).anyMatch(k -> jacobian[k].length > 0 && states.uses(k));
        return visit(values, jacobian != null, throughStates, (row, fitted, bySlot) -> {
            double observed = rows.observed()[row];
            residuals[row] = loss.residual(fitted, observed, rows.scale(row));
            if (jacobian != null) {
                Residuals.store(
                        bySlot, loss.derivative(fitted, observed, rows.scale(row), residuals[row]), jacobian, row);
            }
            return Double.isFinite(residuals[row]);
        });
    }

    /** Each row's residual; NaN in all if one has no value. */
    public double[] at(double[] values) {
        double[] residuals = new double[count()];
        if (!compute(values, residuals, null)) {
            Arrays.fill(residuals, Double.NaN);
        }
        return residuals;
    }
}
