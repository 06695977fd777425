package dev.extrema.engine.solver.nlp;

import dev.extrema.engine.linalg.SparseLdl;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gradients of a program's constraints, stored sparsely, and systems of the form (D + J'WJ) x = b with diagonal D and W. */
final class ConstraintJacobian {
    private final int size;
    private final int[][] columns;
    private final double[][] entries;
    private final double[] side;
    private final double[] diagonal;
    private boolean grown = true;
    private @Nullable SparseLdl factors;

    ConstraintJacobian(int size, int rows) {
        this.size = size;
        columns = new int[rows][0];
        entries = new double[rows][0];
        side = new double[rows + size];
        diagonal = new double[size];
    }

    /** A row keeps each column that it has ever had, so that the factors seldom need a new pattern. */
    void set(int row, double[] gradient, double factor) {
        int[] known = columns[row];
        long others = Arrays.stream(gradient).filter(entry -> entry != 0).count()
                - Arrays.stream(known).filter(j -> gradient[j] != 0).count();
        if (others > 0) {
            columns[row] = IntStream.range(0, size)
                    .filter(j -> gradient[j] != 0 || Arrays.binarySearch(known, j) >= 0)
                    .toArray();
            entries[row] = new double[columns[row].length];
            grown = true;
        }
        Arrays.setAll(entries[row], k -> factor * gradient[columns[row][k]]);
    }

    double dot(int row, double[] vector) {
        double sum = 0;
        for (int k = 0; k < columns[row].length; k++) {
            sum += entries[row][k] * vector[columns[row][k]];
        }
        return sum;
    }

    void addTo(double[] vector, int row, double factor) {
        for (int k = 0; k < columns[row].length; k++) {
            vector[columns[row][k]] += factor * entries[row][k];
        }
    }

    /** It is the larger system [-1/W J; J' D] that is factorised, as J'WJ is dense if any row is. */
    void factorise(double[] ofVariables, double[] ofRows) {
        if (grown) {
            factors = SparseLdl.of(pattern());
            grown = false;
        }
        SparseLdl matrix = factors;
        System.arraycopy(ofVariables, 0, diagonal, 0, size);
        if (matrix == null) {
            for (int row = 0; row < columns.length; row++) {
                for (int k = 0; k < columns[row].length; k++) {
                    diagonal[columns[row][k]] += ofRows[row] * entries[row][k] * entries[row][k];
                }
            }
            return;
        }
        matrix.clear();
        for (int row = 0; row < columns.length; row++) {
            matrix.set(row, row, -1 / ofRows[row]);
            for (int k = 0; k < columns[row].length; k++) {
                matrix.set(row, columns.length + columns[row][k], entries[row][k]);
            }
        }
        for (int j = 0; j < size; j++) {
            matrix.set(columns.length + j, columns.length + j, ofVariables[j]);
        }
        matrix.factorise();
    }

    private BitSet[] pattern() {
        BitSet[] pattern = Stream.generate(BitSet::new).limit(side.length).toArray(BitSet[]::new);
        for (int row = 0; row < columns.length; row++) {
            for (int j : columns[row]) {
                pattern[row].set(columns.length + j);
                pattern[columns.length + j].set(row);
            }
        }
        return pattern;
    }

    /** Where the factors would be too large, only the system's diagonal is used. */
    void solve(double[] wanted, double[] solution) {
        if (factors == null) {
            Arrays.setAll(solution, j -> wanted[j] / diagonal[j]);
            return;
        }
        Arrays.fill(side, 0);
        System.arraycopy(wanted, 0, side, columns.length, size);
        factors.solve(side);
        System.arraycopy(side, columns.length, solution, 0, size);
    }
}
