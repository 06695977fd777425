package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Ranks;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Variation;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import dev.extrema.engine.spec.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * SPEA2: E. Zitzler, M. Laumanns and L. Thiele, "SPEA2: improving the strength Pareto evolutionary algorithm", TIK report
 * 103, ETH Zurich, 2001. Checked against MOEA Framework's on ZDT1, DTLZ2 and WFG4.
 *
 * <p>The archive is as large as the population, and distances are between unscaled objectives. The paper has no
 * constraints: here a point dominates any that violates them more.
 */
public record Spea2(int size, Variation variation) implements Algorithm {
    private static final Parameter<Integer> POPULATION =
            Parameter.integer("populationSize", 100, 4, 1000, "How many points the population holds, and the archive.");

    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
                    "spea2",
                    "SPEA2",
                    Kind.MULTI_OBJECTIVE,
                    "E. Zitzler, M. Laumanns and L. Thiele, SPEA2: improving the strength Pareto evolutionary algorithm,"
                            + " TIK report 103, ETH Zurich, 2001",
                    "Survival by the strength of a point's dominators, then by the distance to its neighbours.",
                    Variation.parameters(20, POPULATION),
                    settings -> new Spea2(settings.get(POPULATION), Variation.of(settings)))
            .withMemory((settings, shape) -> settings.get(POPULATION)
                    * (36.0 * settings.get(POPULATION) + 4 * AlgorithmSpec.bytesPerPoint(shape)));

    @Override
    public void run(Search search) {
        Pool archive = new Pool(search, size);
        search.answerWith(archive::members);
        Point[] children = Points.sample(search, size + size % 2);
        while (true) {
            archive.select(children, Points.evaluate(search, children, size));
            for (int i = 0; i < size; i += 2) {
                variation.breed(search, archive.tournament(), archive.tournament(), children[i].x, children[i + 1].x);
            }
        }
    }

    /** The archive, followed by room for the children. */
    private static final class Pool {
        private final Search search;
        private final int size;
        private final Point[] points;
        private final double[][] squaredDistances;
        private final boolean[][] dominates;
        private final boolean[] kept;
        private final int[] strengths;
        private final int[] nearest;
        private final int[] order;
        private final double[] fitness;
        private final double[] closest;
        private final double[] oneRow;
        private final double[] otherRow;
        private int count;

        Pool(Search search, int size) {
            this.search = search;
            this.size = size;
            int capacity = 2 * size;
            points = Points.blank(search, capacity);
            squaredDistances = new double[capacity][capacity];
            dominates = new boolean[capacity][capacity];
            kept = new boolean[capacity];
            strengths = new int[capacity];
            nearest = new int[capacity];
            order = new int[capacity];
            fitness = new double[capacity];
            closest = new double[(int) Math.sqrt(capacity)];
            oneRow = new double[capacity];
            otherRow = new double[capacity];
        }

        List<Point> members() {
            return Arrays.asList(points).subList(0, Math.min(size, count));
        }

        Point tournament() {
            int a = search.random().index(count);
            int b = search.random().index(count);
            return points[fitness[b] < fitness[a] ? b : a];
        }

        void select(Point[] children, int born) {
            for (int i = 0; i < born; i++) {
                points[count++].set(children[i]);
            }
            assignFitness();
            Ranks.sort(fitness, count, order);
            int survivors = 0;
            for (int place = 0; place < count; place++) {
                kept[order[place]] = place < size || fitness[order[place]] < 1;
                survivors += kept[order[place]] ? 1 : 0;
            }
            if (survivors > size) {
                truncate(survivors - size);
            }
            int next = 0;
            for (int i = 0; i < count; i++) {
                if (kept[i]) {
                    Point survivor = points[i];
                    points[i] = points[next];
                    points[next] = survivor;
                    fitness[next++] = fitness[i];
                }
            }
            count = next;
        }

        /** The strengths of a point's dominators, plus a density below 1. */
        private void assignFitness() {
            for (int i = 0; i < count; i++) {
                strengths[i] = 0;
                for (int j = 0; j < count; j++) {
                    dominates[i][j] = points[i].dominates(points[j]);
                    strengths[i] += dominates[i][j] ? 1 : 0;
                    squaredDistances[i][j] = i == j
                            ? Double.POSITIVE_INFINITY
                            : Matrices.squaredDistance(points[i].objectives, points[j].objectives);
                }
            }
            for (int i = 0; i < count; i++) {
                fitness[i] = 1 / (Math.sqrt(kthSmallest(squaredDistances[i])) + 2);
                for (int j = 0; j < count; j++) {
                    fitness[i] += dominates[j][i] ? strengths[j] : 0;
                }
            }
        }

        private double kthSmallest(double[] row) {
            Arrays.fill(closest, Double.POSITIVE_INFINITY);
            for (int j = 0; j < count; j++) {
                for (int place = closest.length - 1; place >= 0 && row[j] < closest[place]; place--) {
                    closest[place] = place > 0 && row[j] < closest[place - 1] ? closest[place - 1] : row[j];
                }
            }
            return closest[closest.length - 1];
        }

        /** Drops the point nearest to another, again and again. The next nearest neighbours settle a tie. */
        private void truncate(int excess) {
            Arrays.fill(nearest, -1);
            for (int dropped = 0; dropped < excess; dropped++) {
                search.checkStop();
                int crowded = -1;
                for (int i = 0; i < count; i++) {
                    if (kept[i]) {
                        if (nearest[i] < 0 || !kept[nearest[i]]) {
                            findNearest(i);
                        }
                        crowded = crowded < 0 || moreCrowded(i, crowded) ? i : crowded;
                    }
                }
                kept[crowded] = false;
            }
        }

        private void findNearest(int i) {
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < count; j++) {
                if (kept[j] && squaredDistances[i][j] <= least) {
                    least = squaredDistances[i][j];
                    nearest[i] = j;
                }
            }
        }

        private boolean moreCrowded(int one, int other) {
            double gap = squaredDistances[one][nearest[one]];
            double otherGap = squaredDistances[other][nearest[other]];
            // Copies all go before any other point does, so their order makes no difference.
            if (gap != otherGap || gap == 0) {
                return gap < otherGap;
            }
            return Arrays.compare(sortedRow(one, oneRow), sortedRow(other, otherRow)) < 0;
        }

        private double[] sortedRow(int i, double[] row) {
            for (int j = 0; j < row.length; j++) {
                row[j] = j < count && kept[j] ? squaredDistances[i][j] : Double.POSITIVE_INFINITY;
            }
            Arrays.sort(row);
            return row;
        }
    }
}
