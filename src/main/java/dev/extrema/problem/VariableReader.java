package dev.extrema.problem;

import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import dev.extrema.problem.ProblemRequest.VariableRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the variables of a user's problem. A faulty one gets a stand-in, so that the formulas can still be checked. */
final class VariableReader {
    static final int MOST_NUMBERS = 10_000;
    static final int MOST_CHOICES = 10_000;

    /** Beyond it, a double cannot tell the halves between whole numbers apart. */
    private static final double LARGEST_INTEGER = 1e15;

    private final boolean study;
    private final Faults faults;
    private final Set<String> names = new HashSet<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<VariableRequest> filled = new ArrayList<>();

    VariableReader(@Nullable List<VariableRequest> requests, boolean study, Faults faults) {
        this.study = study;
        this.faults = faults;
        if (requests == null || requests.isEmpty()) {
            faults.add("variables", "give at least one variable, such as {\"name\": \"x\", \"min\": -5, \"max\": 5}");
            return;
        }
        long numbers = requests.stream()
                .mapToLong(request -> request.size() == null ? 1 : Math.max(1, request.size()))
                .sum();
        if (numbers > MOST_NUMBERS) {
            faults.add("variables", "they hold %s numbers, and the limit is %s".formatted(numbers, MOST_NUMBERS));
            return;
        }
        for (int i = 0; i < requests.size(); i++) {
            read("variables[" + i + "]", requests.get(i));
        }
    }

    /** Null if there is nothing to check formulas against. */
    @Nullable
    Space space() {
        return variables.isEmpty() ? null : new Space(variables);
    }

    List<VariableRequest> filled() {
        return filled;
    }

    private void read(String field, VariableRequest request) {
        String name = name(field + ".name", request.name());
        String type = Words.option(
                field + ".type",
                request.type(),
                request.values() == null ? "real" : "choice",
                List.of("real", "integer", "choice"),
                faults);
        boolean choice = request.values() != null || type.equals("choice");
        String scale = Words.option(field + ".scale", request.scale(), "linear", List.of("linear", "log"), faults);
        Variable variable = choice
                ? choice(field, name, request, type)
                : range(field, name, request, type.equals("integer"), scale.equals("log"));
        if (variable == null) {
            variable = Variable.real(name, 0, 1);
        }
        Integer size = request.size();
        if (size != null && size < 1) {
            faults.add(
                    field + ".size", "a vector's size must be at least 1, not %s; a scalar has none".formatted(size));
        }
        variables.add(size == null ? variable : variable.vector(Math.max(1, size)));
        filled.add(new VariableRequest(
                name,
                choice ? "choice" : type,
                request.min(),
                request.max(),
                choice ? null : scale,
                request.values(),
                size));
    }

    private String name(String field, @Nullable String name) {
        if (name == null) {
            faults.add(field, "a variable needs a name, such as \"x\"");
            return "";
        }
        if (Words.label(field, name, names, faults) && !study && !Formulas.isName(name)) {
            faults.add(
                    field,
                    Wording.show(name) + " cannot stand in a formula; use letters, digits and _, begin with a letter, "
                            + "and avoid 'and', 'or' and 'not'");
        }
        return name;
    }

    private @Nullable Variable range(String field, String name, VariableRequest request, boolean integer, boolean log) {
        Double min = bound(field + ".min", request.min(), integer);
        Double max = bound(field + ".max", request.max(), integer);
        if (min == null || max == null) {
            return null;
        }
        if (min > max) {
            faults.add(
                    field + ".min",
                    "min %s is above max %s; swap them".formatted(Wording.show(min), Wording.show(max)));
            return null;
        }
        if (log && min <= 0) {
            faults.add(
                    field + ".min",
                    "a log scale needs a min above 0, not %s; start at %s, or use a linear scale"
                            .formatted(Wording.show(min), integer ? "1" : "a small number such as 1e-6"));
            return null;
        }
        return new Variable(name, 0, integer ? Variable.Type.INTEGER : Variable.Type.REAL, min, max, log, List.of());
    }

    private @Nullable Double bound(String field, @Nullable Double value, boolean integer) {
        double largest = integer ? LARGEST_INTEGER : Variable.LARGEST_BOUND;
        if (value == null) {
            faults.add(field, "a variable needs both min and max, or else values");
        } else if (!(Math.abs(value) <= largest)) {
            faults.add(
                    field,
                    String.format(
                            Locale.ROOT,
                            "%s is too far out; bounds must be within %.0e of 0, and tight ones give better answers",
                            Wording.show(value),
                            largest));
        } else if (integer && value != Math.rint(value)) {
            faults.add(field, "an integer variable needs whole bounds, not " + Wording.show(value));
        } else {
            return value;
        }
        return null;
    }

    private @Nullable Variable choice(String field, String name, VariableRequest request, String type) {
        if (request.min() != null || request.max() != null || request.scale() != null) {
            faults.add(field, "a variable with values takes no min, max or scale; give either a range or values");
        }
        List<Object> values = request.values();
        if (values == null || values.isEmpty() || values.size() > MOST_CHOICES) {
            faults.add(
                    field + ".values",
                    "a choice needs 1 to %s values, not %s"
                            .formatted(MOST_CHOICES, values == null ? 0 : values.size()));
            return null;
        }
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            String fault = choiceFault(value, type);
            if (fault == null && !seen.add(value instanceof Number number ? number.doubleValue() + 0.0 : value)) {
                fault = "is listed twice; remove one";
            }
            if (fault != null) {
                faults.add(field + ".values[" + i + "]", Wording.show(value) + " " + fault);
                return null;
            }
        }
        List<Object> ordered = new ArrayList<>(values);
        if (values.stream().allMatch(Number.class::isInstance)) {
            // Algorithms step between neighbours in the list, which helps only if neighbours are alike.
            ordered.sort(Comparator.comparingDouble(value -> ((Number) value).doubleValue()));
        }
        return Variable.choice(name, ordered);
    }

    private @Nullable String choiceFault(Object value, String type) {
        if (value instanceof Number number) {
            double real = number.doubleValue();
            if (!Double.isFinite(real)) {
                return "is not a finite number";
            }
            return type.equals("integer") && real != Math.rint(real) ? "is not whole, but the type is integer" : null;
        }
        if (!study) {
            return "is not a number, and formulas compute only with numbers; number the options, or use a study";
        }
        if (!type.equals("choice")) {
            return "is not a number; leave the type out";
        }
        return value instanceof String || value instanceof Boolean ? null : "is not a number, a text, true or false";
    }
}
