package dev.extrema.engine.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The codec between the user's variables and the box of doubles that algorithms search.
 *
 * <p>Throughout the engine {@code x} is a position in that box, with one coordinate for each free number, and {@code
 * values} are the user's numbers in the order declared, vectors flattened and pinned ones included.
 */
public final class Space {
    private final List<Variable> variables;
    private final Axis[] axes;
    private final int[] free;
    private final boolean plain;

    public Space(List<Variable> variables) {
        this(variables, axesOf(variables));
    }

    private Space(List<Variable> variables, Axis[] axes) {
        this.variables = List.copyOf(variables);
        this.axes = axes;
        free = IntStream.range(0, axes.length).filter(i -> !axes[i].pinned()).toArray();
        plain = Arrays.stream(axes).allMatch(Axis::plain);
    }

    /** One real vector called x, as benchmarks have. */
    public static Space box(int dimension, double min, double max) {
        return new Space(List.of(Variable.real("x", min, max).vector(dimension)));
    }

    /** One real vector called x whose coordinates have bounds of their own. */
    public static Space box(double[] min, double[] max) {
        Variable hull = Variable.real(
                "x",
                Arrays.stream(min).min().orElseThrow(),
                Arrays.stream(max).max().orElseThrow());
        Axis[] axes = new Axis[min.length];
        Arrays.setAll(axes, j -> new Axis(Variable.real("x", min[j], max[j])));
        return new Space(List.of(hull.vector(min.length)), axes);
    }

    private static Axis[] axesOf(List<Variable> variables) {
        List<Axis> axes = new ArrayList<>();
        for (Variable variable : variables) {
            Axis axis = new Axis(variable);
            for (int i = 0; i < variable.length(); i++) {
                axes.add(axis);
            }
        }
        return axes.toArray(Axis[]::new);
    }

    public List<Variable> variables() {
        return variables;
    }

    /** The length of {@code values}. */
    public int size() {
        return axes.length;
    }

    /** The length of {@code x}. */
    public int dimension() {
        return free.length;
    }

    /** The user's lower bound on {@code values[index]}. */
    public double min(int index) {
        return axes[index].decode(axes[index].lower());
    }

    /** The user's upper bound on {@code values[index]}. */
    public double max(int index) {
        return axes[index].decode(axes[index].upper());
    }

    public double[] lower() {
        return Arrays.stream(free).mapToDouble(i -> axes[i].lower()).toArray();
    }

    public double[] upper() {
        return Arrays.stream(free).mapToDouble(i -> axes[i].upper()).toArray();
    }

    /** How many values coordinate {@code j} of x can take; infinite for a real. */
    public double levels(int j) {
        return axes[free[j]].levels();
    }

    /** How many distinct points there are; infinite with a free real variable. */
    public double cardinality() {
        return Arrays.stream(axes).mapToDouble(Axis::levels).reduce(1, (a, b) -> a * b);
    }

    /** Whether {@code x} and {@code values} are the same numbers. */
    boolean plain() {
        return plain;
    }

    public double[] decode(double[] x) {
        double[] values = new double[axes.length];
        decode(x, values);
        return values;
    }

    void decode(double[] x, double[] values) {
        int j = 0;
        for (int i = 0; i < axes.length; i++) {
            Axis axis = axes[i];
            values[i] = axis.decode(axis.pinned() ? axis.lower() : x[j++]);
        }
    }

    public double[] encode(double[] values) {
        return Arrays.stream(free).mapToDouble(i -> axes[i].encode(values[i])).toArray();
    }

    /** Moves each discrete coordinate to the one position that stands for its value. */
    void snap(double[] x) {
        for (int j = 0; j < free.length; j++) {
            Axis axis = axes[free[j]];
            if (axis.discrete()) {
                x[j] = axis.encode(axis.decode(x[j]));
            }
        }
    }

    /** The values as the user wrote the variables: by name, with lists for vectors, whole integers and texts. */
    public Map<String, Object> named(double[] values) {
        Map<String, Object> named = new LinkedHashMap<>();
        int next = 0;
        for (Variable variable : variables) {
            boolean text = variable.hasTextChoices();
            List<Object> items = new ArrayList<>(variable.length());
            for (int i = 0; i < variable.length(); i++) {
                double value = values[next++];
                items.add(text ? variable.choices().get((int) value) : number(variable, value));
            }
            named.put(variable.name(), variable.size() == 0 ? items.get(0) : items);
        }
        return named;
    }

    private static Object number(Variable variable, double value) {
        if (variable.type() == Variable.Type.INTEGER) {
            return (long) value;
        }
        // A choice of 32 or 64 must come back as 32, not 32.0: the user's program may count with it.
        for (Object choice : variable.choices()) {
            if (((Number) choice).doubleValue() == value) {
                return choice;
            }
        }
        return value;
    }
}
