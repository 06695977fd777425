package dev.extrema.engine.algorithm.multiobjective;

import static dev.extrema.engine.solver.population.Points.POPULATION;

import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Crowding;
import dev.extrema.engine.pareto.NonDominatedSort;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Crossover;
import dev.extrema.engine.solver.front.Nsga2Offspring;
import dev.extrema.engine.solver.front.Variation;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * NSGA-II: K. Deb, A. Pratap, S. Agarwal and T. Meyarivan, "A fast and elitist multiobjective genetic algorithm:
 * NSGA-II", IEEE Transactions on Evolutionary Computation 6(2), 2002, with its rule for constraints.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>Crossover defaults to rate 1 and index 15, as in MOEA Framework. The paper has 0.9 and 20.
 *   <li>Tournaments draw without replacement, and are decided by dominance and then by crowding distance, as in the
 *       authors' code.
 *   <li>A repeated point has no crowding distance, as in MOEA Framework, so copies do not push others out.
 *   <li>The fronts are the paper's, but found by a quicker sort.
 * </ul>
 */
public record Nsga2(int size, Variation variation) implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "nsga2",
            "NSGA-II",
            Kind.MULTI_OBJECTIVE,
            "K. Deb, A. Pratap, S. Agarwal and T. Meyarivan, A fast and elitist multiobjective genetic algorithm:"
                    + " NSGA-II, IEEE Transactions on Evolutionary Computation 6(2), 2002",
            "The common baseline: survival by front, then by crowding distance. It weakens beyond three objectives.",
            Variation.parameters(Crossover.USUAL_INDEX, POPULATION),
            settings -> new Nsga2(settings.get(POPULATION), Variation.of(settings)));

    @Override
    public void run(Search search) {
        Population parents = new Population(search, size);
        search.answerWith(parents::members);
        Point[] children = Points.sample(search, size + size % 2);
        Nsga2Offspring offspring = new Nsga2Offspring(
                search, children, variation.crossover(), variation.mutation(), variation.mutationRate());
        while (true) {
            parents.select(children, Points.evaluate(search, children, size));
            breed(search, parents, children, offspring);
            offspring.finish();
        }
    }

    private void breed(Search search, Population parents, Point[] children, Nsga2Offspring offspring) {
        for (int i = 0; i < size; i += 2) {
            search.checkStop();
            Points.copy(parents.tournament(search.random()).x, children[i].x);
            Points.copy(parents.tournament(search.random()).x, children[i + 1].x);
            offspring.vary(i, search.random().chance(variation.crossoverRate()));
        }
    }

    /** The survivors with their crowding distances, followed by spare points that make room for children. */
    private static final class Population {
        private final Point[] points;
        private final double[] distances;
        private final NonDominatedSort fronts;
        private final Crowding crowding;
        private final int[] entrants;
        private int entered;
        private int count;

        Population(Search search, int size) {
            points = Points.blank(search, 2 * size);
            distances = new double[size];
            entrants = IntStream.range(0, size).toArray();
            fronts = new NonDominatedSort(2 * size);
            crowding = new Crowding(2 * size);
        }

        List<Point> members() {
            return Arrays.asList(points).subList(0, count);
        }

        Point tournament(Rng random) {
            int a = nextEntrant(random);
            int b = nextEntrant(random);
            if (points[a].dominates(points[b])) {
                return points[a];
            }
            return points[b].dominates(points[a]) || distances[b] > distances[a] ? points[b] : points[a];
        }

        /** Every member enters one tournament before any enters another. */
        private int nextEntrant(Rng random) {
            if (entered == 0) {
                random.shuffle(entrants);
            }
            int entrant = entrants[entered];
            entered = entered + 1 == entrants.length ? 0 : entered + 1;
            return entrant < count ? entrant : entrant % count;
        }

        /** Keeps the best of members and children, and hands spare points back in the children's places. */
        void select(Point[] children, int born) {
            for (int i = 0; i < born; i++) {
                Point spare = points[count + i];
                points[count + i] = children[i];
                children[i] = spare;
            }
            fronts.sort(points, count + born);
            count = Math.min(distances.length, count + born);
            for (int front = 0, from = 0; from < count; from = fronts.end(front++)) {
                int to = fronts.end(front);
                crowding.measure(points, from, to);
                if (to > count) {
                    keepLeastCrowded(from, to);
                } else {
                    for (int i = from; i < to; i++) {
                        distances[i] = crowding.distance(i - from);
                    }
                }
            }
        }

        /** The survivors stay in order, which halves the work of the next sort. */
        private void keepLeastCrowded(int from, int to) {
            double least = crowding.reachedBy(count - from, to - from);
            int placesForTies = count - from;
            for (int i = from; i < to; i++) {
                placesForTies -= crowding.distance(i - from) > least ? 1 : 0;
            }
            for (int i = from, place = from; place < count; i++) {
                double distance = crowding.distance(i - from);
                if (distance > least || (distance == least && placesForTies-- > 0)) {
                    Point survivor = points[i];
                    points[i] = points[place];
                    points[place] = survivor;
                    distances[place++] = distance;
                }
            }
        }
    }
}
