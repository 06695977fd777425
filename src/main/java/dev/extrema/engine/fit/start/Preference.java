package dev.extrema.engine.fit.start;

import dev.extrema.engine.fit.model.FitModel;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rule that chooses among values that fit alike. It prefers those nearest the user's start. Without one it prefers slow
 * waves and small phases, positive amplitudes, positive differences such as {@code top - bottom}, and positive values. Last,
 * it prefers the larger value of the first parameter that differs. For one thread.
 */
public final class Preference {
    private static final double ALIKE = 0.01;
    private static final double NEGATIVE_AMPLITUDE = 1.5;
    private static final double NEGATIVE_DIFFERENCE = 1;
    private static final double NEGATIVE_VALUE = 0.2;
    private static final double A_DECADE_FROM_THE_START = 10;

    /** @param varies the nodes that depend on columns or states */
    private record Formulas(GraphPass pass, BitSet varies, int[] waves, int[] differences) {}

    private final FitModel model;
    private final BitSet linear;
    private final double[] start;
    private final int[] probes;
    private final List<Formulas> formulas = new ArrayList<>();

    /** @param start NaN where the user gave none */
    public Preference(FitModel model, BitSet linear, double[] start) {
        this.model = model;
        this.linear = linear;
        this.start = start;
        probes = model.rows().probes();
        for (Graph graph : model.graphs()) {
            BitSet varies = graph.dependingOn(input -> input >= model.slots().size());
            BitSet free = graph.dependingOn(input -> input < model.slots().size());
            int[] waves = IntStream.range(0, graph.nodes())
                    .filter(node -> isWave(graph, node))
                    .map(graph::left)
                    .toArray();
            int[] differences = IntStream.range(0, graph.nodes())
                    .filter(node -> graph.operation(node) == Operation.SUBTRACT && !varies.get(node))
                    .filter(node -> free.get(graph.left(node)) && free.get(graph.right(node)))
                    .toArray();
            formulas.add(new Formulas(new GraphPass(graph), varies, waves, differences));
        }
    }

    private static boolean isWave(Graph graph, int node) {
        Operation operation = graph.operation(node);
        return operation == Operation.SIN || operation == Operation.COS || operation == Operation.TAN;
    }

    public boolean hasWaves() {
        return formulas.stream().anyMatch(each -> each.waves.length > 0);
    }

    public boolean prefers(double[] values, double[] to) {
        double odder = oddness(values) - oddness(to);
        if (Math.abs(odder) > ALIKE) {
            return odder < 0;
        }
        for (int j = 0; j < values.length; j++) {
            if (differ(values[j], to[j])) {
                return values[j] > to[j];
            }
        }
        return false;
    }

    /** Whether they are more than one answer written in two ways: with other signs, or another turn of a wave. */
    public boolean distinct(double[] these, double[] those) {
        return IntStream.range(0, these.length).anyMatch(j -> differ(Math.abs(these[j]), Math.abs(those[j])))
                && Math.abs(halfTurns(these) - halfTurns(those)) <= ALIKE;
    }

    public static boolean differ(double a, double b) {
        return Math.abs(a - b) > ALIKE * Math.max(Math.abs(a), Math.abs(b));
    }

    private double oddness(double[] values) {
        double oddness = halfTurns(values);
        for (int j = 0; j < values.length; j++) {
            if (Double.isNaN(start[j]) || start[j] == 0 || values[j] == 0) {
                oddness += values[j] >= 0 ? 0 : linear.get(j) ? NEGATIVE_AMPLITUDE : NEGATIVE_VALUE;
            } else {
                double decades = StrictMath.log10(Math.abs(values[j] / start[j]));
                oddness += A_DECADE_FROM_THE_START * (decades * decades + (values[j] * start[j] < 0 ? 1 : 0));
            }
        }
        for (Formulas each : formulas) {
            for (int difference : each.differences) {
                oddness += NEGATIVE_DIFFERENCE
                        * inProbes(each, difference, values)
                                .filter(value -> value < 0)
                                .count()
                        / probes.length;
            }
        }
        return oddness;
    }

    /** How far all waves turn over the data, and a tenth of how far from 0 their phases lie, in half turns. */
    private double halfTurns(double[] values) {
        double sum = 0;
        for (Formulas each : formulas) {
            for (int argument : each.waves) {
                DoubleSummaryStatistics range = inProbes(each, argument, values)
                        .filter(Double::isFinite)
                        .summaryStatistics();
                int phase = phase(each, argument);
                // Without such a term, as in x - t0, the argument should pass through 0 within the data.
                double shift = phase < 0
                        ? Math.max(0, Math.max(range.getMin(), -range.getMax()))
                        : Math.abs(each.pass.value(phase));
                sum += range.getCount() == 0 ? 0 : range.getMax() - range.getMin() + 0.1 * shift;
            }
        }
        return sum / Math.PI;
    }

    /** The term of a sum that is the same in every row; -1 if there is none. */
    private static int phase(Formulas each, int argument) {
        Graph graph = each.pass.graph();
        boolean sum = graph.operation(argument) == Operation.ADD || graph.operation(argument) == Operation.SUBTRACT;
        return IntStream.of(graph.right(argument), graph.left(argument))
                .filter(term -> sum && !each.varies.get(term))
                .findFirst()
                .orElse(-1);
    }

    private DoubleStream inProbes(Formulas each, int node, double[] values) {
        return Arrays.stream(probes).mapToDouble(row -> {
            model.compute(each.pass, values, row);
            return each.pass.value(node);
        });
    }
}
