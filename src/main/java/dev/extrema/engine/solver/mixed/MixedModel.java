package dev.extrema.engine.solver.mixed;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Linearity;
import dev.extrema.engine.model.Relation;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.nlp.ExactDescent;
import dev.extrema.engine.solver.nlp.StartingPoints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** What the methods of this package share: the model's variables and linear rules, and descents within a part of it. */
public final class MixedModel {
    static final double NONE = Double.POSITIVE_INFINITY;

    /** A relaxation whose constraints miss by less than this share of their terms is taken for feasible. */
    private static final double NEARLY = 1e-6;

    /** A descent's linear algebra weighs as one more evaluation for each so many operations. */
    private static final double WORK_AN_EVALUATION = 100_000;

    /** A descent gets so many iterations, and one more for each variable. */
    private static final int LEAST_ITERATIONS = 20;

    final Search search;
    final Structure structure;
    final Rng random;
    final LinearRules rules;
    final Bounds whole;
    final int[] discrete;

    /** The discrete variables that may lie between their values in a relaxation. The rest are held during one. */
    final int[] relaxable;

    final int[] held;

    private final Graph graph;
    private final ExactDescent descent;
    private final StartingPoints starts;
    private final Bounds fitting;
    private final Point fitted;
    private final double[] largestTerms;

    private double algebra;
    private double polished = Cost.INVALID;

    public MixedModel(Search search) {
        this.search = search;
        structure = Objects.requireNonNull(search.referee().structure());
        graph = Objects.requireNonNull(structure.graph());
        random = search.random();
        rules = new LinearRules(structure, graph, search::checkStop);
        descent = new ExactDescent(search);
        starts = new StartingPoints(structure, random);
        fitted = search.newPoint();
        largestTerms = new double[graph.constraints()];

        whole = rules.implied();
        fitting = whole.copy();
        discrete = variables().filter(j -> axis(j).discrete() && whole.free(j)).toArray();
        BitSet stepped = Linearity.feedingSteps(graph);
        relaxable = Arrays.stream(discrete).filter(j -> !stepped.get(j)).toArray();
        held = Arrays.stream(discrete).filter(stepped::get).toArray();
    }

    IntStream variables() {
        return IntStream.range(0, structure.size());
    }

    Axis axis(int j) {
        return structure.axis(j);
    }

    /** Within a phase, it grows by the evaluations spent, with those of a large descent counted several times. It stands in for time, and repeats. */
    double effort() {
        return algebra - search.remaining();
    }

    /** The best point's objective, to be minimised; {@link #NONE} unless it is feasible. */
    double record() {
        return search.best().feasible() ? search.best().objectives[0] : NONE;
    }

    /** The best point's values, or the middle of each range while there is none. */
    double[] best() {
        double[] values = new double[structure.size()];
        if (search.best().valid()) {
            structure.valuesOf(search.best(), values);
        } else {
            starts.middle(values);
        }
        return values;
    }

    /** A point drawn anywhere. */
    double[] draw() {
        double[] values = new double[structure.size()];
        starts.anywhere(values, search.best().feasible() ? best() : null);
        return values;
    }

    /** Whether the first cost is lower than the second by more than rounding. */
    static boolean below(double cost, double other) {
        return cost < (other == NONE ? other : other - 1e-9 * Math.abs(other));
    }

    /** Descends within a part, discrete variables moving like reals. Gives the objective reached, or {@link #NONE}. */
    double relax(double[] values, Bounds part) {
        Point end = descend(values, part);
        if (end.valid() && !nearlyFeasible(end, values)) {
            end = descend(values, part);
            return end.valid() && nearlyFeasible(end, values) ? end.objectives[0] : NONE;
        }
        return end.valid() ? end.objectives[0] : NONE;
    }

    private boolean nearlyFeasible(Point point, double[] values) {
        if (point.feasible()) {
            return true;
        }
        GraphPass pass = structure.differentiate(values);
        double band = Double.isNaN(structure.givenTolerance()) ? 0 : structure.givenTolerance();
        for (int i = 0; i < largestTerms.length; i++) {
            double value = point.constraints[i];
            double miss = graph.equality(i) ? Math.abs(value) - band : value;
            double size = pass.size(graph.constraint(i));
            // The terms of a link that is switched off all vanish, so those that it had before count too.
            largestTerms[i] = Math.max(size, largestTerms[i]);
            if (graph.relation(i) != Relation.UNEQUAL && miss > NEARLY * (size + NEARLY * largestTerms[i])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Rounds the discrete values and solves for the reals, in place.
     *
     * @return a point that the next call overwrites
     */
    Point fit(double[] values) {
        fitting.set(whole);
        for (int j : discrete) {
            fitting.fix(j, axis(j).nearest(values[j]));
            values[j] = fitting.lower()[j];
        }
        if (!rules.narrow(fitting)) {
            structure.evaluate(values, fitted);
            return fitted;
        }
        fitted.set(descend(values, fitting));
        if (fitted.feasible() && fitted.cost <= search.best().cost && below(fitted.cost, polished)) {
            fitted.set(descent.finish(values));
            polished = fitted.cost;
        }
        return fitted;
    }

    private Point descend(double[] values, Bounds part) {
        int free = 0;
        for (int j = 0; j < values.length; j++) {
            free += part.free(j) ? 1 : 0;
        }
        long before = search.remaining();
        Point end = descent.approach(values, part.lower(), part.upper(), LEAST_ITERATIONS + free);
        algebra += (before - search.remaining()) * ExactDescent.work(free, graph.constraints()) / WORK_AN_EVALUATION;
        return end;
    }

    /** Takes the user's start points. Without any, a plain point ensures that a short run has a best. */
    public void fitStarts() {
        List<double[]> given = search.referee().takeStarts();
        for (double[] start : given.isEmpty() ? List.of(best()) : given) {
            structure.evaluate(start, fitted);
            structure.offer(fitted);
        }
        if (!given.isEmpty()) {
            polishBest();
        }
    }

    /** Solves for the best point's reals to their last digits. */
    public void polishBest() {
        descent.finish(best());
    }
}
