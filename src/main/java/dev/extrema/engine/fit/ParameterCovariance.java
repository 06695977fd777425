package dev.extrema.engine.fit;

import dev.extrema.engine.linalg.BlockQr;
import dev.extrema.engine.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The inverse of J'J along the directions in which the parameters may move. Each parameter is first scaled to have the
 * same effect, so that what counts as "no effect" does not depend on units.
 *
 * <p>It is kept as a sum over independent sources of error: some within each block, which move only that block's own
 * parameters, and some in the shared parameters, which the others follow. So its cost grows linearly with the blocks.
 */
public final class ParameterCovariance {
    /** A direction with this share of a single parameter's effect has none that doubles could show. */
    private static final double NO_EFFECT = 1e-12;

    /** A parameter's part in a direction that is more than rounding. */
    private static final double INVOLVED = 1e-5;

    private final double noEffect;
    private final double[] lengths;
    private final int[] shared;

    /** For each parameter: its block, or -1; how it follows each shared one; and what each source adds to it. */
    private final int[] blockOf;

    private final double[][] follows;
    private final double[][] ownErrors;
    private final double[][] sharedErrors;
    private final BitSet undetermined = new BitSet();
    private int rank;

    /**
     * @param fixed the parameters that stay as they are
     * @param normals the gradients of the constraints that bind
     * @param accuracy of the derivatives, as a share
     */
    public ParameterCovariance(BlockQr jacobian, BitSet fixed, List<double[]> normals, double accuracy) {
        int size = jacobian.size();
        noEffect = Math.max(NO_EFFECT, accuracy);
        lengths = new double[size];
        Arrays.setAll(lengths, j -> jacobian.length(j) > 0 ? jacobian.length(j) : 1);
        shared = IntStream.range(0, size)
                .filter(j ->
                        !fixed.get(j) && (jacobian.shared(j) || normals.stream().anyMatch(normal -> normal[j] != 0)))
                .toArray();
        blockOf = new int[size];
        Arrays.fill(blockOf, -1);
        follows = new double[size][shared.length];
        ownErrors = new double[size][0];
        sharedErrors = new double[size][0];
        List<double[]> left = new ArrayList<>();
        for (int k = 0; k < jacobian.blocks().size(); k++) {
            eliminate(k, jacobian.blocks().get(k), fixed, left);
        }
        if (shared.length > 0) {
            invertShared(left, freeDirections(normals));
        }
    }

    /** The matrix with these columns, taken apart into as many directions as it has columns. */
    private static SingularValueDecomposition parts(double[][] columns) {
        double[][] rows = new double[Math.max(columns.length, columns[0].length)][columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < columns[j].length; i++) {
                rows[i][j] = columns[j][i];
            }
        }
        return new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false));
    }

    /** Adds the rows that the block's own parameters leave for the shared ones. */
    private void eliminate(int index, BlockQr.Block block, BitSet fixed, List<double[]> left) {
        int height = block.rows().b().length;
        double[][] border = new double[shared.length][height];
        List<double[]> columns = new ArrayList<>();
        List<Integer> own = new ArrayList<>();
        for (int c = 0; c < block.unknowns().length; c++) {
            int j = block.unknowns()[c];
            double[] column = Arrays.stream(block.rows().columns()[c])
                    .map(entry -> entry / lengths[j])
                    .toArray();
            int place = Arrays.binarySearch(shared, j);
            if (place >= 0) {
                border[place] = column;
            } else if (!fixed.get(j)) {
                columns.add(column);
                own.add(j);
                blockOf[j] = index;
            }
        }
        if (!own.isEmpty()) {
            eliminate(own, parts(columns.toArray(double[][]::new)), border);
        }
        for (int i = 0; i < height; i++) {
            int row = i;
            left.add(Arrays.stream(border).mapToDouble(column -> column[row]).toArray());
        }
    }

    private void eliminate(List<Integer> own, SingularValueDecomposition parts, double[][] border) {
        double[] effects = parts.getSingularValues();
        own.forEach(j -> ownErrors[j] = new double[effects.length]);
        for (int k = 0; k < effects.length; k++) {
            double[] direction = parts.getV().getColumn(k);
            double[] image = parts.getU().getColumn(k);
            boolean seen = effects[k] > noEffect;
            rank += seen ? 1 : 0;
            for (int c = 0; c < own.size(); c++) {
                ownErrors[own.get(c)][k] = seen ? direction[c] / effects[k] : 0;
                undetermined.set(
                        own.get(c), undetermined.get(own.get(c)) || (!seen && Math.abs(direction[c]) > INVOLVED));
            }
            for (int s = 0; s < border.length && seen; s++) {
                double overlap = Matrices.dot(border[s], image);
                Matrices.addScaled(border[s], -overlap, image);
                for (int j : own) {
                    follows[j][s] -= overlap * ownErrors[j][k];
                }
            }
        }
    }

    /** Those at right angles to all normals, in the shared parameters. */
    private double[][] freeDirections(List<double[]> normals) {
        double[][] columns = new double[shared.length][normals.size()];
        for (int i = 0; i < normals.size(); i++) {
            double[] normal = normals.get(i);
            double norm = Arrays.stream(shared)
                    .mapToDouble(j -> Math.abs(normal[j] / lengths[j]))
                    .max()
                    .orElseThrow();
            for (int s = 0; s < shared.length && norm > 0; s++) {
                columns[s][i] = normal[shared[s]] / lengths[shared[s]] / norm;
            }
        }
        SingularValueDecomposition parts = parts(columns);
        return IntStream.range(0, shared.length)
                .filter(k -> parts.getSingularValues()[k] <= 1e-10)
                .mapToObj(parts.getV()::getColumn)
                .toArray(double[][]::new);
    }

    private void invertShared(List<double[]> rows, double[][] free) {
        if (free.length == 0) {
            return;
        }
        IntStream.range(0, shared.length).forEach(s -> follows[shared[s]][s] = 1);
        Arrays.setAll(sharedErrors, j -> new double[free.length]);
        SingularValueDecomposition parts = parts(Arrays.stream(free)
                .map(direction -> rows.stream()
                        .mapToDouble(row -> Matrices.dot(row, direction))
                        .toArray())
                .toArray(double[][]::new));
        double[] effects = parts.getSingularValues();
        double[] moves = new double[lengths.length];
        for (int k = 0; k < free.length; k++) {
            double[] direction = new double[shared.length];
            for (int f = 0; f < free.length; f++) {
                Matrices.addScaled(direction, parts.getV().getEntry(f, k), free[f]);
            }
            Matrices.multiply(follows, direction, moves);
            double length = Matrices.length(moves);
            boolean seen = effects[k] > noEffect * length;
            rank += seen ? 1 : 0;
            for (int j = 0; j < moves.length; j++) {
                sharedErrors[j][k] = seen ? moves[j] / effects[k] : 0;
                undetermined.set(j, undetermined.get(j) || (!seen && Math.abs(moves[j]) > INVOLVED * length));
            }
        }
    }

    /** How many combinations of the parameters the data determine. */
    public int rank() {
        return rank;
    }

    public boolean undetermined(int j) {
        return undetermined.get(j);
    }

    /** The standard error for noise of size 1. */
    public double error(int j) {
        return Math.sqrt(inflation(j)) / lengths[j];
    }

    /** How many times larger the variance is than if the other parameters were known. */
    double inflation(int j) {
        return scaled(j, j);
    }

    private double scaled(int i, int j) {
        return (blockOf[i] == blockOf[j] ? Matrices.dot(ownErrors[i], ownErrors[j]) : 0)
                + Matrices.dot(sharedErrors[i], sharedErrors[j]);
    }

    /** For noise of size 1, the variance of a value that has these derivatives by these parameters. */
    double variance(int[] parameters, double[] partials) {
        double sum = 0;
        for (int block :
                Arrays.stream(parameters).map(j -> blockOf[j]).distinct().toArray()) {
            sum += squaredSum(ownErrors, parameters, partials, block);
        }
        return sum + squaredSum(sharedErrors, parameters, partials, Integer.MIN_VALUE);
    }

    /** Summed before it is squared, since the errors of correlated parameters may all but cancel. */
    private double squaredSum(double[][] errors, int[] parameters, double[] partials, int block) {
        double[] sum = {};
        for (int k = 0; k < parameters.length; k++) {
            int j = parameters[k];
            if (errors == sharedErrors || blockOf[j] == block) {
                sum = sum.length == 0 ? new double[errors[j].length] : sum;
                Matrices.addScaled(sum, partials[k] / lengths[j], errors[j]);
            }
        }
        return Matrices.dot(sum, sum);
    }

    double correlation(int i, int j) {
        return i == j ? 1 : Math.max(-1, Math.min(1, scaled(i, j) / Math.sqrt(scaled(i, i) * scaled(j, j))));
    }
}
