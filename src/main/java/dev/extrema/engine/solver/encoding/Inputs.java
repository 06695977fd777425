package dev.extrema.engine.solver.encoding;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.search.Axis;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.scip.Sum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The user's variables as columns: a real as itself, a step as a whole number of steps, a choice as a binary each. */
final class Inputs {
    /** The values of a discrete variable, and the literal of each. */
    record Cases(double[] values, List<Sum> literals) {}

    private final Structure structure;
    private final Draft draft;
    private final Sum[] sums;
    private final int width;
    private final Map<Integer, Cases> cases = new HashMap<>();

    /** The point whose columns are being computed. */
    private double[] asked = {};

    Inputs(Structure structure, Question question, Draft draft) {
        this.structure = structure;
        this.draft = draft;
        sums = new Sum[structure.size()];
        for (int j = 0; j < sums.length; j++) {
            sums[j] = add(j, question.lower()[j], question.upper()[j]);
        }
        width = draft.columns.size();
    }

    private Sum add(int j, double lower, double upper) {
        Axis axis = structure.axis(j);
        if (lower == upper) {
            return Sum.of(lower);
        } else if (axis.real()) {
            return draft.column(new Enclosure(lower, upper), false, at -> asked[j]);
        } else if (axis.choices().length > 0) {
            double[] values = Arrays.stream(axis.choices()).distinct().toArray();
            cases.put(j, new Cases(values, draft.logic.oneOf(values, at -> asked[j])));
            return draft.logic.among(cases(j).literals, values);
        }
        double step = axis.step();
        double nearest = axis.nearest(0);
        double origin = Math.abs(nearest / step - Math.rint(nearest / step)) < 1e-9 ? 0 : nearest;
        Enclosure steps = new Enclosure(Math.rint((lower - origin) / step), Math.rint((upper - origin) / step));
        return draft.column(steps, true, at -> Math.rint((asked[j] - origin) / step))
                .times(step)
                .plus(origin);
    }

    /** How many of the draft's first columns are the variables'. */
    int width() {
        return width;
    }

    Sum sum(int j) {
        return sums[j];
    }

    Cases cases(int j) {
        return cases.computeIfAbsent(j, unused -> {
            Axis axis = structure.axis(j);
            double[] values = IntStream.range(0, (int) axis.levels())
                    .mapToDouble(level -> axis.nearest(axis.min() + level * axis.step()))
                    .toArray();
            return new Cases(values, draft.logic.cases(sums[j], values));
        });
    }

    /** Every column of the draft at the user's values. Where a term has no value, its column gets one all the same. */
    double[] columns(double[] values) {
        asked = values;
        double[] columns = new double[draft.columns.size()];
        for (int j = 0; j < columns.length; j++) {
            double value = draft.recipes.get(j).applyAsDouble(columns);
            columns[j] = Double.isFinite(value) ? value : draft.columns.get(j).clamp(0);
        }
        return columns;
    }

    double[] values(double[] columns) {
        return IntStream.range(0, sums.length)
                .mapToDouble(j -> structure.axis(j).nearest(sums[j].at(columns)))
                .toArray();
    }
}
