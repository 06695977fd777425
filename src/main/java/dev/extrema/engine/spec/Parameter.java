package dev.extrema.engine.spec;

import dev.extrema.engine.search.Shape;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A setting of an algorithm or benchmark, declared once: validation, the catalogue, the dashboard's form and the
 * manual's tables all read this.
 *
 * @param defaultValue null when the default depends on the problem
 * @param defaultRule that dependence in words
 * @param derivation that dependence as code; null if a benchmark fills the value in itself
 */
public record Parameter<T>(
        String name,
        Class<T> type,
        String meaning,
        double min,
        double max,
        List<String> choices,
        @Nullable T defaultValue,
        @Nullable String defaultRule,
        @Nullable Function<Shape, T> derivation) {

    public static Parameter<Integer> integer(String name, int defaultValue, int min, int max, String meaning) {
        return new Parameter<>(name, Integer.class, meaning, min, max, List.of(), defaultValue, null, null);
    }

    public static Parameter<Double> number(String name, double defaultValue, double min, double max, String meaning) {
        return new Parameter<>(name, Double.class, meaning, min, max, List.of(), defaultValue, null, null);
    }

    public static Parameter<Boolean> flag(String name, boolean defaultValue, String meaning) {
        return new Parameter<>(name, Boolean.class, meaning, 0, 0, List.of(), defaultValue, null, null);
    }

    /** The first choice is the default. */
    public static Parameter<String> choice(String name, List<String> choices, String meaning) {
        return new Parameter<>(name, String.class, meaning, 0, 0, choices, choices.get(0), null, null);
    }

    public static Parameter<Integer> populationSize(int defaultValue, int min) {
        return integer("populationSize", defaultValue, min, 100_000, "How many points the population holds.");
    }

    public static Parameter<Integer> dimension(int defaultValue, int min) {
        return integer("dimension", defaultValue, min, 100_000, "How many variables there are.");
    }

    /** The same parameter with a default that depends on the problem. It must lie within the parameter's range. */
    public Parameter<T> derived(String rule, @Nullable Function<Shape, T> how) {
        return new Parameter<>(name, type, meaning, min, max, choices, null, rule, how);
    }

    /** Checks a value that the user gave. */
    public T read(Object given) {
        if (type == Boolean.class && given instanceof Boolean) {
            return type.cast(given);
        }
        if (type == String.class && given instanceof String text) {
            return type.cast(choices.stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new InvalidInput("", Wording.unknown(name, text, choices))));
        }
        if (given instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
            if (type == Double.class) {
                return type.cast(number.doubleValue());
            }
            if (type == Integer.class && number.doubleValue() == number.intValue()) {
                return type.cast(number.intValue());
            }
        }
        throw new InvalidInput("", "must be " + range() + ", not " + Wording.show(given));
    }

    /** The values allowed, in words. */
    public String range() {
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type == String.class) {
            return "one of " + String.join(", ", choices);
        }
        return (type == Integer.class ? "a whole number" : "a number") + " from " + Wording.show(min) + " to "
                + Wording.show(max);
    }
}
