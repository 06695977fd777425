package dev.extrema.engine.fit;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.fit.model.FitResiduals;
import dev.extrema.engine.fit.model.Observations;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Recorder;
import dev.extrema.engine.search.RunView;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its data, as a problem that any algorithm can solve and as the recorder that reports on it.
 *
 * @param space the parameters
 * @param limits a graph of the parameters, with their constraints
 */
public record Fit(FitModel model, Space space, Graph limits, List<Constraint> constraints, FitTerms terms)
        implements Recorder.Factory {

    public Fit {
        space = space.withConditionsOf(limits);
    }

    /** The residuals that the problem offers, from which an algorithm that knows fits gets the rest. */
    public static final class Offer extends FitResiduals {
        private final Fit fit;

        private Offer(Fit fit) {
            super(fit.model);
            this.fit = fit;
        }

        public Fit fit() {
            return fit;
        }
    }

    /** @param tolerance of equalities, if the user gave one; else NaN */
    public Problem problem(double tolerance) {
        return Problem.of(space, List.of(Objective.minimize("loss")), seed -> evaluator(tolerance))
                .constraints(constraints)
                .equalityTolerance(Double.isNaN(tolerance) ? 0 : tolerance)
                .residuals(() -> new Offer(this))
                .operations(model.operations())
                .build();
    }

    /** The referee sees no formulas here, so a constraint that holds to within its rounding is given as 0. */
    private Evaluator evaluator(double tolerance) {
        FitResiduals rows = new FitResiduals(model);
        Observations data = model.rows();
        double[] residuals = new double[model.count()];
        int freedom = model.count() - space.dimension();
        GraphPass pass = new GraphPass(limits);
        Tolerances tolerances = new Tolerances(pass, space, tolerance);
        double[] misses = new double[limits.constraints()];
        return (values, objectives, excesses) -> {
            boolean valid = rows.visit(values, false, (row, fitted, partials) -> {
                residuals[row] = model.loss().residual(fitted, data.observed()[row], data.scale(row));
                return model.loss().allows(fitted, data.observed()[row]);
            });
            objectives[0] = valid ? model.loss().of(residuals, freedom) : Double.NaN;
            pass.computeConstraints(values);
            Arrays.setAll(excesses, i -> pass.value(limits.constraint(i)));
            tolerances.violation(values, excesses, misses);
            for (int i = 0; i < misses.length; i++) {
                if (limits.equality(i)) {
                    excesses[i] = misses[i] == 0 && Double.isNaN(tolerance) ? 0 * excesses[i] + 0.0 : excesses[i];
                } else {
                    excesses[i] = misses[i] == 0 ? Math.min(0, excesses[i]) : misses[i];
                }
            }
        };
    }

    /** The numbers of a solution's variables, in order. */
    public double[] valuesOf(Map<String, Object> variables) {
        return space.variables().stream()
                .flatMapToDouble(variable -> numbers(variables.get(variable.name())))
                .toArray();
    }

    private static DoubleStream numbers(@Nullable Object value) {
        if (value instanceof Map<?, ?> byLabel) {
            return byLabel.values().stream().flatMapToDouble(Fit::numbers);
        }
        return value instanceof List<?> items
                ? items.stream().flatMapToDouble(Fit::numbers)
                : DoubleStream.of(value instanceof Number number ? number.doubleValue() : Double.NaN);
    }

    @Override
    public Recorder watch(RunView run) {
        return new FitRecorder(run, this);
    }
}
