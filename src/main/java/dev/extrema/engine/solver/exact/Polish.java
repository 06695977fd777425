package dev.extrema.engine.solver.exact;

import dev.extrema.engine.solver.nlp.ExactDescent;
import dev.extrema.engine.solver.nlp.SequentialQuadratic;
import dev.extrema.engine.solver.nlp.SmoothProgram;
import dev.extrema.engine.solver.scaling.Scaling;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * SQP on a program whose whole columns are fixed. SCIP has no local solver, and so stops where its cuts are good enough.
 * Unlike a descent on the formulas, this sees a condition as the row that it stands for, and a cap on an objective.
 */
final class Polish implements SmoothProgram {
    private static final int MOST_FREE = 200;
    private static final int MOST_ROWS = 600;
    private static final int MOST_ITERATIONS = 60;
    private static final double REACH = 1e4;

    private final SolverSession session;
    private final Minlp program;
    private final int[] free;
    private final double[] start;
    private final double[] at;
    private final double[] adjoints;

    /** The cost, then the sums that must be 0, then those that must not exceed it. */
    private final List<Sum> sums = new ArrayList<>();

    private final int equalities;

    private Polish(SolverSession session, Minlp program, double[] start) {
        this.session = session;
        this.program = program;
        this.start = start;
        at = start.clone();
        adjoints = new double[at.length];
        free = IntStream.range(0, at.length)
                .filter(j -> program.column(j).curve() == null
                        && program.column(j).lower() < program.column(j).upper())
                .toArray();
        sums.add(program.cost());
        program.rows().stream()
                .filter(row -> row.lower() == row.upper())
                .forEach(row -> sums.add(row.sum().plus(-row.upper())));
        equalities = sums.size() - 1;
        for (Row row : program.rows()) {
            if (row.lower() < row.upper() && Double.isFinite(row.upper())) {
                sums.add(row.sum().plus(-row.upper()));
            }
            if (row.lower() < row.upper() && Double.isFinite(row.lower())) {
                sums.add(row.sum().times(-1).plus(row.lower()));
            }
        }
    }

    /** The columns of a nearby minimum; the same as given where the program is too large for dense algebra. */
    static double[] of(SolverSession session, Minlp fixed, double[] columns) {
        Scaling scaling = new Scaling(fixed, columns);
        Polish polish = new Polish(session, scaling.program, scaling.scaled(columns));
        if (polish.free.length == 0 || polish.free.length > MOST_FREE || polish.sums.size() > MOST_ROWS) {
            return columns;
        }
        double[] offset = new double[polish.free.length];
        new SequentialQuadratic(polish, offset.length, polish.sums.size() - 1).minimize(offset, MOST_ITERATIONS);
        polish.place(offset);

        return scaling.values(polish.at);
    }

    @Override
    public double lower(int k) {
        return Math.max(-REACH, Math.min(0, program.column(free[k]).lower() - start[free[k]]));
    }

    @Override
    public double upper(int k) {
        return Math.min(REACH, Math.max(0, program.column(free[k]).upper() - start[free[k]]));
    }

    @Override
    public int equalities() {
        return equalities;
    }

    private void place(double[] x) {
        for (int k = 0; k < free.length; k++) {
            at[free[k]] = start[free[k]] + x[k];
        }
        program.complete(at);
    }

    @Override
    public boolean values(double[] x, double[] values) {
        place(x);
        Arrays.setAll(values, i -> sums.get(i).at(at));
        return Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e100);
    }

    @Override
    public void gradients(double[] x, double[] values, double[][] gradients) {
        place(x);
        session.search.checkStop();
        session.charge(
                10 + 1e-3 * ExactDescent.work(free.length, gradients.length) + 5e-3 * gradients.length * at.length);
        for (int i = 0; i < gradients.length; i++) {
            Arrays.fill(adjoints, 0);
            weigh(sums.get(i), 1);
            for (int j = at.length - 1; j >= 0; j--) {
                Curve curve = adjoints[j] == 0 ? null : program.column(j).curve();
                if (curve != null) {
                    weigh(curve.a(), adjoints[j] * curve.derivative(at));
                    weigh(curve.b(), adjoints[j] * curve.a().at(at));
                }
            }
            Arrays.setAll(
                    gradients[i],
                    k -> Double.isNaN(adjoints[free[k]]) ? 0 : Math.max(-1e12, Math.min(1e12, adjoints[free[k]])));
        }
    }

    private void weigh(Sum sum, double factor) {
        for (int k = 0; k < sum.length(); k++) {
            adjoints[sum.columns()[k]] += factor * sum.weights()[k];
        }
    }

    @Override
    public boolean sharpen() {
        return false;
    }
}
