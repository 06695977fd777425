package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Contributions;
import dev.extrema.engine.pareto.NonDominatedSort;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Crossover;
import dev.extrema.engine.solver.front.Variation;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;

/**
 * SMS-EMOA: N. Beume, B. Naujoks and M. Emmerich, "SMS-EMOA: multiobjective selection based on dominated hypervolume",
 * European Journal of Operational Research 181(3), 2007. Checked against MOEA Framework's on ZDT1, DTLZ2 and WFG4, where
 * its IGD in short runs is 1.2 to 1.5 times as large. Parents are drawn at random, as in the paper.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>{@link Contributions} scales the objectives first, and estimates beyond three of them.
 *   <li>The paper has no constraints. Here a point dominates any that violates them more.
 * </ul>
 */
public record SmsEmoa(int size, Variation variation) implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "sms-emoa",
            "SMS-EMOA",
            Kind.MULTI_OBJECTIVE,
            "N. Beume, B. Naujoks and M. Emmerich, SMS-EMOA: multiobjective selection based on dominated hypervolume,"
                    + " European Journal of Operational Research 181(3), 2007",
            "One child at a time, which replaces the point that adds least to the hypervolume. Slow beyond three objectives.",
            Variation.parameters(Crossover.USUAL_INDEX, Points.POPULATION),
            settings -> new SmsEmoa(settings.get(Points.POPULATION), Variation.of(settings)));

    @Override
    public void run(Search search) {
        Rng random = search.random();
        Point[] points = Points.sample(search, size + 1);
        Points.evaluate(search, points, size);
        search.answerWith(() -> Arrays.asList(points).subList(0, size));
        NonDominatedSort fronts = new NonDominatedSort(points.length);
        Contributions contributions = new Contributions(search.shape().objectives(), points.length);
        double[] twin = new double[search.dimension()];
        while (true) {
            int mother = random.index(size);
            variation.breed(search, points[mother], points[random.indexExcept(size, mother)], points[size].x, twin);
            search.evaluate(points[size]);
            fronts.sort(points, points.length);
            int worstFront = 0;
            for (int front = 0; fronts.end(front) < points.length; front++) {
                worstFront = fronts.end(front);
            }
            int loser = points[size].feasible() ? contributions.least(points, worstFront, points.length) : size;
            Point dropped = points[loser];
            System.arraycopy(points, loser + 1, points, loser, size - loser);
            points[size] = dropped;
        }
    }
}
