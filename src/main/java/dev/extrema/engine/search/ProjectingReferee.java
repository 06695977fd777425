package dev.extrema.engine.search;

import dev.extrema.engine.model.ConstraintProjection;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Subgraph;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The further rule of formulas with exact equalities, or with conditions such as a count of zeros: each point is first
 * moved onto them, as no search would hit them by chance. So every algorithm keeps them, in fronts and among many optima too, and none sees a gradient.
 *
 * <p>Each Jacobian costs one evaluation. That of linear equalities is known beforehand, and free.
 */
final class ProjectingReferee extends Referee {
    private static final int MOST_STEPS = 30;

    /** The least that an open variable is expected to move, as a share of its typical size. */
    private static final double LEAST_MOVE = 0.1;

    private final ConstraintProjection projection;
    private final ConditionRepair conditions;
    private final boolean equalities;
    private final boolean linear;
    private final double[] values;
    private final double[] least;
    private final double[] most;

    ProjectingReferee(Plan plan, long seed, Signals signals, Runnable publishSnapshot) {
        super(plan, seed, signals, publishSnapshot);
        GraphPass pass = Objects.requireNonNull(keeper.pass);
        Graph graph = pass.graph();
        values = new double[space.size()];
        least = IntStream.range(0, values.length)
                .mapToDouble(i -> space.axis(i).decode(space.axis(i).lower()))
                .toArray();
        most = IntStream.range(0, values.length)
                .mapToDouble(i -> space.axis(i).decode(space.axis(i).upper()))
                .toArray();
        projection = new ConstraintProjection(pass, values.length);
        conditions = new ConditionRepair(space, pass);
        equalities = hasEqualities(plan.problem());
        BitSet movable = Subgraph.differentiable(graph, space.reals());
        BitSet curved = Linearity.nonlinear(graph, space.reals()::get);
        boolean straight = true;
        for (int i = 0; i < graph.constraints(); i++) {
            int node = graph.constraint(i);
            projection.chosen[i] = graph.equality(i) && movable.get(node);
            straight &= !projection.chosen[i] || !curved.get(node);
        }
        linear = straight;
    }

    static boolean suits(Problem problem) {
        return hasEqualities(problem)
                || (problem.graph() != null && !problem.space().breakpoints().isEmpty());
    }

    private static boolean hasEqualities(Problem problem) {
        Graph graph = problem.graph();
        if (graph == null
                || !problem.judgesByTerms()
                || problem.constraints().stream().noneMatch(Constraint::equality)) {
            return false;
        }
        BitSet movable = Subgraph.differentiable(graph, problem.space().reals());
        return IntStream.range(0, graph.constraints())
                .anyMatch(i -> graph.equality(i) && movable.get(graph.constraint(i)));
    }

    @Override
    double costOf(double[] x) {
        double cost = super.costOf(x);
        System.arraycopy(scratch.x, 0, x, 0, x.length);
        return cost;
    }

    @Override
    void measure(Point point) {
        checkBudget();
        space.decode(point.x, values);
        int repairs = conditions.repair(values);
        keeper.constraintProbes += repairs;
        int moves = repairs;
        if (equalities) {
            moves += project(true);
            moves += !space.breakpoints().isEmpty() && !projection.met() ? project(false) : 0;
        }
        for (int i = 0, j = 0; i < values.length && moves > 0; i++) {
            Axis axis = space.axis(i);
            if (axis.real()) {
                point.x[j] = space.encode(i, values);
            }
            j += axis.pinned() ? 0 : 1;
        }
        // A position may stand for a value one rounding to the wrong side of its breakpoint.
        keeper.scoreAs(point, repairs > 0 ? values : null);
    }

    /** @param holding whether the variables that rest on a breakpoint stay there, with those that it follows */
    private int project(boolean holding) {
        for (int i = 0; i < values.length; i++) {
            Axis axis = space.axis(i);
            double size = Math.abs(values[i]);
            projection.scales[i] = !axis.real()
                    ? 0
                    : axis.logarithmic() ? size : axis.open() ? size + LEAST_MOVE * axis.typical() : most[i] - least[i];
        }
        for (int k = 0; holding && k < space.breakpoints().size(); k++) {
            Breakpoint point = space.breakpoints().get(k);
            if (Math.abs(values[point.variable()] - point.at(values)) <= Math.ulp(point.at(values))) {
                projection.scales[point.variable()] = 0;
                point.terms().forEach(term -> projection.scales[term.variable()] = 0);
            }
        }
        int steps =
                projection.project(values, least, most, linear ? MOST_STEPS : Math.min(MOST_STEPS, remaining() - 1));
        if (linear) {
            keeper.constraintProbes += steps;
        } else {
            keeper.spend(steps);
        }
        return steps;
    }

    @Override
    public boolean projects() {
        return equalities;
    }
}
