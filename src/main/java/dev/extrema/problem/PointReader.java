package dev.extrema.problem;

import dev.extrema.engine.search.Space;
import dev.extrema.engine.search.Variable;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads points that the user wrote, shaped like a solution's variables, into the engine's flat values. */
public final class PointReader {
    private PointReader() {}

    /** @throws InvalidInput with fields such as {@code [0].x[2]}, where a vector counts from 0 as JSON does */
    public static List<double[]> readAll(Space space, List<Map<String, Object>> points, int most) {
        if (points.size() > most) {
            throw new InvalidInput(
                    "",
                    "%d points are more than the limit of %d (extrema.limits.points)".formatted(points.size(), most));
        }
        Faults faults = new Faults();
        List<double[]> read = new ArrayList<>();
        for (int i = 0; i < points.size() && !faults.isFull(); i++) {
            Map<String, Object> point = points.get(i);
            double[] values = faults.attempt("[" + i + "]", () -> read(space, point));
            if (values != null) {
                read.add(values);
            }
        }
        faults.throwIfAny();
        return read;
    }

    public static double[] read(Space space, Map<String, Object> point) {
        Faults faults = new Faults();
        Set<String> names = new LinkedHashSet<>();
        space.variables().forEach(variable -> names.add(variable.name()));
        for (String name : point.keySet()) {
            if (!names.contains(name) && !faults.isFull()) {
                faults.add(name, Wording.unknown("variable", name, names));
            }
        }
        double[] values = new double[space.size()];
        int first = 0;
        for (Variable variable : space.variables()) {
            Object given = point.get(variable.name());
            if (given == null) {
                faults.add(variable.name(), "is missing; a point needs a value for every variable");
            } else if (variable.size() == 0) {
                values[first] = number(space, first, variable, given, variable.name(), faults);
            } else if (given instanceof List<?> vector && vector.size() == variable.size()) {
                for (int i = 0; i < vector.size(); i++) {
                    String field = variable.name() + "[" + i + "]";
                    values[first + i] = number(space, first + i, variable, vector.get(i), field, faults);
                }
            } else {
                String found = given instanceof List<?> vector ? "a list of " + vector.size() : Wording.show(given);
                faults.add(variable.name(), "must be a list of " + variable.size() + " values, not " + found);
            }
            first += variable.length();
        }
        faults.throwIfAny();
        return values;
    }

    private static double number(Space space, int index, Variable variable, Object given, String field, Faults faults) {
        if (variable.type() == Variable.Type.CHOICE) {
            return choice(variable, given, field, faults);
        }
        boolean whole = variable.type() == Variable.Type.INTEGER;
        double value = given instanceof Number number ? number.doubleValue() : Double.NaN;
        if (!(value >= space.min(index) && value <= space.max(index)) || (whole && value != Math.rint(value))) {
            faults.add(
                    field,
                    "must be a %snumber from %s to %s, not %s"
                            .formatted(
                                    whole ? "whole " : "",
                                    Wording.show(space.min(index)),
                                    Wording.show(space.max(index)),
                                    Wording.show(given)));
        }
        return value;
    }

    private static double choice(Variable variable, Object given, String field, Faults faults) {
        List<Object> choices = variable.choices();
        for (int i = 0; i < choices.size(); i++) {
            if (given instanceof Number number
                    && choices.get(i) instanceof Number choice
                    && number.doubleValue() == choice.doubleValue()) {
                return variable.hasTextChoices() ? i : choice.doubleValue();
            }
            if (given.equals(choices.get(i))) {
                return i;
            }
        }
        List<String> shown = choices.stream().limit(20).map(Wording::show).toList();
        faults.add(field, Wording.show(given) + " is not one of its values, such as " + String.join(", ", shown));
        return Double.NaN;
    }
}
