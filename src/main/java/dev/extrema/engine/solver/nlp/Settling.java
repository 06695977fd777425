package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.model.ConstraintProjection;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.search.Tolerances;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the end of a descent exactly on the bounds and constraints that it has come close to. A descent stops just short of them, which would leave equalities merely within their tolerance and print 2.9999999997 for 3.
 */
final class Settling {
    /** As a share of a variable's scale, or of a constraint's terms. */
    private static final double CLOSE = 1e-9;

    /** The share of the objective that may be given up for a point without rounding noise. */
    static final double ROUNDING = 1e-13;

    private static final int MOST_STEPS = 8;
    private static final double FEW_ROUNDINGS = 1e-15;
    private static final double SHRUNK = 1e-4;

    private final Structure structure;
    private final Graph graph;
    private final ExactProgram program;
    private final Point reached;
    private final Point moved;
    private final double[] values;
    private final double[] sizes;
    private @Nullable ConstraintProjection projection;

    Settling(Search search, Structure structure, Graph graph, ExactProgram program) {
        this.structure = structure;
        this.graph = graph;
        this.program = program;
        reached = search.newPoint();
        moved = search.newPoint();
        values = new double[structure.size()];
        sizes = new double[graph.constraints()];
    }

    /** Whether the first point is better than the second by more than this share. */
    boolean gains(Point first, Point second, double share) {
        if (!first.feasible() || !second.feasible()) {
            return first.violation < (share > 0 ? 0.9 : 1) * second.violation;
        }
        double other = program.objective(second);
        return program.objective(first) < other - share * Math.abs(other);
    }

    /** Whether a variable has ended so far below its scale that its digits may not have been found. */
    boolean shrank(double[] end) {
        return IntStream.range(0, end.length)
                .anyMatch(j -> Math.abs(end[j]) < SHRUNK * program.scales[j]
                        && (structure.axis(j).open() || Math.abs(end[j]) > CLOSE * program.scales[j])
                        && end[j] != 0);
    }

    /** Evaluates the end of a round, and gives the better of it and its settled form. */
    Point settle(double[] end, double[] lower, double[] upper) {
        structure.evaluate(end, reached);
        for (int j = 0; j < values.length; j++) {
            double close = CLOSE * program.scales[j];
            values[j] = end[j] - lower[j] < close
                    ? lower[j]
                    : upper[j] - end[j] < close ? upper[j] : Math.abs(end[j]) < 1e-3 * close ? 0 : end[j];
        }
        boolean snapped = !Arrays.equals(values, end);
        if (reached.valid() && (snapped || sizes.length > 0) && settles(lower, upper)) {
            return moved;
        }
        System.arraycopy(end, 0, values, 0, values.length);
        return reached.valid() && snapped && sizes.length > 0 && settles(lower, upper) ? moved : reached;
    }

    private boolean settles(double[] lower, double[] upper) {
        if (sizes.length > 0) {
            meetConstraints(lower, upper, 0);
        }
        structure.evaluate(values, moved);
        if (moved.valid() && overstepsByRounding(moved)) {
            meetConstraints(lower, upper, FEW_ROUNDINGS);
            structure.evaluate(values, moved);
        }
        // Meeting an equality exactly may worsen the objective, which had gained from the tolerance.
        return !gains(reached, moved, reached.feasible() && program.equalities() > 0 ? 1e-7 : ROUNDING)
                || (moved.feasible() && isLoose(reached));
    }

    private boolean isLoose(Point point) {
        return program.equalities() > 0
                && IntStream.range(0, sizes.length)
                        .anyMatch(i -> graph.equality(i)
                                && Math.abs(point.constraints[i]) > Tolerances.MET * sizes[i]
                                && Math.abs(moved.constraints[i]) <= Tolerances.MET * sizes[i]);
    }

    private boolean overstepsByRounding(Point point) {
        for (int i = 0; i < sizes.length; i++) {
            double excess = graph.equality(i)
                    ? Math.abs(point.constraints[i]) - structure.givenTolerance()
                    : point.constraints[i];
            if (excess > 0 && excess < CLOSE * sizes[i]) {
                return true;
            }
        }
        return false;
    }

    /** @param inside the share of its terms by which an inequality is to hold */
    private void meetConstraints(double[] lower, double[] upper, double inside) {
        GraphPass pass = structure.differentiate(values);
        projection = projection == null ? new ConstraintProjection(pass, values.length) : projection;
        double band = structure.givenTolerance();
        for (int i = 0; i < sizes.length; i++) {
            int node = graph.constraint(i);
            double value = pass.value(node);
            sizes[i] = pass.size(node);
            boolean equality = graph.equality(i);
            double edge = equality && band > 0 ? band : 0;
            double margin = graph.relation(i).strict() ? 100 * FEW_ROUNDINGS : inside;
            projection.chosen[i] = (equality ? Math.abs(value) : value) - edge >= -CLOSE * sizes[i];
            projection.targets[i] =
                    equality ? Math.copySign(Math.max(0, edge - margin * sizes[i]), value) : -margin * sizes[i];
        }
        for (int j = 0; j < values.length; j++) {
            projection.scales[j] =
                    values[j] > lower[j] && values[j] < upper[j] && values[j] != 0 ? program.scales[j] : 0;
        }
        int steps = projection.project(values, lower, upper, MOST_STEPS);
        structure.spend(steps);
        structure.exert(2 * steps * program.workOfGradients());
    }

    /** The fewer digits a number has, the less likely it is that a value lies close to it by chance. */
    private static double shortened(double value) {
        double three = new BigDecimal(value).round(new MathContext(3)).doubleValue();
        double six = new BigDecimal(value).round(new MathContext(6)).doubleValue();
        return Math.abs(three - value) <= 3e-7 * Math.abs(value)
                ? three
                : Math.abs(six - value) <= 3e-8 * Math.abs(value) ? six : value;
    }

    /** Rounds the values of a point to a few digits if that loses nothing, as an exact answer often has no more. */
    void shorten(double[] end, double[] lower, double[] upper, Point point) {
        double largest = Arrays.stream(end).map(Math::abs).max().orElse(0);
        for (int j = 0; j < values.length; j++) {
            double rounded = Math.abs(end[j]) < CLOSE * Math.max(largest, program.scales[j]) ? 0 : shortened(end[j]);
            values[j] = Math.max(lower[j], Math.min(upper[j], rounded));
        }
        if (point.feasible() && !Arrays.equals(values, end)) {
            structure.evaluate(values, moved);
            boolean met = IntStream.range(0, sizes.length)
                    .allMatch(i -> program.equalities() == 0
                            || !graph.equality(i)
                            || Math.abs(moved.constraints[i]) <= Tolerances.MET * sizes[i]);
            if (met && !gains(point, moved, ROUNDING)) {
                point.set(moved);
                System.arraycopy(values, 0, end, 0, end.length);
            }
        }
    }
}
