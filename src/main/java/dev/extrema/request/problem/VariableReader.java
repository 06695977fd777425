package dev.extrema.request.problem;

import dev.extrema.engine.formula.Constants;
import dev.extrema.engine.formula.Formulas;
import dev.extrema.engine.search.ElementLayout;
import dev.extrema.engine.search.IndexSet;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.ProblemRequest.VariableRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the variables of a user's problem. A faulty one gets a stand-in, so that the formulas can still be checked. */
final class VariableReader {
    static final int MOST_NUMBERS = 10_000;
    static final int MOST_CHOICES = 10_000;

    private final boolean study;
    private final Faults faults;
    private final Map<String, IndexSet> sets;
    private final Constants constants;
    private final Set<String> names = new HashSet<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<VariableRequest> filled = new ArrayList<>();

    VariableReader(
            @Nullable List<VariableRequest> requests,
            Map<String, IndexSet> sets,
            Map<String, Object> definitions,
            boolean study,
            Faults faults) {
        this.sets = sets;
        constants = new Constants(sets.values(), definitions);
        this.study = study;
        this.faults = faults;
        if (requests == null || requests.isEmpty()) {
            faults.add("variables", "give at least one variable, with its name and its range");
            return;
        }
        long numbers = requests.stream()
                .mapToLong(request -> (long) Math.min(
                        1e12,
                        lengths(request).stream()
                                .mapToDouble(length -> length > 1 ? length : 1)
                                .reduce(1, (a, b) -> a * b)))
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
                List.of("real", "integer", "choice", "binary", "permutation"),
                faults);
        boolean choice = request.values() != null || type.equals("choice");
        String scale = Words.option(field + ".scale", request.scale(), "linear", List.of("linear", "log"), faults);
        Variable layout = request.over() == null
                ? layout(field, name, type, request.size())
                : overSets(field, name, type, request);
        checkApplicable(field, request, type, choice);
        Variable variable = choice
                ? choice(field, name, request, type)
                : type.equals("permutation")
                        ? Variable.permutation(name, layout.length())
                        : faults.attempt(
                                field,
                                () -> RangeReader.read(
                                        request,
                                        resolved("min", request.min(), layout),
                                        resolved("max", request.max(), layout),
                                        layout,
                                        scale.equals("log"),
                                        study));
        Variable read = Objects.requireNonNullElse(variable, Variable.real(name, 0, 1));
        Variable sized =
                layout.sets().isEmpty() ? read.matrix(layout.size(), layout.columns()) : read.over(layout.sets());
        Object start = variable == null ? null : request.start();
        Variable started = start == null
                ? null
                : faults.attempt(
                        field + ".start",
                        () -> PointReader.startingAt(
                                sized,
                                sized.hasTextChoices() ? start : Objects.requireNonNull(resolved("", start, sized))));
        variables.add(Objects.requireNonNullElse(started, sized));
        filled.add(new VariableRequest(
                name,
                choice ? "choice" : type,
                request.min(),
                request.max(),
                choice || type.equals("binary") || type.equals("permutation") ? null : scale,
                request.values(),
                request.size(),
                request.start(),
                request.step(),
                request.ordered(),
                request.when(),
                request.over()));
    }

    /** What a bound or a start comes to, if it names a definition or is a formula of the data. */
    private @Nullable Object resolved(String field, @Nullable Object given, Variable variable) {
        if (study || !(given instanceof String formula) || RangeReader.isQuotedNumber(formula)) {
            return given;
        }
        try {
            ElementLayout layout = variable.layout();
            return layout.nest(
                    Arrays.stream(constants.of(formula, layout)).boxed().toList());
        } catch (InvalidInput invalid) {
            throw new InvalidInput(field, invalid.faults().get(0).message());
        }
    }

    private List<Double> lengths(VariableRequest request) {
        Object over = request.over();
        if (over == null) {
            return lengths(request.size());
        }
        return (over instanceof List<?> names ? names : List.of(over))
                .stream()
                        .map(name -> sets.get(String.valueOf(name)))
                        .map(set -> set == null ? 1.0 : set.size())
                        .toList();
    }

    /** Formulas cannot be checked against a variable whose sets are unknown, so that ends the reading. */
    private Variable overSets(String field, String name, String type, VariableRequest request) {
        ElementLayout layout = faults.attempt(field, () -> Formulas.layoutOver(request.over(), sets));
        if (layout == null) {
            throw faults.exception();
        }
        if (request.size() != null) {
            faults.add(field + ".size", "its sets give its size; remove one of the two");
        }
        boolean permutation = type.equals("permutation");
        if (permutation && layout.rank() > 1) {
            faults.add(field + ".over", "a permutation orders the labels of one set");
        }
        return layout(field, name, type, 1).over(permutation ? layout.sets().subList(0, 1) : layout.sets());
    }

    /** NaN for what is no number. */
    private static List<Double> lengths(@Nullable Object size) {
        List<?> given = size instanceof List<?> list ? list : size == null ? List.of() : List.of(size);
        return given.stream()
                .map(length -> length instanceof Number number ? number.doubleValue() : Double.NaN)
                .toList();
    }

    /** The variable with its type and size, and the widest bounds that its type allows. */
    private Variable layout(String field, String name, String type, @Nullable Object size) {
        Variable scalar = type.equals("binary")
                ? Variable.integer(name, 0, 1)
                : new Variable(
                        name,
                        0,
                        type.equals("integer") ? Variable.Type.INTEGER : Variable.Type.REAL,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        false,
                        List.of());
        List<Double> lengths = lengths(size);
        if (type.equals("permutation") && lengths.size() != 1) {
            faults.add(
                    field + ".size",
                    "a permutation needs one size, how many things there are to order, or else a set to be over");
        } else if (size == null) {
            return scalar;
        } else if (lengths.isEmpty() || lengths.size() > 2) {
            faults.add(
                    field + ".size",
                    "give one number for a vector, or the rows and columns of a matrix, such as [3, 4]");
        } else if (lengths.stream().allMatch(length -> length >= 1 && length == Math.rint(length))) {
            return scalar.matrix(
                    lengths.get(0).intValue(),
                    lengths.size() > 1 ? lengths.get(1).intValue() : 0);
        } else {
            faults.add(
                    field + ".size",
                    "a vector's size must be a whole number and at least 1, not %s; a scalar has none"
                            .formatted(
                                    size instanceof List
                                            ? lengths.stream()
                                                    .map(Wording::show)
                                                    .toList()
                                            : Wording.show(size)));
        }
        return scalar.matrix(1, lengths.size() == 2 ? 1 : 0);
    }

    private void checkApplicable(String field, VariableRequest request, String type, boolean choice) {
        boolean ranged =
                request.min() != null || request.max() != null || request.scale() != null || request.step() != null;
        if (choice && ranged) {
            faults.add(field, "a variable with values takes no min, max, step or scale; give either a range or values");
        } else if (type.equals("permutation") && (ranged || choice)) {
            faults.add(field, "a permutation holds 1 to its size, and takes no min, max, step, scale or values");
        } else if (type.equals("binary") && choice) {
            faults.add(field, "a binary variable is 0 or 1, and takes no values");
        }
        if (request.ordered() != null && !choice) {
            faults.add(field + ".ordered", "applies to a choice; list its values, or remove this");
        }
        if (request.when() != null && !study) {
            faults.add(field + ".when", "applies to a study; in a formula, write if(condition, a, b)");
        }
    }

    private String name(String field, @Nullable String name) {
        if (name == null) {
            faults.add(field, "a variable needs a name, such as \"x\"");
            return "";
        }
        Words.label(field, name, names, faults);
        return name;
    }

    private @Nullable Variable choice(String field, String name, VariableRequest request, String type) {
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
        boolean numbers = values.stream().allMatch(Number.class::isInstance);
        if (numbers) {
            // Algorithms step between neighbours in the list, which helps only if neighbours are alike.
            ordered.sort(Comparator.comparingDouble(value -> ((Number) value).doubleValue()));
        }
        return Variable.choice(name, ordered)
                .with(
                        Objects.requireNonNullElse(request.ordered(), numbers)
                                ? Variable.Ordering.ORDERED
                                : Variable.Ordering.UNORDERED);
    }

    private @Nullable String choiceFault(@Nullable Object value, String type) {
        if (value instanceof Number number) {
            double real = number.doubleValue();
            if (!Double.isFinite(real)) {
                return "is not a finite number";
            }
            return type.equals("integer") && real != Math.rint(real) ? "is not whole, but the type is integer" : null;
        }
        if (!study && !(value instanceof String)) {
            return "is neither a number nor a text";
        }
        if (!type.equals("choice")) {
            return "is not a number; leave the type out";
        }
        return value == null || value instanceof String || value instanceof Boolean
                ? null
                : "is not a number, a text, true, false or null";
    }
}
