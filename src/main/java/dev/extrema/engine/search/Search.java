package dev.extrema.engine.search;

import dev.extrema.engine.math.Rng;
import java.util.Collection;
import java.util.function.Supplier;

/**
 * An algorithm's whole world: a box to minimise over, a generator, and a way to evaluate.
 *
 * <pre>{@code
 * Algorithm randomSearch = search -> {
 *     double[] x = new double[search.dimension()];
 *     while (true) {
 *         search.sample(x);
 *         search.evaluate(x);
 *     }
 * };
 * }</pre>
 *
 * <p>The budget, stopping, bounds, decoding, the sign, invalid values, the best so far and the trace are all handled
 * behind the evaluating methods. When the run is over they throw an unchecked exception that must be let through. They
 * may <em>rewrite the position in place</em>: it is clamped to the box, and the first positions of a run are replaced by
 * the user's start points.
 */
public interface Search {
    Shape shape();

    Box box();

    /** At least 1. */
    default int dimension() {
        return box().lower.length;
    }

    default double lower(int j) {
        return box().lower[j];
    }

    default double upper(int j) {
        return box().upper[j];
    }

    default double width(int j) {
        return upper(j) - lower(j);
    }

    Rng random();

    /** Of the current phase, or else of the run. */
    long budget();

    /** Spent in the current phase, or else in the run. */
    long evaluations();

    default long remaining() {
        return budget() - evaluations();
    }

    /** The share of the budget spent, from 0 to 1. */
    default double progress() {
        return (double) evaluations() / budget();
    }

    /** A uniform draw from coordinate {@code j}'s interval. */
    default double sample(int j) {
        return random().uniform(lower(j), upper(j));
    }

    default void sample(double[] x) {
        for (int j = 0; j < x.length; j++) {
            x[j] = sample(j);
        }
    }

    default double[][] samplePopulation(int size) {
        double[][] population = new double[size][dimension()];
        for (double[] x : population) {
            sample(x);
        }
        return population;
    }

    /** Returns the {@link Cost} of x. */
    double evaluate(double[] x);

    /** Evaluates the first {@code count} positions, which a study offers to its workers at once. */
    void evaluateAll(double[][] positions, int count, double[] costs);

    default Point newPoint() {
        return new Point(dimension(), shape().objectives(), shape().constraints());
    }

    /** Evaluates {@code point.x}, and fills in the rest of the point. */
    void evaluate(Point point);

    void evaluateAll(Point[] points, int count);

    /**
     * Begins a method that works from one point: sets x to the best of the user's start points not yet evaluated, or to
     * a uniform draw if there is none, and returns its cost.
     */
    double start(double[] x);

    /** The point of lowest cost in this run, or since the last change; not valid until some point was. Read only. */
    Point best();

    /**
     * Says where an answer of many points (optima, a front) can be read. The supplier is called now and then from within
     * evaluating calls, and when the run ends; it must not evaluate, draw or change anything.
     */
    void answerWith(Supplier<? extends Collection<Point>> answer);

    /** Ends the run here if it was stopped. For long stretches of work between evaluations. */
    void checkStop();

    /** For solvers that run phases, read formulas or watch for changes. Plug-ins cannot rely on it. */
    Referee referee();
}
