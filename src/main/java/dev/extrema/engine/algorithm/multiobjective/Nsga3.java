package dev.extrema.engine.algorithm.multiobjective;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.pareto.Lattice;
import dev.extrema.engine.pareto.NonDominatedSort;
import dev.extrema.engine.search.Algorithm;
import dev.extrema.engine.search.Kind;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.front.Variation;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * NSGA-III: K. Deb and H. Jain, "An evolutionary many-objective optimization algorithm using reference-point-based
 * nondominated sorting approach", IEEE Transactions on Evolutionary Computation 18(4), 2014, with the constraint handling
 * of its second part. Checked against MOEA Framework's: level on DTLZ2 and WFG4, and slower to converge on ZDT1.
 *
 * <p>Readings and departures:
 *
 * <ul>
 *   <li>There are as many reference points as fit into the population: 91 for three objectives by default.
 *   <li>Where the extreme points span no plane with positive intercepts, the first front's worst values stand in.
 * </ul>
 */
public record Nsga3(int size, Variation variation) implements Algorithm {
    public static final AlgorithmSpec SPEC = new AlgorithmSpec(
            "nsga3",
            "NSGA-III",
            Kind.MULTI_OBJECTIVE,
            "K. Deb and H. Jain, An evolutionary many-objective optimization algorithm using reference-point-based"
                    + " nondominated sorting approach, IEEE Transactions on Evolutionary Computation 18(4), 2014",
            "Survival by front, then by nearness to evenly spread directions. The usual baseline for many objectives.",
            Variation.parameters(30, Points.POPULATION),
            settings -> new Nsga3(settings.get(Points.POPULATION), Variation.of(settings)));

    @Override
    public void run(Search search) {
        Point[] pool = Points.blank(search, 2 * size);
        Point[] children = Points.sample(search, size + size % 2);
        NonDominatedSort fronts = new NonDominatedSort(pool.length);
        Niches niches = new Niches(search, size);
        int[] count = {0};
        search.answerWith(() -> Arrays.asList(pool).subList(0, count[0]));
        while (true) {
            int born = Points.evaluate(search, children, size);
            for (int i = 0; i < born; i++) {
                pool[count[0] + i].set(children[i]);
            }
            fronts.sort(pool, count[0] + born);
            count[0] = Math.min(size, count[0] + born);
            int last = 0;
            while (fronts.end(last) < count[0]) {
                last++;
            }
            // Infeasible points share a front only when their violations tie, and then any of them will do.
            if (fronts.end(last) > size && pool[size].feasible()) {
                niches.normalise(pool, fronts.end(0), fronts.end(last));
                niches.fill(pool, last == 0 ? 0 : fronts.end(last - 1), fronts.end(last));
            }
            for (int i = 0; i < size; i += 2) {
                Point mother = parent(search.random(), pool, count[0]);
                variation.breed(
                        search, mother, parent(search.random(), pool, count[0]), children[i].x, children[i + 1].x);
            }
        }
    }

    /** Of two at random, the one that violates less. */
    private static Point parent(Rng random, Point[] pool, int count) {
        Point a = pool[random.index(count)];
        Point b = pool[random.index(count)];
        return b.violation < a.violation ? b : a;
    }

    /** The paper's Algorithms 2 to 4: normalising, associating with reference lines, and niching. */
    private static final class Niches {
        private static final double OFF_AXIS_PENALTY = 1e6;

        private final Rng random;
        private final int size;
        private final double[][] lines;
        private final double[] ideal;
        private final double[] intercepts;
        private final double[] scaled;
        private final double[][] extremes;
        private final int[] lineOf;
        private final double[] offLine;
        private final int[] crowds;

        Niches(Search search, int size) {
            this.size = size;
            random = search.random();
            int objectives = search.shape().objectives();
            lines = Lattice.weights(objectives, size);
            for (double[] line : lines) {
                double length = Matrices.length(line);
                Arrays.setAll(line, k -> line[k] / length);
            }
            ideal = new double[objectives];
            intercepts = new double[objectives];
            scaled = new double[objectives];
            extremes = new double[objectives][objectives];
            Arrays.fill(ideal, Double.POSITIVE_INFINITY);
            Arrays.stream(extremes).forEach(extreme -> Arrays.fill(extreme, Double.POSITIVE_INFINITY));
            lineOf = new int[2 * size];
            offLine = new double[2 * size];
            crowds = new int[lines.length];
        }

        void normalise(Point[] pool, int firstFront, int count) {
            for (int i = 0; i < firstFront; i++) {
                for (int k = 0; k < ideal.length; k++) {
                    ideal[k] = Math.min(ideal[k], pool[i].objectives[k]);
                }
            }
            for (int axis = 0; axis < ideal.length; axis++) {
                for (int i = 0; i < count; i++) {
                    if (achievement(pool[i].objectives, axis) < achievement(extremes[axis], axis)) {
                        Points.copy(pool[i].objectives, extremes[axis]);
                    }
                }
            }
            if (!fitPlane()) {
                for (int k = 0; k < ideal.length; k++) {
                    intercepts[k] = 0;
                    for (int i = 0; i < firstFront; i++) {
                        intercepts[k] = Math.max(intercepts[k], pool[i].objectives[k] - ideal[k]);
                    }
                    intercepts[k] = intercepts[k] > 0 ? intercepts[k] : 1;
                }
            }
        }

        private double achievement(double[] objectives, int axis) {
            double worst = 0;
            for (int k = 0; k < objectives.length; k++) {
                worst = Math.max(worst, (objectives[k] - ideal[k]) * (k == axis ? 1 : OFF_AXIS_PENALTY));
            }
            return worst;
        }

        private boolean fitPlane() {
            RealMatrix corners = new Array2DRowRealMatrix(extremes);
            for (int axis = 0; axis < ideal.length; axis++) {
                for (int k = 0; k < ideal.length; k++) {
                    corners.addToEntry(axis, k, -ideal[k]);
                }
            }
            DecompositionSolver solver = new LUDecomposition(corners).getSolver();
            if (!solver.isNonSingular()) {
                return false;
            }
            double[] normal = solver.solve(new ArrayRealVector(ideal.length, 1)).toArray();
            Arrays.setAll(intercepts, k -> 1 / normal[k]);
            return Arrays.stream(intercepts).allMatch(intercept -> intercept > 0 && Double.isFinite(intercept));
        }

        /** Moves those of the last front, which lies from {@code kept} up to {@code count}, that survive to its start. */
        void fill(Point[] pool, int kept, int count) {
            Arrays.fill(crowds, 0);
            for (int i = 0; i < count; i++) {
                associate(pool[i], i);
                crowds[lineOf[i]] += i < kept ? 1 : 0;
            }
            while (kept < size) {
                int line = leastCrowded();
                int chosen = -1;
                for (int i = kept, seen = 0; i < count; i++) {
                    if (lineOf[i] == line
                            && (crowds[line] > 0
                                    ? random.index(++seen) == 0
                                    : chosen < 0 || offLine[i] < offLine[chosen])) {
                        chosen = i;
                    }
                }
                if (chosen < 0) {
                    crowds[line] = Integer.MAX_VALUE;
                    continue;
                }
                crowds[line]++;
                Point survivor = pool[chosen];
                pool[chosen] = pool[kept];
                lineOf[chosen] = lineOf[kept];
                offLine[chosen] = offLine[kept];
                pool[kept++] = survivor;
            }
        }

        private void associate(Point point, int i) {
            for (int k = 0; k < scaled.length; k++) {
                scaled[k] = (point.objectives[k] - ideal[k]) / intercepts[k];
            }
            double farthest = -1;
            lineOf[i] = 0;
            for (int line = 0; line < lines.length; line++) {
                double along = Matrices.dot(scaled, lines[line]);
                if (along > farthest) {
                    farthest = along;
                    lineOf[i] = line;
                }
            }
            offLine[i] = Matrices.dot(scaled, scaled) - farthest * farthest;
        }

        private int leastCrowded() {
            int least = 0;
            for (int line = 1, ties = 1; line < crowds.length; line++) {
                ties = crowds[line] < crowds[least] ? 0 : ties;
                least = crowds[line] <= crowds[least] && random.index(++ties) == 0 ? line : least;
            }
            return least;
        }
    }
}
