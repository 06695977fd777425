package dev.extrema.engine.search;

import dev.extrema.engine.model.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final Axis.Bounds bounds;
    private final double @Nullable [] expected;
    private final List<Breakpoint> breakpoints;

    /** By the index of a value; empty if no variable has any. */
    private final @Nullable Plateaus[] plateaus;

    private final List<Permutation> permutations = new ArrayList<>();

    /** The same, by their places in x. */
    private final List<Permutation> orders = new ArrayList<>();

    public Space(List<Variable> variables) {
        this(variables, Axis.Bounds.SCALES, null, List.of());
    }

    private Space(
            List<Variable> variables, Axis.Bounds bounds, double @Nullable [] expected, List<Breakpoint> breakpoints) {
        this.expected = expected;
        this.breakpoints = breakpoints;
        this.variables = List.copyOf(variables);
        this.bounds = bounds;
        List<Axis> all = new ArrayList<>();
        int coordinates = 0;
        for (Variable variable : variables) {
            if (variable.ordering() == Variable.Ordering.PERMUTATION && variable.length() > 1) {
                permutations.add(new Permutation(all.size(), variable.length()));
                orders.add(new Permutation(coordinates, variable.length()));
            }
            boolean alike = variable.elements().equals(Variable.Elements.ALIKE)
                    && (expected == null || variable.type() == Variable.Type.CHOICE);
            for (int i = 0; i < variable.length(); i++) {
                double size =
                        expected == null || !Double.isNaN(variable.start(i)) ? variable.start(i) : expected[all.size()];
                Axis axis = alike && i > 0 ? all.get(all.size() - 1) : new Axis(variable, i, bounds, size);
                all.add(axis);
                coordinates += axis.pinned() ? 0 : 1;
            }
        }
        axes = all.toArray(Axis[]::new);
        free = IntStream.range(0, axes.length).filter(i -> !axes[i].pinned()).toArray();
        Map<Integer, List<Breakpoint>> isolated =
                breakpoints.stream().filter(Breakpoint::isolated).collect(Collectors.groupingBy(Breakpoint::variable));
        plateaus = new Plateaus[isolated.isEmpty() ? 0 : axes.length];
        isolated.forEach((i, points) -> plateaus[i] = new Plateaus(axes[i], points));
        plain = isolated.isEmpty() && Arrays.stream(axes).allMatch(Axis::plain);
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
        Variable.Elements bounds = new Variable.Elements(
                Arrays.stream(min).boxed().toList(), Arrays.stream(max).boxed().toList(), List.of());
        return new Space(List.of(hull.vector(min.length).with(bounds)));
    }

    /** The same variables, where a bound of 1e15 or more in size is searched as if there were none. */
    public Space withStandInBounds() {
        return new Space(variables, Axis.Bounds.STAND_INS, null, breakpoints);
    }

    /** The same variables, where every order of magnitude of a wide range gets the same attention. */
    Space byDecades() {
        return new Space(variables, Axis.Bounds.LIMITS, null, breakpoints);
    }

    /** The same variables, where each that has no start of its own is expected to be about as large as here. */
    public Space sizedLike(double[] values) {
        return new Space(variables, bounds, values.clone(), breakpoints);
    }

    /** The same variables, where a search tries both sides of each condition that these formulas put on reals. */
    public Space withConditionsOf(Graph formulas) {
        List<Breakpoint> found = BreakpointFinder.in(formulas, this);
        return found.equals(breakpoints) ? this : new Space(variables, bounds, expected, found);
    }

    public List<Breakpoint> breakpoints() {
        return breakpoints;
    }

    public boolean hasPlateaus() {
        return plateaus.length > 0;
    }

    private @Nullable Plateaus plateaus(int index) {
        return plateaus.length == 0 ? null : plateaus[index];
    }

    /** Whether {@code values[index]} lies on an isolated breakpoint, from which the least move makes a jump. */
    public boolean rests(int index, double[] values) {
        Plateaus own = plateaus(index);
        return own != null && own.rests(values[index], values);
    }

    /** The indices of the values that can move by as little as one likes. */
    public BitSet reals() {
        BitSet reals = new BitSet();
        IntStream.range(0, axes.length).forEach(i -> reals.set(i, axes[i].real()));
        return reals;
    }

    /** The user's start for each of the {@code values}; NaN where there is none. */
    public double[] starts() {
        return variables.stream()
                .flatMapToDouble(
                        variable -> IntStream.range(0, variable.length()).mapToDouble(variable::start))
                .toArray();
    }

    /** The point that the variables' starts make up, if any has one. The others begin mid-range, or else near 1. */
    public Optional<double[]> start() {
        double[] values = starts();
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            return Optional.empty();
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? axes[i].middle() : values[i];
        }
        makeAllowed(values);
        return Optional.of(values);
    }

    /** Gives each discrete variable the nearest of its values, and makes each permutation one. */
    void makeAllowed(double[] values) {
        permutations.forEach(order -> order.rank(values.clone(), order.first(), values));
        Arrays.setAll(values, i -> axes[i].nearest(values[i]));
    }

    /** What {@code values[index]} may be. */
    public Axis axis(int index) {
        return axes[index];
    }

    /** The name of each of the {@code values}, as formulas write it. */
    public List<String> names() {
        return variables.stream()
                .flatMap(variable -> IntStream.range(0, variable.length()).mapToObj(variable::name))
                .toList();
    }

    /** The permutations, by their places in x. */
    public List<Permutation> permutations() {
        return Collections.unmodifiableList(orders);
    }

    /** Whether each discrete variable has one of its values, and each permutation is one. */
    public boolean allows(double[] values) {
        for (int i = 0; i < axes.length; i++) {
            if (axes[i].discrete() && axes[i].nearest(values[i]) != values[i]) {
                return false;
            }
        }
        return permutations.isEmpty() || permutations.stream().allMatch(order -> order.holds(values));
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
        return axes[index].min();
    }

    /** The user's upper bound on {@code values[index]}. */
    public double max(int index) {
        return axes[index].max();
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
        double[] levels = Arrays.stream(axes).mapToDouble(Axis::levels).toArray();
        permutations.forEach(order ->
                IntStream.range(0, order.length()).forEach(i -> levels[order.first() + i] = i + 1));
        return Arrays.stream(levels).reduce(1, (a, b) -> a * b);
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

    public void decode(double[] x, double[] values) {
        int j = 0;
        for (int i = 0; i < axes.length; i++) {
            Axis axis = axes[i];
            values[i] = axis.decode(axis.pinned() ? axis.lower() : x[j++]);
        }
        for (int k = 0; k < orders.size(); k++) {
            permutations.get(k).rank(x, orders.get(k).first(), values);
        }
        for (int k = 0; k < free.length && hasPlateaus(); k++) {
            Plateaus own = plateaus[free[k]];
            values[free[k]] = own == null ? values[free[k]] : own.decode(x[k], values);
        }
    }

    public double[] encode(double[] values) {
        double[] x = new double[free.length];
        encode(values, x);
        return x;
    }

    void encode(double[] values, double[] x) {
        for (int j = 0; j < free.length; j++) {
            x[j] = encode(free[j], values);
        }
    }

    /** The position of {@code values[index]}. */
    public double encode(int index, double[] values) {
        Plateaus own = plateaus(index);
        return own == null ? axes[index].encode(values[index]) : own.encode(values[index], values);
    }

    /** Moves each discrete coordinate, and each on a plateau, to the one position that stands for its value. */
    void snap(double[] x) {
        for (int k = 0; k < orders.size(); k++) {
            orders.get(k).rank(x.clone(), orders.get(k).first(), x);
        }
        for (int j = 0; j < free.length; j++) {
            Axis axis = axes[free[j]];
            if (axis.discrete()) {
                x[j] = axis.encode(axis.decode(x[j]));
            }
        }
        if (hasPlateaus()) {
            double[] values = decode(x);
            Arrays.setAll(x, j -> rests(free[j], values) ? encode(free[j], values) : x[j]);
        }
    }

    /** The values as the user wrote the variables: by name, with lists or maps by label for vectors, whole integers and texts. */
    public Map<String, Object> named(double[] values) {
        Map<String, Object> named = new LinkedHashMap<>();
        int next = 0;
        for (Variable variable : variables) {
            named.put(variable.name(), variable.written(values, next));
            next += variable.length();
        }
        return named;
    }

    /** Whether {@code values[index]} belongs to a permutation. */
    public boolean permutes(int index) {
        return permutations.stream()
                .anyMatch(order -> index >= order.first() && index < order.first() + order.length());
    }
}
