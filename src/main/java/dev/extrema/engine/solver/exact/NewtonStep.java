package dev.extrema.engine.solver.exact;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.solver.scaling.Scaling;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Column;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves a solution that meets its rows only within SCIP's tolerance onto them: one step of successive linear programming
 * (R. E. Griffith and R. A. Stewart, Management Science 7, 1961). The simplex method does not mind rows that depend on each
 * other or leave no interior, as fixed switches do, and on which a descent stalls.
 */
final class NewtonStep {
    /** Curved inequalities keep clear by so many squares of the reach, which covers what their tangents miss. */
    private static final double CURVATURE = 100;

    private NewtonStep() {}

    /**
     * @param fixed a program whose whole columns are fixed
     * @param reach how far each column may move, as a share of its size. The step is solved for in this unit, so the
     *     solver's tolerance shrinks by the same factor
     * @return the columns after the step; null if none is within reach
     */
    static double @Nullable [] from(SolverSession session, Minlp fixed, double[] columns, double reach) {
        Scaling scaling = new Scaling(fixed, columns);
        double[] at = scaling.scaled(columns);
        Minlp steps = scaling.usable() ? linearised(scaling.program, at, reach) : null;
        double[] step = steps == null
                ? null
                : session.solve(steps, true, SolverSession.USUAL, Effort.OF_A_CHECK)
                        .values();
        if (step == null) {
            return null;
        }
        for (int j = 0; j < at.length; j++) {
            at[j] += reach * step[j];
        }
        return scaling.values(at);
    }

    /** Null if a curve has no value there. */
    private static @Nullable Minlp linearised(Minlp program, double[] at, double reach) {
        List<Column> steps = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (int j = 0; j < at.length; j++) {
            Column column = program.column(j);
            Curve curve = column.curve();
            if (!Double.isFinite(at[j])) {
                return null;
            } else if (curve == null) {
                double most = Math.max(1, Math.abs(at[j]));
                steps.add(new Column(
                        Math.max(-most, (column.lower() - at[j]) / reach),
                        Math.min(most, (column.upper() - at[j]) / reach),
                        false,
                        null));
            } else {
                steps.add(new Column(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, null));
                rows.add(Row.of(0, tangent(curve, at).minus(Sum.ofColumn(j)), 0));
            }
        }
        for (Row row : program.rows()) {
            double sum = row.sum().at(at);
            double room = row.lower() == row.upper() || program.linear(row.sum()) ? 0 : CURVATURE * reach;
            rows.add(Row.of((row.lower() - sum) / reach + room, row.sum(), (row.upper() - sum) / reach - room));
        }
        return new Minlp(steps, rows, program.cost());
    }

    /** A root is upright at 0, where a steep tangent keeps its argument in place. */
    private static Sum tangent(Curve curve, double[] at) {
        double derivative = curve.derivative(at);
        Sum change = curve.a().times(Math.abs(derivative) < 1e6 ? derivative : Math.copySign(1e6, derivative));
        return (curve.form() == Form.PRODUCT
                        ? change.plus(curve.b().times(curve.a().at(at)))
                        : change)
                .withoutConstant();
    }
}
