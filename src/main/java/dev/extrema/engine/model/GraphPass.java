package dev.extrema.engine.model;

import java.util.Arrays;

/** Computes a {@link Graph} at a point, and then its exact derivatives there in reverse mode. For one thread. */
public final class GraphPass {
    /** Stands in for an infinite derivative, such as that of sqrt at 0, and keeps squares finite. */
    private static final double STEEPEST = 1e100;

    private final Graph graph;
    private final double[] values;
    private final double[] adjoints;

    /** The nodes that hold an adjoint, so that a short row of a large graph costs little. */
    private final long[] pending;

    private double[] sizes = {};
    private int computed;
    private int sized;

    public GraphPass(Graph graph) {
        this.graph = graph;
        values = Arrays.copyOf(graph.constants, graph.nodes());
        adjoints = new double[values.length];
        pending = new long[values.length / Long.SIZE + 1];
    }

    public Graph graph() {
        return graph;
    }

    /** Sets one input, which stays until it is set again. */
    public void set(int input, double value) {
        values[input] = value;
    }

    /** Computes every node. Inputs beyond those given stay as they were. */
    public void compute(double[] inputs) {
        compute(inputs, values.length);
    }

    /** Computes only what the constraints need. */
    public void computeConstraints(double[] inputs) {
        compute(inputs, graph.endOfConstraints);
    }

    private void compute(double[] inputs, int end) {
        System.arraycopy(inputs, 0, values, 0, inputs.length);
        for (int node = graph.firstComputed; node < end; node++) {
            Operation operation = graph.operations[node];
            double a = values[graph.left[node]];
            if (operation == null) {
                values[node] = Double.isNaN(a) ? a : values[picked(node)];
                continue;
            }
            double b = values[graph.right[node]];
            values[node] = switch (operation) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case NEGATE -> -a;
                case SQUARE -> a * a;
                case EXP -> Math.exp(a);
                default -> operation.apply(a, b);
            };
        }
        computed = end;
        sized = 0;
    }

    /** The node that a lookup now stands for. */
    public int picked(int lookup) {
        return graph.candidates(lookup)[(int) values[graph.left[lookup]]];
    }

    public double value(int node) {
        return values[node];
    }

    /** How large the terms are that add up to a node's value; see {@link TermSizes}. */
    public double size(int node) {
        if (sizes.length == 0) {
            sizes = new double[values.length];
        }
        if (sized == 0) {
            sized = computed;
            TermSizes.measure(this, values, sizes, computed);
        }
        return sizes[node];
    }

    /** Overwrites {@code gradient} with a node's derivative by each of the first {@code gradient.length} inputs. */
    public void gradient(int node, double[] gradient) {
        weigh(node, 1);
        collect(gradient, node);
    }

    /** Adds a node, times a weight, to the sum that the next {@link #gradient(double[])} differentiates. */
    public void weigh(int node, double weight) {
        if (weight != 0 && !graph.isConstant(node)) {
            adjoints[node] += weight;
            pending[node / Long.SIZE] |= 1L << node;
        }
    }

    public void gradient(double[] gradient) {
        collect(gradient, values.length - 1);
    }

    /** The derivative of one node by another, which need not be an input. */
    public double effectOn(int result, int node) {
        double[] effects = new double[node + 1];
        weigh(result, 1);
        effects(effects);
        return effects[node];
    }

    /** As {@link #gradient(double[])}, by each of the first {@code effects.length} nodes. */
    void effects(double[] effects) {
        collect(effects, values.length - 1);
    }

    private void collect(double[] gradient, int highest) {
        Arrays.fill(gradient, 0);
        for (int word = highest / Long.SIZE; word >= 0; word--) {
            while (pending[word] != 0) {
                int node = (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(pending[word]);
                pending[word] &= ~(1L << node);
                double adjoint = adjoints[node];
                adjoints[node] = 0;
                if (node < gradient.length) {
                    gradient[node] = finite(adjoint);
                }
                if (node >= graph.firstComputed && adjoint != 0) {
                    passBack(node, adjoint);
                }
            }
        }
    }

    private void passBack(int node, double adjoint) {
        Operation operation = graph.operations[node];
        int left = graph.left[node];
        int right = graph.right[node];
        if (operation == null) {
            weigh(picked(node), adjoint);
        } else if (operation == Operation.ADD) {
            weigh(left, adjoint);
            weigh(right, adjoint);
        } else {
            if (!graph.isConstant(left)) {
                weigh(left, times(adjoint, operation.byFirst(values[left], values[right], values[node])));
            }
            if (operation.arity == 2 && !graph.isConstant(right)) {
                weigh(right, times(adjoint, operation.bySecond(values[left], values[right], values[node])));
            }
        }
    }

    private static double times(double adjoint, double derivative) {
        return adjoint * (Double.isFinite(derivative) ? derivative : finite(derivative));
    }

    private static double finite(double derivative) {
        return Math.abs(derivative) <= STEEPEST
                ? derivative
                : Double.isNaN(derivative) ? 0 : Math.copySign(STEEPEST, derivative);
    }
}
