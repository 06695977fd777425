package dev.extrema.engine.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the user's variables, or a vector or matrix of alike ones.
 *
 * <pre>{@code
 * Variable.real("load", 0, Double.POSITIVE_INFINITY).matrix(3, 4)
 * }</pre>
 *
 * @param size the length of a vector, or the rows of a matrix; 0 for a scalar
 * @param min minus infinity for no bound
 * @param choices the numbers or texts that a choice variable takes, among which may be null; empty otherwise
 * @param columns of a matrix, whose numbers lie row by row; 0 otherwise
 * @param step the distance between the values that it takes, from {@code min} on; 0 if the type alone decides
 * @param sets those whose labels pick its elements, or the one that a permutation puts in order; may be empty
 */
public record Variable(
        String name,
        int size,
        Type type,
        double min,
        double max,
        boolean log,
        List<Object> choices,
        int columns,
        double step,
        Ordering ordering,
        Elements elements,
        List<IndexSet> sets) {
    /** Keeps every width, and its square, finite. */
    public static final double LARGEST_BOUND = 1e150;

    public enum Type {
        REAL,
        INTEGER,
        CHOICE
    }

    public enum Ordering {
        /** Neighbouring values are alike. */
        ORDERED,
        /** The choices are labels. */
        UNORDERED,
        /** The elements are 1 to the size, each once. */
        PERMUTATION
    }

    /** What may differ from one number of a variable to the next. Each list has one item a number, or is empty. */
    public record Elements(List<Double> min, List<Double> max, List<Double> start) {
        public static final Elements ALIKE = new Elements(List.of(), List.of(), List.of());

        public Elements {
            min = List.copyOf(min);
            max = List.copyOf(max);
            start = List.copyOf(start);
        }
    }

    public Variable {
        sets = List.copyOf(sets);
        choices = Collections.unmodifiableList(new ArrayList<>(choices));
        boolean lowEnough = min == Double.NEGATIVE_INFINITY || Math.abs(min) <= LARGEST_BOUND;
        boolean highEnough = max == Double.POSITIVE_INFINITY || Math.abs(max) <= LARGEST_BOUND;
        if (!(lowEnough && highEnough && min <= max && step >= 0) || (log && min <= 0)) {
            throw new IllegalArgumentException("variable '%s' cannot range from %s to %s%s%s"
                    .formatted(name, min, max, log ? " on a log scale" : "", step == 0 ? "" : " in steps of " + step));
        }
    }

    public Variable(String name, int size, Type type, double min, double max, boolean log, List<Object> choices) {
        this(
                name,
                size,
                type,
                min,
                max,
                log,
                choices,
                0,
                0,
                hasText(choices) ? Ordering.UNORDERED : Ordering.ORDERED,
                Elements.ALIKE,
                List.of());
    }

    public static Variable real(String name, double min, double max) {
        return new Variable(name, 0, Type.REAL, min, max, false, List.of());
    }

    public static Variable integer(String name, long min, long max) {
        return new Variable(name, 0, Type.INTEGER, (double) min, (double) max, false, List.of());
    }

    /** If every choice is a {@link Number}, evaluators get the number; otherwise they get its index. */
    public static Variable choice(String name, List<?> choices) {
        return new Variable(name, 0, Type.CHOICE, 0, choices.size() - 1, false, new ArrayList<>(choices));
    }

    /** A vector that holds 1 to {@code length}, each once. */
    public static Variable permutation(String name, int length) {
        return integer(name, 1, length).vector(length).with(Ordering.PERMUTATION);
    }

    public Variable logScale() {
        return new Variable(name, size, type, min, max, true, choices, columns, step, ordering, elements, sets);
    }

    public Variable vector(int length) {
        return matrix(length, 0);
    }

    public Variable matrix(int rows, int width) {
        return new Variable(name, rows, type, min, max, log, choices, width, step, ordering, elements, List.of());
    }

    /** One number for each label of a set, or for each combination of those of up to three. */
    public Variable over(List<IndexSet> axes) {
        int rows = axes.get(0).size();
        int width =
                axes.size() == 1 ? 0 : Math.toIntExact(ElementLayout.over(axes).size() / rows);
        return new Variable(name, rows, type, min, max, log, choices, width, step, ordering, elements, axes);
    }

    public Variable with(Ordering other) {
        return new Variable(name, size, type, min, max, log, choices, columns, step, other, elements, sets);
    }

    /** The elements' bounds must lie within the variable's own. */
    public Variable with(Elements other) {
        return new Variable(name, size, type, min, max, log, choices, columns, step, ordering, other, sets);
    }

    /** How many numbers it holds. */
    public int length() {
        return Math.max(1, size) * Math.max(1, columns);
    }

    public double min(int element) {
        return elements.min().isEmpty() ? min : elements.min().get(element);
    }

    public double max(int element) {
        return elements.max().isEmpty() ? max : elements.max().get(element);
    }

    /** NaN if it has none. */
    public double start(int element) {
        return elements.start().isEmpty() ? Double.NaN : elements.start().get(element);
    }

    /** A permutation's places are numbered, even if what it orders has labels. */
    public ElementLayout layout() {
        if (!sets.isEmpty() && ordering != Ordering.PERMUTATION) {
            return ElementLayout.over(sets);
        }
        return size == 0
                ? ElementLayout.SCALAR
                : ElementLayout.numbered(columns > 0 ? List.of(size, columns) : List.of(size));
    }

    /** The set whose labels a permutation holds, if it has one. */
    public @Nullable IndexSet permuted() {
        return ordering == Ordering.PERMUTATION && !sets.isEmpty() ? sets.get(0) : null;
    }

    /** A number of it, such as {@code ship[2, 3]} or {@code make[chair, Feb]}; {@code element} counts from 0. */
    public String name(int element) {
        return layout().name(name, element);
    }

    /** Its numbers, which begin at this index, as the user writes them. */
    Object written(double[] values, int first) {
        List<Object> items = new ArrayList<>(length());
        for (int i = first; i < first + length(); i++) {
            items.add(written(values[i]));
        }
        return layout().nest(items);
    }

    /** One of its numbers as the user writes it: a label, a whole number or the choice itself. */
    public Object written(double value) {
        IndexSet permuted = permuted();
        if (hasTextChoices()) {
            return choices.get((int) value);
        } else if (permuted != null) {
            return permuted.labels().get((int) value - 1);
        } else if (type == Type.INTEGER) {
            return (long) value;
        }
        // A choice of 32 or 64 must come back as 32, not 32.0: the user's program may count with it.
        for (Object choice : choices) {
            if (((Number) choice).doubleValue() == value) {
                return choice;
            }
        }
        return value;
    }

    public boolean ordered() {
        return ordering == Ordering.ORDERED;
    }

    public boolean hasTextChoices() {
        return hasText(choices);
    }

    private static boolean hasText(List<Object> choices) {
        return choices.stream().anyMatch(choice -> !(choice instanceof Number));
    }
}
