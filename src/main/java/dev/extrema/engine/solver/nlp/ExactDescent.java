package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.search.Structure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Takes the values of a formula problem down to a nearby minimum on exact gradients: by {@link SequentialQuadratic}, or where
 * there are many variables by {@link InteriorPoint} or, without constraints, {@link LimitedMemory}.
 * It descends in rounds and takes its scales anew for each, so it
 * crosses any number of orders of magnitude and keeps full precision at the end.
 *
 * <p>The point that a method returns is overwritten by the next descent.
 */
public final class ExactDescent {
    private static final int MOST_DENSE = 200;
    private static final int MOST_DENSE_IN_A_BOX = 50;
    private static final int MOST_ROUNDS = 80;
    private static final int MOST_FROM_INSIDE = 150;

    /** A round that moves a variable by more scales than this has made them stale. */
    private static final double FAR = 30;

    /** SQP is slow where constraints depend on each other, so after this many short rounds the interior point takes one. */
    private static final int MOST_CRAWLS = 4;

    private static final double NEGLIGIBLE = 1e-12;

    private final Structure structure;
    private final ExactProgram program;
    private final Settling settling;
    private final Point result;
    private final Map<Integer, Method> descents = new HashMap<>();
    private double[] offset = {};

    public ExactDescent(Search search) {
        this(search, new double[] {
            Objects.requireNonNull(search.referee().structure()).sign()
        });
    }

    /** @param weights of the objectives in the user's sign, whose sum is minimised; read anew for each descent */
    public ExactDescent(Search search, double[] weights) {
        structure = Objects.requireNonNull(search.referee().structure());
        Graph graph = Objects.requireNonNull(structure.graph(), "the problem has no formulas");
        program = new ExactProgram(search, structure, graph, weights);
        settling = new Settling(search, structure, graph, program);
        result = search.newPoint();
    }

    /** About how many operations one iteration takes, beside its evaluations. */
    public static double work(int variables, int constraints) {
        return dense(variables, constraints)
                ? 2.0 * variables * variables * (variables + constraints)
                : 4.0 * variables * (constraints + LimitedMemory.PAIRS);
    }

    /** About how many bytes it needs, beside the factors of a sparse system. */
    public static double memory(Shape shape) {
        double unknowns = shape.dimension() + shape.constraints();
        double denseRows = dense(shape.dimension(), shape.constraints()) ? 32.0 * shape.dimension() * unknowns : 0;
        // The pattern of the system has up to a bit for each pair of unknowns.
        return denseRows + unknowns * unknowns / 8 + 400 * unknowns;
    }

    private static boolean dense(int variables, int constraints) {
        return variables <= (constraints > 0 ? MOST_DENSE : MOST_DENSE_IN_A_BOX);
    }

    /** Descends as far as rounding allows, keeping the discrete variables. */
    public Point finish(double[] values) {
        return finish(values, bounds(values, Axis::min), bounds(values, Axis::max));
    }

    /** Descends for about so many iterations, keeping the discrete variables, and does not strive for the last digits. */
    public Point approach(double[] values, int iterations) {
        return approach(values, bounds(values, Axis::min), bounds(values, Axis::max), iterations);
    }

    /**
     * Approaches a minimum from within the constraints. That is no better from one start, but leads to other minima, and gets
     * past corners where many constraints meet.
     */
    public Point approachFromInside(double[] values) {
        return descend(values, bounds(values, Axis::min), bounds(values, Axis::max), MOST_FROM_INSIDE, Aim.FROM_INSIDE);
    }

    private double[] bounds(double[] values, ToDoubleFunction<Axis> end) {
        return IntStream.range(0, values.length)
                .mapToDouble(j -> structure.axis(j).real() ? end.applyAsDouble(structure.axis(j)) : values[j])
                .toArray();
    }

    /** As {@link #finish(double[])}, within these bounds: a discrete variable whose bounds differ moves like a real. */
    public Point finish(double[] values, double[] lower, double[] upper) {
        return descend(values, lower, upper, Integer.MAX_VALUE, Aim.FINISH);
    }

    public Point approach(double[] values, double[] lower, double[] upper, int iterations) {
        return descend(values, lower, upper, iterations, Aim.APPROACH);
    }

    private Point descend(double[] values, double[] lower, double[] upper, int iterations, Aim aim) {
        boolean thorough = aim == Aim.FINISH;
        Arrays.setAll(values, j -> Math.max(lower[j], Math.min(upper[j], values[j])));
        structure.evaluate(values, result);
        int size = program.confine(lower, upper);
        if (size == 0 || !result.valid()) {
            structure.offer(result);
            return result;
        }
        offset = offset.length == size ? offset : new double[size];
        double[] current = values.clone();
        for (int round = 0, idle = 0, crawls = 0; round < MOST_ROUNDS && idle < 2; round++) {
            boolean inside = program.rows() > 0
                    && (aim == Aim.FROM_INSIDE || crawls == MOST_CRAWLS || !dense(size, program.rows()));
            int aRound =
                    inside ? 500 : !dense(size, program.rows()) ? 20_000 : 60 + (program.rows() > 0 ? 5 : 10) * size;
            program.centreOn(current, thorough && round % 2 == 1);
            Arrays.fill(offset, 0);
            boolean converged = method(size, inside).minimize(offset, Math.min(iterations, aRound));
            program.place(offset);
            System.arraycopy(program.at, 0, current, 0, current.length);
            Point settled = settling.settle(current, lower, upper);
            boolean gained = settling.gains(settled, result, NEGLIGIBLE);
            if (!settling.gains(result, settled, result.feasible() ? Settling.ROUNDING : 0)) {
                result.set(settled);
                structure.valuesOf(result, values);
            }
            boolean far = Arrays.stream(offset).anyMatch(move -> Math.abs(move) > FAR);
            idle = gained ? 0 : idle + 1;
            crawls += !far || crawls == MOST_CRAWLS ? 1 : 0;
            if ((converged && settled.feasible() && !far && !settling.gains(result, settled, NEGLIGIBLE))
                    || (!thorough && (round > 3 || !(far || settling.shrank(current))))) {
                break;
            }
        }
        if (thorough) {
            settling.shorten(values, lower, upper, result);
            structure.offerFinished(result);
        } else {
            structure.offer(result);
        }
        return result;
    }

    private Method method(int size, boolean inside) {
        int key = inside ? -size : size;
        if (!descents.containsKey(key) && (long) size * (size + program.rows()) * descents.size() > 200_000) {
            descents.clear();
        }
        return descents.computeIfAbsent(key, unused -> newMethod(size, inside));
    }

    private Method newMethod(int size, boolean inside) {
        int rows = program.rows();
        if (inside) {
            return new InteriorPoint(program, size)::minimize;
        }
        Descent descent =
                dense(size, rows) ? new SequentialQuadratic(program, size, rows) : new LimitedMemory(program, size, 0);
        return (point, iterations) -> {
            descent.minimize(point, iterations);
            return false;
        };
    }

    private enum Aim {
        APPROACH,
        FROM_INSIDE,
        FINISH
    }

    private interface Method {
        /** Returns whether it is sure that another round would gain nothing. */
        boolean minimize(double[] point, int iterations);
    }
}
