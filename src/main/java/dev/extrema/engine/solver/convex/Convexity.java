package dev.extrema.engine.solver.convex;

import dev.extrema.engine.linalg.Cholesky;
import dev.extrema.engine.model.Curvature;
import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a weighted sum of a graph's rows is convex within the bounds, by the rules of composition in M. Grant, S. Boyd
 * and Y. Ye, "Disciplined convex programming", 2006. Quadratic terms are judged together, by factorising their Hessian.
 */
final class Convexity {
    /** The most variables whose Hessian is written out, and the most steps that all Hessians together may take. */
    private static final int MOST_DENSE = 600;

    private static final double MOST_STEPS = 2e8;

    /** The share of its diagonal by which a Hessian may fall short of convex through rounding. */
    private static final double RIDGE = 1e-12;

    private static final int NOT_POLYNOMIAL = 3;

    private final Graph graph;
    private final GraphPass atZero;
    private final Enclosure[] ranges;
    private final int size;
    private final int[] degrees;
    private final BitSet convex = new BitSet();
    private final BitSet concave = new BitSet();

    /** Sums of squares of linear terms, whose root is convex; and sums of exponentials, whose logarithm is. */
    private final BitSet squares = new BitSet();

    private final BitSet exponentials = new BitSet();
    private double steps;

    Convexity(Graph graph, Enclosure[] ranges, int size) {
        this.graph = graph;
        this.ranges = ranges;
        this.size = size;
        atZero = new GraphPass(graph);
        atZero.compute(IntStream.range(0, size)
                .mapToDouble(j -> isFixed(j) ? ranges[j].lower() : 0)
                .toArray());
        degrees = new int[graph.nodes()];
        for (int node = 0; node < degrees.length; node++) {
            degrees[node] = degree(node);
            Operation operation = graph.operation(node);
            if (degrees[node] <= 1) {
                convex.set(node);
                concave.set(node);
                squares.set(node, degrees[node] == 0 && ranges[node].lower() >= 0);
                exponentials.set(node, squares.get(node));
            } else if (operation != null) {
                compose(node, operation, graph.left(node), graph.right(node));
            }
        }
    }

    boolean isLinear(int node) {
        return degrees[node] <= 1;
    }

    private boolean isFixed(int input) {
        return ranges[input].lower() == ranges[input].upper();
    }

    private int degree(int node) {
        Operation operation = graph.operation(node);
        if (operation == null) {
            return graph.isLookup(node) ? NOT_POLYNOMIAL : graph.isConstant(node) || isFixed(node) ? 0 : 1;
        }
        int a = degrees[graph.left(node)];
        int b = degrees[graph.right(node)];
        int degree = switch (operation) {
            case ADD, SUBTRACT, NEGATE, STRICT_EXCESS -> Math.max(a, b);
            case MULTIPLY, SQUARE -> a + b;
            case DIVIDE -> b == 0 ? a : NOT_POLYNOMIAL;
            default -> a + b == 0 ? 0 : NOT_POLYNOMIAL;
        };
        return Math.min(NOT_POLYNOMIAL, degree);
    }

    private void compose(int node, Operation operation, int a, int b) {
        switch (operation) {
            case ADD -> {
                combine(node, a, 1, b, 1);
                List.of(squares, exponentials).forEach(kind -> kind.set(node, kind.get(a) && kind.get(b)));
            }
            case SUBTRACT, STRICT_EXCESS -> combine(node, a, 1, b, -1);
            case NEGATE -> scale(node, a, -1);
            case MULTIPLY -> {
                if (degrees[a] == 0 || degrees[b] == 0) {
                    scale(node, degrees[a] == 0 ? b : a, atZero.value(degrees[a] == 0 ? a : b));
                } else if (a == b) {
                    power(node, a, 2, 1);
                } else {
                    double side = entropyFactor(a, b) + entropyFactor(b, a);
                    convex.set(node, side > 0);
                    concave.set(node, side < 0);
                }
            }
            case DIVIDE -> {
                if (degrees[b] == 0) {
                    scale(node, a, atZero.value(b));
                } else if (degrees[a] == 0) {
                    power(node, b, -1, atZero.value(a));
                } else {
                    convex.set(node, squares.get(a) && concave.get(b) && ranges[b].lower() >= 0);
                }
            }
            case SQUARE, CUBE, SQRT ->
                power(node, a, operation == Operation.SQRT ? 0.5 : operation == Operation.CUBE ? 3 : 2, 1);
            case POWER -> {
                if (degrees[b] == 0) {
                    power(node, a, atZero.value(b), 1);
                } else if (degrees[a] == 0 && atZero.value(a) > 0) {
                    convex.set(node, bends(b, atZero.value(a) - 1));
                }
            }
            case EXP, EXPM1 -> {
                convex.set(node, convex.get(a));
                exponentials.set(node, operation == Operation.EXP && convex.get(a));
            }
            case LOG, LOG1P, LOG2, LOG10 -> {
                concave.set(node, concave.get(a));
                convex.set(node, exponentials.get(a));
            }
            case ABS, COSH -> convex.set(node, bendsAwayFromZero(a));
            case HYPOT -> convex.set(node, bendsAwayFromZero(a) && bendsAwayFromZero(b));
            case MAX -> convex.set(node, convex.get(a) && convex.get(b));
            case MIN -> concave.set(node, concave.get(a) && concave.get(b));
            default -> {}
        }
    }

    /** The k of {@code k x log(x / y)}, where x and y are linear and y is positive; 0 if the product has another form. */
    private double entropyFactor(int linear, int logarithm) {
        Operation operation = graph.operation(logarithm);
        if (degrees[linear] != 1
                || (operation != Operation.LOG && operation != Operation.LOG2 && operation != Operation.LOG10)) {
            return 0;
        }
        int argument = graph.left(logarithm);
        boolean ratio = graph.operation(argument) == Operation.DIVIDE
                && degrees[graph.right(argument)] <= 1
                && ranges[graph.right(argument)].lower() >= 0;
        return factorOf(linear, ratio ? graph.left(argument) : argument);
    }

    /** The constant by which a node is a multiple of another; 0 if it is not written as one. */
    private double factorOf(int node, int base) {
        Operation operation = graph.operation(node);
        if (node == base) {
            return 1;
        } else if (operation == Operation.NEGATE) {
            return -factorOf(graph.left(node), base);
        } else if (operation != Operation.MULTIPLY) {
            return 0;
        }
        int constant = degrees[graph.left(node)] == 0 ? graph.left(node) : graph.right(node);
        int other = graph.left(node) + graph.right(node) - constant;
        return other == base ? atZero.value(constant) : 0;
    }

    /** Whether a node times a factor is convex. */
    private boolean bends(int node, double factor) {
        return factor > 0 ? convex.get(node) : factor < 0 ? concave.get(node) : factor == 0;
    }

    private boolean bendsAwayFromZero(int node) {
        return degrees[node] <= 1 || (ranges[node].sign() != 0 && bends(node, ranges[node].sign()));
    }

    private void combine(int node, int a, double ofA, int b, double ofB) {
        convex.set(node, bends(a, ofA) && bends(b, ofB));
        concave.set(node, bends(a, -ofA) && bends(b, -ofB));
    }

    private void scale(int node, int a, double factor) {
        combine(node, a, factor, a, factor);
        List.of(squares, exponentials).forEach(kind -> kind.set(node, kind.get(a) && factor > 0));
    }

    /** Of {@code factor * a^exponent}. */
    private void power(int node, int a, double exponent, double factor) {
        boolean positive = ranges[a].lower() >= 0;
        boolean fraction = exponent != Math.rint(exponent);
        boolean up = false;
        boolean down = false;
        if (exponent > 0 && exponent % 2 == 0) {
            up = bendsAwayFromZero(a);
            squares.set(node, exponent == 2 && degrees[a] == 1);
        } else if (exponent >= 1) {
            up = (positive && convex.get(a)) || (fraction && degrees[a] == 1);
        } else if (exponent > 0) {
            down = concave.get(a);
            up = exponent >= 0.5 && (squares.get(a) || isSquaredNorm(a));
        } else {
            up = (positive || fraction) && concave.get(a);
        }
        convex.set(node, factor > 0 ? up : down);
        concave.set(node, factor > 0 ? down : up);
    }

    /** A convex quadratic whose least value is at the origin, and is not negative, as a portfolio's variance is. */
    private boolean isSquaredNorm(int node) {
        if (degrees[node] != 2 || !(atZero.value(node) >= 0) || !affordsHessian()) {
            return false;
        }
        double[] gradient = new double[size];
        atZero.gradient(node, gradient);
        return IntStream.range(0, size).allMatch(j -> gradient[j] == 0 || isFixed(j))
                && isConvexForm(Map.of(node, 1.0));
    }

    /** @param weights by node */
    boolean holdsFor(Map<Integer, Double> weights) {
        TreeMap<Integer, Double> open = new TreeMap<>(weights);
        Map<Integer, Double> quadratic = new TreeMap<>();
        boolean eachIsConvex = true;
        for (var next = open.pollLastEntry(); next != null; next = open.pollLastEntry()) {
            int node = next.getKey();
            double weight = next.getValue();
            if (degrees[node] == 2) {
                quadratic.put(node, weight);
                eachIsConvex &= bends(node, weight);
            } else if (!bends(node, weight) && !split(node, weight, open)) {
                return false;
            }
        }
        return eachIsConvex || isConvexForm(quadratic);
    }

    /** Hands a linear operation's weight on to its operands. */
    private boolean split(int node, double weight, Map<Integer, Double> open) {
        Operation operation = graph.operation(node);
        int a = graph.left(node);
        int b = graph.right(node);
        if (operation == Operation.ADD || operation == Operation.SUBTRACT || operation == Operation.STRICT_EXCESS) {
            open.merge(a, weight, Double::sum);
            open.merge(b, operation == Operation.ADD ? weight : -weight, Double::sum);
        } else if (operation == Operation.NEGATE) {
            open.merge(a, -weight, Double::sum);
        } else if (operation == Operation.MULTIPLY && (degrees[a] == 0 || degrees[b] == 0)) {
            open.merge(degrees[a] == 0 ? b : a, weight * atZero.value(degrees[a] == 0 ? a : b), Double::sum);
        } else if (operation == Operation.DIVIDE && degrees[b] == 0) {
            open.merge(a, weight / atZero.value(b), Double::sum);
        } else {
            return false;
        }
        return true;
    }

    private boolean isConvexForm(Map<Integer, Double> weights) {
        if (!affordsHessian()) {
            return false;
        }
        weights.forEach(atZero::weigh);
        return factor(hessian(atZero), new double[size]) != null;
    }

    boolean affordsHessian() {
        return size <= MOST_DENSE && steps + stepsOfHessian() <= MOST_STEPS;
    }

    private double stepsOfHessian() {
        return size * (graph.nodes() + size * size / 10.0);
    }

    /** Of the sum that the pass has been told to weigh, by the variables that are not fixed. */
    double[][] hessian(GraphPass pass) {
        steps += stepsOfHessian();
        Curvature curvature = new Curvature(graph);
        curvature.take(pass);
        double[][] hessian = new double[size][size];
        for (int j = 0; j < size; j++) {
            hessian[j][j] = isFixed(j) ? 0 : 1;
            curvature.times(hessian[j], hessian[j]);
            double[] row = hessian[j];
            Arrays.setAll(row, k -> isFixed(k) ? 0 : row[k]);
        }
        return hessian;
    }

    /**
     * Factorises a Hessian after scaling it, in place, to a diagonal of ones.
     *
     * @param scales filled with the root of each entry of the diagonal
     * @return null unless it is convex
     */
    static @Nullable Cholesky factor(double[][] hessian, double[] scales) {
        Arrays.setAll(scales, j -> Math.sqrt(hessian[j][j]));
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                hessian[i][j] = hessian[i][j] == 0 ? (i == j ? 1 : 0) : hessian[i][j] / (scales[i] * scales[j]);
            }
        }
        Cholesky cholesky = new Cholesky(scales.length);
        return cholesky.factor(hessian, scales.length, RIDGE) ? cholesky : null;
    }
}
