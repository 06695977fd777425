package dev.extrema.engine.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the squares in an objective that is their weighted sum, perhaps shifted, scaled or under a root. */
public final class SumOfSquares {
    private final Graph graph;
    private final int[] bases;
    private final double[] weights;

    private SumOfSquares(Graph graph, int[] bases, double[] weights) {
        this.graph = graph;
        this.bases = bases;
        this.weights = weights;
    }

    /** @param sign what the first objective is multiplied by to be minimised */
    public static @Nullable SumOfSquares in(Graph graph, double sign) {
        int root = graph.row(0);
        root = graph.operation(root) == Operation.SQRT ? graph.left(root) : root;
        double[] factors = new double[root + 1];
        factors[root] = sign;
        for (int node = root; node >= 0; node--) {
            boolean square = graph.operation(node) == Operation.SQUARE && factors[node] > 0;
            if (factors[node] != 0 && !square) {
                if (!graph.isConstant(node) && !distribute(graph, node, factors)) {
                    return null;
                }
                factors[node] = 0;
            }
        }
        int[] squares =
                IntStream.rangeClosed(0, root).filter(node -> factors[node] > 0).toArray();
        return squares.length == 0
                ? null
                : new SumOfSquares(
                        graph,
                        Arrays.stream(squares).map(graph::left).toArray(),
                        Arrays.stream(squares)
                                .mapToDouble(node -> Math.sqrt(factors[node]))
                                .toArray());
    }

    /** Hands a node's factor on to its operands, if it is linear in them. */
    private static boolean distribute(Graph graph, int node, double[] factors) {
        Operation operation = graph.operation(node);
        int a = graph.left(node);
        int b = graph.right(node);
        double factor = factors[node];
        if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
            factors[a] += factor;
            factors[b] += operation == Operation.ADD ? factor : -factor;
        } else if (operation == Operation.NEGATE) {
            factors[a] -= factor;
        } else if (operation == Operation.MULTIPLY && graph.isConstant(a)) {
            factors[b] += factor * graph.constant(a);
        } else if ((operation == Operation.MULTIPLY || operation == Operation.DIVIDE) && graph.isConstant(b)) {
            factors[a] += operation.apply(factor, graph.constant(b));
        } else {
            return false;
        }
        return true;
    }

    public Residuals newResiduals() {
        GraphPass pass = new GraphPass(graph);
        double[] gradient = new double[graph.inputs()];
        return new Residuals() {
            @Override
            public int count() {
                return bases.length;
            }

            @Override
            public boolean compute(double[] values, double[] residuals, double @Nullable [][] jacobian) {
                pass.compute(values);
                for (int i = 0; i < bases.length; i++) {
                    residuals[i] = weights[i] * pass.value(bases[i]);
                    if (!Double.isFinite(residuals[i])) {
                        return false;
                    }
                    if (jacobian != null) {
                        pass.gradient(bases[i], gradient);
                        Residuals.store(gradient, weights[i], jacobian, i);
                    }
                }
                return true;
            }
        };
    }
}
