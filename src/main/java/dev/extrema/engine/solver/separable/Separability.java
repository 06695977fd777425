package dev.extrema.engine.solver.separable;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Search;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the objective is a sum of terms that each change along one line only. If so, searching those lines
 * one at a time finds the global minimum, however rugged the terms are.
 */
public final class Separability {
    /** Beyond this many variables, curvatures cost too many evaluations and too much algebra. */
    public static final int MOST_VARIABLES = 100;

    private static final int EXCHANGES = 3;
    private static final double ROUNDING = 1e-11;
    private static final double REACH = 0.04; // in box widths
    private static final double DIFFERENCE = 2e-6; // in box widths

    private Separability() {}

    /** Whether the axes are such lines. */
    public static boolean alongAxes(Search search) {
        return holds(
                search,
                IntStream.range(0, search.dimension())
                        .mapToObj(j -> new int[] {j})
                        .toList());
    }

    /** Whether the objective has one term for each group: two points that exchange some groups then keep the sum of their costs. */
    static boolean holds(Search search, List<int[]> groups) {
        for (int exchange = 0; exchange < EXCHANGES && groups.size() > 1; exchange++) {
            double[] one = search.best().x.clone();
            double first = search.best().cost;
            double[] other = new double[one.length];
            search.sample(other);
            double second = search.evaluate(other);
            int exchanged = search.random().index(groups.size());
            int kept = search.random().indexExcept(groups.size(), exchanged);
            for (int g = 0; g < groups.size(); g++) {
                if (g == exchanged || (g != kept && search.random().coin())) {
                    for (int j : groups.get(g)) {
                        double value = one[j];
                        one[j] = other[j];
                        other[j] = value;
                    }
                }
            }
            if (!sumsAgree(first, second, search.evaluate(one), search.evaluate(other), ROUNDING)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the costs a + b and c + d differ by no more than this share of their sizes. */
    static boolean sumsAgree(double a, double b, double c, double d, double rounding) {
        return Cost.feasible(Math.max(Math.max(a, b), Math.max(c, d)))
                && Math.abs((a - c) + (b - d)) <= rounding * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d));
    }

    /** A random point within so many box widths of the best, or of a place further from the box's sides. */
    static double[] nearBest(Search search, double widths) {
        double[] point = new double[search.dimension()];
        for (int j = 0; j < point.length; j++) {
            double reach = widths * search.width(j);
            double middle =
                    Math.max(search.lower(j) + 2 * reach, Math.min(search.upper(j) - 2 * reach, search.best().x[j]));
            point[j] = middle + search.random().uniform(-reach, reach);
        }
        return point;
    }

    /** What {@link #obliqueLines} spends. */
    public static long evaluations(int dimension) {
        return (dimension + 1L) * (dimension + 2);
    }

    /**
     * Looks for such lines in any direction. In their coordinates the matrix of second derivatives is diagonal
     * everywhere, so with A and B that matrix at two points, they are the eigenvectors of the inverse of A, times B.
     *
     * @return null if there are none, which shows in complex eigenvalues
     */
    public static @Nullable Lines obliqueLines(Search search) {
        int n = search.dimension();
        RealMatrix first = curvatures(search);
        RealMatrix second = curvatures(search);
        if (first == null || second == null) {
            return null;
        }
        double[][] directions;
        try {
            EigenDecomposition eigen = new EigenDecomposition(
                    new LUDecomposition(first).getSolver().solve(second));
            // Rounding can turn a pair of nearly equal eigenvalues complex.
            if (Arrays.stream(eigen.getImagEigenvalues())
                            .filter(part -> part != 0)
                            .count()
                    > n / 4) {
                return null;
            }
            directions = eigen.getV().transpose().getData();
        } catch (MathIllegalArgumentException | MathIllegalStateException | MathArithmeticException degenerate) {
            return null;
        }
        for (double[] direction : directions) {
            double length = Math.sqrt(Matrices.dot(direction, direction));
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                return null;
            }
            Arrays.setAll(direction, j -> direction[j] / length * search.width(j));
        }
        return new Lines(search, directions);
    }

    /** The second differences at a random point near the best, scaled to the norm 1; null if they are all 0, or a value is missing. */
    private static @Nullable RealMatrix curvatures(Search search) {
        int n = search.dimension();
        double[] centre = nearBest(search, REACH);
        double[] probe = centre.clone();
        double atCentre = search.evaluate(probe);
        double[] ahead = new double[n];
        double[][] differences = new double[n][n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(centre, 0, probe, 0, n);
            probe[i] += DIFFERENCE * search.width(i);
            ahead[i] = search.evaluate(probe);
            for (int j = 0; j <= i; j++) {
                double before = probe[j];
                probe[j] += DIFFERENCE * search.width(j);
                double both = search.evaluate(probe);
                if (!Cost.feasible(both)) {
                    return null;
                }
                probe[j] = before;
                differences[i][j] = (both - ahead[i]) - (ahead[j] - atCentre);
                differences[j][i] = differences[i][j];
            }
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(differences);
        return matrix.getNorm() > Double.MIN_NORMAL ? matrix.scalarMultiply(1 / matrix.getNorm()) : null;
    }
}
