package dev.extrema.engine.search;

import java.util.List;

/**
 * One of the user's variables, or a vector of alike ones.
 *
 * @param size the length of a vector; 0 for a scalar
 * @param choices the numbers or texts that a choice variable takes; empty otherwise
 */
public record Variable(String name, int size, Type type, double min, double max, boolean log, List<Object> choices) {
    /** Keeps every width, and its square, finite. */
    public static final double LARGEST_BOUND = 1e150;

    public enum Type {
        REAL,
        INTEGER,
        CHOICE
    }

    public Variable {
        choices = List.copyOf(choices);
        if (!(-LARGEST_BOUND <= min && min <= max && max <= LARGEST_BOUND) || (log && min <= 0)) {
            throw new IllegalArgumentException("variable '%s' cannot range from %s to %s%s"
                    .formatted(name, min, max, log ? " on a log scale" : ""));
        }
    }

    public static Variable real(String name, double min, double max) {
        return new Variable(name, 0, Type.REAL, min, max, false, List.of());
    }

    public static Variable integer(String name, long min, long max) {
        return new Variable(name, 0, Type.INTEGER, (double) min, (double) max, false, List.of());
    }

    /** If every choice is a {@link Number}, evaluators get the number; otherwise they get its index. */
    public static Variable choice(String name, List<?> choices) {
        return new Variable(name, 0, Type.CHOICE, 0, choices.size() - 1, false, List.copyOf(choices));
    }

    public Variable logScale() {
        return new Variable(name, size, type, min, max, true, choices);
    }

    public Variable vector(int length) {
        return new Variable(name, length, type, min, max, log, choices);
    }

    /** How many numbers it holds. */
    public int length() {
        return Math.max(1, size);
    }

    public boolean hasTextChoices() {
        return choices.stream().anyMatch(choice -> !(choice instanceof Number));
    }
}
