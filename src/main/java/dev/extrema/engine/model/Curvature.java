package dev.extrema.engine.model;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The exact Hessian of a weighted sum of a graph's rows, as products with vectors: derivatives forward, then in reverse. Only
 * the nodes that lead to a curved one take part, so linear rows cost nothing. For one thread.
 */
public final class Curvature {
    private static final double LARGEST = 1e100;

    private final Graph graph;
    private final int[] nodes;
    private final int[] left;
    private final int[] right;
    private final double[] byLeft;
    private final double[] byRight;

    // The second derivatives of each of the nodes, times its effect on the sum.
    private final double[] leftLeft;
    private final double[] leftRight;
    private final double[] rightRight;

    private final double[] forward;
    private final double[] backward;

    public Curvature(Graph graph) {
        this.graph = graph;
        BitSet needed = new BitSet(graph.nodes());
        for (int node = graph.nodes() - 1; node >= graph.firstComputed; node--) {
            if (needed.get(node) || curved(node)) {
                needed.set(node);
                needed.set(graph.left[node]);
                if (graph.isLookup(node)) {
                    Arrays.stream(graph.candidates(node)).forEach(needed::set);
                } else {
                    needed.set(graph.right[node]);
                }
            }
        }
        nodes = needed.stream().filter(node -> node >= graph.firstComputed).toArray();
        left = new int[nodes.length];
        right = new int[nodes.length];
        byLeft = new double[nodes.length];
        byRight = new double[nodes.length];
        leftLeft = new double[nodes.length];
        leftRight = new double[nodes.length];
        rightRight = new double[nodes.length];
        forward = new double[graph.nodes()];
        backward = new double[graph.nodes()];
    }

    private boolean curved(int node) {
        Operation operation = graph.operations[node];
        return operation != null
                && switch (operation) {
                    case ADD, SUBTRACT, NEGATE, STRICT_EXCESS -> false;
                    case MULTIPLY -> !graph.isConstant(graph.left[node]) && !graph.isConstant(graph.right[node]);
                    case DIVIDE -> !graph.isConstant(graph.right[node]);
                    default -> operation.smooth();
                };
    }

    /** Takes the point at which the pass was computed, and the sum that it has been told to {@link GraphPass#weigh}. */
    public void take(GraphPass pass) {
        double[] effects = backward;
        pass.effects(effects);
        for (int k = 0; k < nodes.length; k++) {
            int node = nodes[k];
            Operation operation = graph.operations[node];
            if (operation == null) {
                left[k] = pass.picked(node);
                right[k] = left[k];
                byLeft[k] = 1;
                continue;
            }
            left[k] = graph.left[node];
            right[k] = graph.right[node];
            double a = pass.value(left[k]);
            double b = pass.value(right[k]);
            double f = pass.value(node);
            byLeft[k] = finite(operation.byFirst(a, b, f));
            byRight[k] = finite(operation.bySecond(a, b, f));
            leftLeft[k] = finite(effects[node] * operation.twiceByFirst(a, b, f, byLeft[k]));
            leftRight[k] = finite(effects[node] * operation.byBoth(a, b, f));
            rightRight[k] = finite(effects[node] * operation.twiceBySecond(a, b, f, byRight[k]));
        }
    }

    /** Both arrays are by the first inputs, and may be the same. */
    public void times(double[] vector, double[] product) {
        System.arraycopy(vector, 0, forward, 0, vector.length);
        Arrays.fill(backward, 0, graph.inputs(), 0);
        for (int k = 0; k < nodes.length; k++) {
            forward[nodes[k]] = byLeft[k] * forward[left[k]] + byRight[k] * forward[right[k]];
            backward[nodes[k]] = 0;
        }
        for (int k = nodes.length - 1; k >= 0; k--) {
            double effect = backward[nodes[k]];
            double a = forward[left[k]];
            double b = forward[right[k]];
            backward[left[k]] += effect * byLeft[k] + leftLeft[k] * a + leftRight[k] * b;
            backward[right[k]] += effect * byRight[k] + leftRight[k] * a + rightRight[k] * b;
        }
        System.arraycopy(backward, 0, product, 0, product.length);
    }

    /** A term without a finite curvature is taken to have none. */
    private static double finite(double value) {
        return Math.abs(value) <= LARGEST ? value : 0;
    }
}
