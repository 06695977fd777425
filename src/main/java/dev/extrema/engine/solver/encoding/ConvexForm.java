package dev.extrema.engine.solver.encoding;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.solver.scip.Minlp.Curve;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a convex quadratic form, such as a portfolio's variance, as the squares of its Cholesky factor's rows. Our SCIP has
 * no eigenvalue routine, so it would take the form for indefinite, and bound each product by itself.
 */
final class ConvexForm {
    private static final int MOST_VARIABLES = 300;

    /** What may be left of the form, whose diagonal is scaled to 1, for that to be rounding. */
    private static final double ROUNDING = 1e-13;

    private record Product(Sum a, Sum b, double weight) {}

    private ConvexForm() {}

    /** An equal sum. It is the same one unless its products, with its squares, are convex. */
    static Sum asSquares(Draft draft, Sum sum) {
        List<Product> products = new ArrayList<>();
        Sum.Builder rest = new Sum.Builder().addConstant(sum.constant());
        for (int k = 0; k < sum.length(); k++) {
            Product product = product(draft, sum.columns()[k], sum.weights()[k]);
            if (product == null) {
                rest.add(sum.columns()[k], sum.weights()[k]);
            } else {
                products.add(product);
            }
        }
        int[] used = products.stream()
                .flatMapToInt(
                        each -> IntStream.concat(Arrays.stream(each.a.columns()), Arrays.stream(each.b.columns())))
                .distinct()
                .sorted()
                .toArray();
        // SCIP turns products of binaries into linear rows.
        if (products.stream().allMatch(each -> each.a.equals(each.b))
                || used.length > MOST_VARIABLES
                || Arrays.stream(used).allMatch(j -> draft.columns.get(j).binary())) {
            return sum;
        }
        List<Sum> roots = factor(matrix(products, used), used);
        if (roots == null) {
            return sum;
        }
        roots.forEach(root -> rest.add(draft.curve(Form.POWER, root, Sum.of(2)), 1));
        return rest.build();
    }

    /** Null unless both factors are linear, and without a constant, whose multiplying out would lose digits. */
    private static @Nullable Product product(Draft draft, int column, double weight) {
        Curve curve = draft.columns.get(column).curve();
        boolean square =
                curve != null && curve.form() == Form.POWER && curve.b().constant() == 2;
        if (curve == null || !(square || curve.form() == Form.PRODUCT) || draft.depth(Sum.ofColumn(column)) > 1) {
            return null;
        }
        Sum b = square ? curve.a() : curve.b();
        return curve.a().constant() == 0 && b.constant() == 0 ? new Product(curve.a(), b, weight) : null;
    }

    private static double[][] matrix(List<Product> products, int[] used) {
        double[][] matrix = new double[used.length][used.length];
        for (Product product : products) {
            for (int p = 0; p < product.a.length(); p++) {
                int i = Arrays.binarySearch(used, product.a.columns()[p]);
                for (int q = 0; q < product.b.length(); q++) {
                    int j = Arrays.binarySearch(used, product.b.columns()[q]);
                    double half =
                            product.weight * product.a.weights()[p] * product.b.weights()[q] / 2;
                    matrix[i][j] += half;
                    matrix[j][i] += half;
                }
            }
        }
        return matrix;
    }

    /** Takes the largest pivot each time, so that a form of lower rank ends in rounding. Null if it is not convex. */
    private static @Nullable List<Sum> factor(double[][] left, int[] used) {
        double[] scales = IntStream.range(0, used.length)
                .mapToDouble(j -> Math.sqrt(left[j][j]))
                .toArray();
        if (!Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
            return null;
        }
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j < used.length; j++) {
                left[i][j] /= scales[i] * scales[j];
            }
        }
        List<Sum> roots = new ArrayList<>();
        for (int pivot = largest(left); left[pivot][pivot] > ROUNDING; pivot = largest(left)) {
            double[] row = new double[used.length];
            Matrices.addScaled(row, 1 / Math.sqrt(left[pivot][pivot]), left[pivot]);
            Sum.Builder root = new Sum.Builder();
            for (int j = 0; j < used.length; j++) {
                Matrices.addScaled(left[j], -row[j], row);
                root.add(used[j], Math.abs(row[j]) > ROUNDING ? row[j] * scales[j] : 0);
            }
            roots.add(root.build());
        }
        return Arrays.stream(left).flatMapToDouble(Arrays::stream).allMatch(entry -> Math.abs(entry) <= ROUNDING)
                ? roots
                : null;
    }

    private static int largest(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> matrix[j][j]))
                .orElseThrow();
    }
}
