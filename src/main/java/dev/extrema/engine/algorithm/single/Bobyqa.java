package dev.extrema.engine.algorithm.single;

import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Convergence;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * BOBYQA, as Apache Commons Math implements it: M. J. D. Powell, "The BOBYQA algorithm for bound constrained
 * optimization without derivatives", report DAMTP 2009/NA06, University of Cambridge.
 *
 * <p>Around the library:
 *
 * <ul>
 *   <li>It restarts when it converges or breaks down: from the best point if that moved, else from a random one.
 *   <li>It needs two variables, so a single one gets a companion whose best value is known.
 *   <li>Its time between evaluations, in which it cannot be stopped, grows with the cube of the variables. Above 60 it
 *       works on 60 at a time, drawn at random.
 *   <li>It sees costs relative to the first that differ, and an infeasible or invalid point as somewhat worse than any
 *       other: its arithmetic overflows on huge values, and its loops need not end on NaN.
 * </ul>
 */
public record Bobyqa(double radius) implements Algorithm {
    private static final int MOST_VARIABLES = 60;
    private static final Parameter<Double> RADIUS = Parameter.number(
            "stepSize", 0.1, 1e-9, 0.3, "The first radius of the trust region, as a share of each range.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "bobyqa",
                    "BOBYQA with restarts",
                    Kind.SINGLE,
                    "M. J. D. Powell, The BOBYQA algorithm for bound constrained optimization without derivatives,"
                            + " report DAMTP 2009/NA06, University of Cambridge, 2009",
                    "Steps to the minimum of a quadratic fitted to recent points, one point at a time. For smooth"
                            + " functions of few variables, without constraints.",
                    List.of(RADIUS),
                    settings -> new Bobyqa(settings.get(RADIUS)))
            .withMemory((settings, shape) -> 1e6 + 4 * AlgorithmSpec.bytesPerPoint(shape));

    private static final double LAST_RADIUS = 1e-11;
    private static final double LARGEST_VALUE = 1e30;
    private static final int MOST_CALLS_A_VARIABLE = 2000;

    @Override
    public void run(Search search) {
        int[] coordinates = IntStream.range(0, search.dimension()).toArray();
        int count = Math.min(MOST_VARIABLES, coordinates.length);
        double[] x = new double[search.dimension()];
        while (true) {
            double cost = search.start(x);
            boolean gained;
            do {
                search.random().shuffleFront(coordinates, count);
                Attempt attempt = new Attempt(search, x, cost, Arrays.copyOf(coordinates, count));
                attempt.run(radius);
                gained = !Convergence.level(attempt.lowestCost, cost);
                cost = attempt.lowestCost;
            } while (gained);
        }
    }

    /** One call of the library, in the unit box. It leaves its best point in x. */
    private static final class Attempt {
        private final Search search;
        private final double[] x;
        private final double[] trial;
        private final int[] coordinates;
        private final double firstCost;
        private double lowestCost;
        private double unit;
        private double highestValue;

        Attempt(Search search, double[] x, double cost, int[] coordinates) {
            this.search = search;
            this.x = x;
            this.coordinates = coordinates;
            trial = x.clone();
            firstCost = cost;
            lowestCost = cost;
        }

        void run(double radius) {
            int size = Math.max(2, coordinates.length);
            double[] start = new double[size];
            Arrays.fill(start, 0.5);
            for (int k = 0; k < coordinates.length; k++) {
                int j = coordinates[k];
                start[k] = search.width(j) > 0 ? (x[j] - search.lower(j)) / search.width(j) : 0;
            }
            double[] ones = new double[size];
            Arrays.fill(ones, 1);
            try {
                new BOBYQAOptimizer(2 * size + 1, radius, LAST_RADIUS)
                        .optimize(
                                new MaxEval(MOST_CALLS_A_VARIABLE * size),
                                new ObjectiveFunction(this::value),
                                GoalType.MINIMIZE,
                                new SimpleBounds(new double[size], ones),
                                new InitialGuess(start));
            } catch (MathIllegalStateException | Abandoned over) {
                // Out of calls, or rounding has ruined the model. The best point is kept either way.
            }
        }

        private double value(double[] position) {
            for (int k = 0; k < coordinates.length; k++) {
                trial[coordinates[k]] = search.lower(coordinates[k]) + position[k] * search.width(coordinates[k]);
            }
            double cost = search.evaluate(trial);
            if (cost < lowestCost) {
                lowestCost = cost;
                System.arraycopy(trial, 0, x, 0, x.length);
            }
            if (standing(cost) < standing(firstCost) || Double.isNaN(position[0])) {
                throw new Abandoned();
            }
            double companion = coordinates.length == 1 ? position[1] - 0.5 : 0;
            if (standing(cost) > standing(firstCost)) {
                return 2 * highestValue + 1;
            }
            unit = unit > 0 ? unit : Math.abs(cost - firstCost);
            double value = unit > 0 ? (cost - firstCost) / unit : 0;
            if (value < -LARGEST_VALUE) {
                throw new Abandoned();
            }
            value = Math.min(value, LARGEST_VALUE);
            highestValue = Math.max(highestValue, value);
            return value + companion * companion;
        }

        /** Feasible, infeasible and invalid costs are on different scales. */
        private static int standing(double cost) {
            return Cost.feasible(cost) ? 0 : cost < Cost.INVALID ? 1 : 2;
        }
    }

    /** Leaves the library when what it has been told no longer serves. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        Abandoned() {
            super(null, null, false, false);
        }
    }
}
