package dev.extrema.engine.solver.front;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.search.Cost;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Shape;
import dev.extrema.engine.solver.population.Points;
import dev.extrema.engine.spec.AlgorithmSpec;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Predicts objectives and constraints from the latest evaluations, with cubic radial basis functions and a linear tail:
 * M. J. D. Powell, "The theory of radial basis function approximation in 1990". It has no settings to fit.
 */
public final class CubicModel {
    private static final int CAPACITY = 150;

    /** Keeps the system solvable when points nearly coincide, or are too few to fix the tail. */
    private static final double RIDGE = 1e-9;

    private final Search search;
    private final Point[] known;
    private final double[][] centres;
    private final double[] unit;
    private final double[] sums;
    private double[][] weights = {};
    private int size;
    private int next;

    CubicModel(Search search) {
        this.search = search;
        known = Points.blank(search, CAPACITY);
        centres = new double[CAPACITY][search.dimension()];
        unit = new double[search.dimension()];
        sums = new double[search.shape().objectives() + search.shape().constraints()];
    }

    public static double bytes(Shape shape) {
        double order = CAPACITY + shape.dimension() + 1;
        return order * (2 * order * Double.BYTES + 5 * AlgorithmSpec.bytesPerPoint(shape));
    }

    /** Takes the place of the oldest point. The model must be fitted again before it predicts. */
    void learn(Point point) {
        known[next].set(point);
        toUnitBox(point.x, centres[next]);
        next = (next + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
    }

    /** Returns whether the points allow a model. */
    boolean fit() {
        int order = size + unit.length + 1;
        double[][] system = new double[order][order];
        double[][] values = new double[order][sums.length];
        for (int i = 0; i < order; i++) {
            system[i][i] = i < size ? RIDGE : -RIDGE;
            // An invalid point has no values, so its row is left to give it a weight of 0.
            if (i < size && known[i].valid()) {
                fillRow(i, system, values[i]);
            }
        }
        for (int c = 0; c < search.shape().constraints(); c++) {
            deepenIfClipped(c, values);
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(system, false), RIDGE * RIDGE).getSolver();
        if (solver.isNonSingular()) {
            weights = solver.solve(new Array2DRowRealMatrix(values, false)).getData();
        }
        return solver.isNonSingular();
    }

    private void fillRow(int i, double[][] system, double[] values) {
        for (int other = 0; other < i; other++) {
            if (known[other].valid()) {
                system[i][other] = system[other][i] = cubedDistance(centres[i], centres[other]);
            }
        }
        for (int j = 0; j <= unit.length; j++) {
            system[i][size + j] = system[size + j][i] = j < unit.length ? centres[i][j] : 1;
        }
        Point point = known[i];
        System.arraycopy(point.objectives, 0, values, 0, point.objectives.length);
        System.arraycopy(point.constraints, 0, values, point.objectives.length, point.constraints.length);
    }

    /**
     * An inequality reported as 0 wherever it holds would be predicted to fail by a ripple half of the time. Its zeros
     * are therefore fitted as lying as far inside as the median violation lies outside.
     */
    private void deepenIfClipped(int constraint, double[][] values) {
        int column = search.shape().objectives() + constraint;
        double[] seen = Arrays.stream(values)
                .mapToDouble(row -> row[column])
                .filter(value -> value != 0)
                .sorted()
                .toArray();
        if (seen.length > 0 && seen[0] > 0 && !search.referee().equality(constraint)) {
            for (int i = 0; i < size; i++) {
                if (known[i].valid() && values[i][column] == 0) {
                    values[i][column] = -seen[seen.length / 2];
                }
            }
        }
    }

    /** Fills in the point as an evaluation would. Returns false if the nearest known point was invalid, or sums overflow. */
    boolean predict(Point point) {
        toUnitBox(point.x, unit);
        Arrays.fill(sums, 0);
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double basis = cubedDistance(unit, centres[i]);
            add(basis, weights[i]);
            if (basis < least) {
                least = basis;
                nearest = i;
            }
        }
        for (int j = 0; j <= unit.length; j++) {
            add(j < unit.length ? unit[j] : 1, weights[size + j]);
        }
        for (double sum : sums) {
            if (!(Math.abs(sum) < Cost.INVALID)) {
                return false;
            }
        }
        System.arraycopy(sums, 0, point.objectives, 0, point.objectives.length);
        point.violation = 0;
        for (int c = 0; c < point.constraints.length; c++) {
            point.violation += search.referee().miss(c, sums[point.objectives.length + c]);
        }
        return known[nearest].valid();
    }

    private void add(double basis, double[] weight) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += basis * weight[k];
        }
    }

    private void toUnitBox(double[] x, double[] scaled) {
        for (int j = 0; j < x.length; j++) {
            scaled[j] = (x[j] - search.lower(j)) / search.width(j);
        }
    }

    private static double cubedDistance(double[] a, double[] b) {
        double square = Matrices.squaredDistance(a, b);
        return square * Math.sqrt(square);
    }
}
