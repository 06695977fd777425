package dev.extrema.engine.fit.model;

import static dev.extrema.engine.model.Operation.ABS;
import static dev.extrema.engine.model.Operation.ADD;
import static dev.extrema.engine.model.Operation.AT_LEAST;
import static dev.extrema.engine.model.Operation.AT_MOST;
import static dev.extrema.engine.model.Operation.CEIL;
import static dev.extrema.engine.model.Operation.DIVIDE;
import static dev.extrema.engine.model.Operation.FLOOR;
import static dev.extrema.engine.model.Operation.GREATER;
import static dev.extrema.engine.model.Operation.LESS;
import static dev.extrema.engine.model.Operation.MAX;
import static dev.extrema.engine.model.Operation.MIN;
import static dev.extrema.engine.model.Operation.MOD;
import static dev.extrema.engine.model.Operation.MULTIPLY;
import static dev.extrema.engine.model.Operation.NEGATE;
import static dev.extrema.engine.model.Operation.ROUND;
import static dev.extrema.engine.model.Operation.SIGN;
import static dev.extrema.engine.model.Operation.SUBTRACT;

import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.GraphPass;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.model.Subgraph;
import dev.extrema.engine.ode.OdeSystem;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/** A fit's rate equations as the integrator sees them, for the group whose row was last loaded. For one thread. */
final class RateSystem implements OdeSystem {
    private static final double[] NONE = {};
    private static final Set<Operation> COMPARISONS = EnumSet.of(LESS, AT_MOST, GREATER, AT_LEAST);
    private static final Set<Operation> STEPS = EnumSet.of(SIGN, FLOOR, CEIL, ROUND);

    /** The rates do not jump at these, so only those that the time alone decides are worth stopping at. */
    private static final Set<Operation> KINKS = EnumSet.of(MIN, MAX, ABS);

    private static final Set<Operation> STRAIGHT =
            EnumSet.of(ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, MOD, MIN, MAX, ABS);

    /** The slots that it depends on, which are its parameters. */
    final int[] slots;

    private final FitModel model;
    private final Graph graph;
    private final GraphPass pass;
    private final GraphPass starts;
    private final int time;
    private final int firstState;
    private final int[] switches;
    private final BitSet ofStates;
    private final boolean forced;
    private final double[] gradient;

    RateSystem(FitModel model, Rates rates) {
        this.model = model;
        graph = rates.rates();
        pass = new GraphPass(graph);
        starts = new GraphPass(rates.starts());
        slots = rates.inputs().get(0, model.slots().size()).stream().toArray();
        time = model.columnInput(rates.time());
        firstState = model.firstState();
        gradient = new double[graph.inputs()];
        ofStates = graph.dependingOn(input -> input >= firstState);
        BitSet moving = movingWith(time, time + 1);
        BitSet flowing = movingWith(firstState, graph.inputs());
        flowing.or(moving);
        switches = IntStream.range(0, graph.nodes())
                .filter(node -> isSwitch(node) && (flowing.get(graph.left(node)) || flowing.get(graph.right(node))))
                .toArray();
        forced = IntStream.range(0, states()).anyMatch(i -> moving.get(graph.row(i)))
                || moving.stream().anyMatch(node -> graph.operation(node) != null && !is(node, STRAIGHT));
    }

    /** The nodes that change continuously with some inputs, and not only in steps. */
    private BitSet movingWith(int firstInput, int end) {
        BitSet inputs = new BitSet();
        inputs.set(firstInput, end);
        return Subgraph.differentiable(graph, inputs);
    }

    private boolean isSwitch(int node) {
        return is(node, COMPARISONS)
                || is(node, STEPS)
                || graph.operation(node) == MOD
                || (is(node, KINKS) && !ofStates.get(node));
    }

    private boolean is(int node, Set<Operation> operations) {
        return operations.contains(graph.operation(node));
    }

    /** Takes a row's group, and fills in the point at which its states start. */
    void load(double[] parameters, int row, double origin, double[] point, boolean sensitivities) {
        model.load(pass, parameters, row);
        model.load(starts, parameters, row);
        starts.set(time, origin);
        starts.compute(NONE);
        for (int i = 0; i < states(); i++) {
            point[i] = starts.value(starts.graph().row(i));
            if (sensitivities) {
                starts.gradient(starts.graph().row(i), gradient);
                bySlots(point, states() + i * slots.length);
            }
        }
    }

    private void bySlots(double[] partials, int first) {
        for (int k = 0; k < slots.length; k++) {
            partials[first + k] = gradient[slots[k]];
        }
    }

    @Override
    public int states() {
        return graph.objectives();
    }

    @Override
    public int parameters() {
        return slots.length;
    }

    @Override
    public void rates(double now, double[] states, double[] rates) {
        int count = states();
        pass.set(time, now);
        for (int i = 0; i < count; i++) {
            pass.set(firstState + i, states[i]);
        }
        pass.compute(NONE);
        for (int i = 0; i < count; i++) {
            rates[i] = pass.value(graph.row(i));
        }
    }

    @Override
    public void partials(int rate, double[] partials) {
        pass.gradient(graph.row(rate), gradient);
        System.arraycopy(gradient, firstState, partials, 0, states());
        bySlots(partials, states());
    }

    @Override
    public int switches() {
        return switches.length;
    }

    @Override
    public double branch(int which) {
        int node = switches[which];
        double a = pass.value(graph.left(node));
        double b = pass.value(graph.right(node));
        if (is(node, KINKS)) {
            return a <= (graph.operation(node) == ABS ? 0 : b) ? 0 : 1;
        }
        // Adding 0 makes one branch of 0 and -0.
        return (graph.operation(node) == MOD ? Math.floor(a / b) : pass.value(node)) + 0.0;
    }

    @Override
    public void switchPartials(int which, double[] partials) {
        int node = switches[which];
        int a = graph.left(node);
        int b = graph.right(node);
        pass.weigh(a, 1);
        if (a != b) {
            pass.weigh(b, graph.operation(node) == MOD ? -Math.rint(pass.value(a) / pass.value(b)) : -1);
        }
        pass.gradient(gradient);
        System.arraycopy(gradient, firstState, partials, 0, states());
        bySlots(partials, states());
        partials[states() + slots.length] = gradient[time];
    }

    @Override
    public boolean timed(int which) {
        return !ofStates.get(switches[which]);
    }

    @Override
    public boolean forced() {
        return forced;
    }
}
