package dev.extrema.engine.solver.encoding;

import static dev.extrema.engine.solver.encoding.Draft.against;
import static dev.extrema.engine.solver.encoding.Draft.atMost;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes conditions, extremes, steps and choices into a {@link Draft}. A <em>literal</em> is 0, 1, a binary column or 1
 * less one. Logic becomes rows that hold where a literal is 1, so it needs no bounds.
 */
final class Logic {
    private final Draft draft;

    Logic(Draft draft) {
        this.draft = draft;
    }

    /** Whether it has at most two values, between which one binary column decides. */
    boolean isSwitch(Sum sum) {
        return sum.isConstant()
                || (sum.length() == 1 && draft.columns.get(sum.columns()[0]).binary());
    }

    private static Sum ofSwitch(Sum sum, DoublePredicate test) {
        double off = test.test(sum.constant()) ? 1 : 0;
        return sum.isConstant()
                ? Sum.of(off)
                : Sum.ofColumn(sum.columns()[0])
                        .times((test.test(sum.constant() + sum.weights()[0]) ? 1 : 0) - off)
                        .plus(off);
    }

    static Sum not(Sum literal) {
        return literal.times(-1).plus(1);
    }

    /**
     * The literal of {@code sum < 0}, or of {@code sum <= 0}.
     *
     * @param blurred whether it may be either where the sum is 0
     */
    Sum negative(Sum sum, boolean strictly, boolean blurred, Pressure pressure) {
        DoublePredicate holds = value -> strictly ? value < 0 : value <= 0;
        Enclosure range = draft.range(sum);
        if (!blurred && isSwitch(sum)) {
            return ofSwitch(sum, holds);
        } else if (!blurred && isClear(range, sum) && holds.test(range.lower()) == holds.test(range.upper())) {
            return holds.test(range.lower()) ? Sum.ONE : Sum.ZERO;
        }
        Sum side = draft.plain(sum, pressure.reversed());
        Sum truth = draft.binary(at -> holds.test(side.at(at)));
        if (pressure.up()) {
            draft.add(atMost(side, 0).strictly(strictly && !blurred).onlyIf(truth));
        }
        if (pressure.down()) {
            draft.add(atMost(side.times(-1), 0).strictly(!strictly && !blurred).onlyIf(not(truth)));
        }
        return truth;
    }

    /** Whether neither end is a 0 that rounding has moved, as it moves 30*(1/10) - 3. */
    private static boolean isClear(Enclosure range, Sum sum) {
        return DoubleStream.of(range.lower(), range.upper())
                .allMatch(end ->
                        end == 0 || Math.abs(end) > 1e-13 * Math.max(Math.abs(sum.constant()), leastWeight(sum)));
    }

    private static double leastWeight(Sum sum) {
        return Arrays.stream(sum.weights()).map(Math::abs).min().orElse(0);
    }

    /** The literal of {@code sum == 0}. */
    Sum zero(Sum sum, boolean blurred, Pressure pressure) {
        int sign = draft.range(sum).sign();
        if (!blurred && isSwitch(sum)) {
            return ofSwitch(sum, value -> value == 0);
        } else if (sign != 0) {
            return negative(sum.times(sign), false, blurred, pressure);
        }
        Sum side = draft.plain(sum, Pressure.BOTH);
        Sum truth = draft.binary(at -> side.at(at) == 0);
        if (pressure.up()) {
            draft.add(Row.of(0, side, 0).onlyIf(truth));
        }
        if (pressure.down()) {
            Sum below = negative(side, true, blurred, Pressure.UP);
            Sum above = negative(side.times(-1), true, blurred, Pressure.UP);
            draft.add(Row.of(1, truth.plus(below).plus(above), 1));
        }
        return truth;
    }

    Sum and(Sum a, Sum b) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
        }
        Sum both = draft.binary(at -> a.at(at) + b.at(at) > 1.5);
        draft.add(atMost(both.minus(a), 0));
        draft.add(atMost(both.minus(b), 0));
        draft.add(atMost(a.plus(b).minus(both), 1));
        return both;
    }

    Sum either(Sum literal, Sum then, Sum otherwise, Pressure pressure) {
        if (literal.isConstant()) {
            return literal.constant() == 0 ? otherwise : then;
        }
        Sum base = draft.plain(otherwise, pressure);
        Sum gain = draft.plain(then, pressure).minus(base);
        if (gain.isConstant()) {
            return base.plus(literal.times(gain.constant()));
        }
        Enclosure range = draft.range(gain);
        Sum taken = draft.column(range.hull(Enclosure.of(0)), draft.isWhole(gain), at -> literal.at(at) * gain.at(at));
        draft.add(against(pressure, taken, gain).onlyIf(literal));
        draft.add(against(pressure, taken, Sum.ZERO).onlyIf(not(literal)));
        if (range.sign() != 0) {
            draft.add(atMost(taken.minus(gain).times(range.sign()), 0));
        }
        return base.plus(taken);
    }

    Sum max(Sum a, Sum b, Pressure pressure) {
        int lead = draft.range(a.minus(b)).sign();
        if (lead != 0) {
            return lead > 0 ? a : b;
        }
        Sum first = pressure.up() ? draft.plain(a, pressure) : a;
        Sum second = pressure.up() ? draft.plain(b, pressure) : b;
        Sum larger = draft.column(
                Enclosure.of(Operation.MAX, draft.range(first), draft.range(second)),
                pressure.up() && draft.isWhole(first) && draft.isWhole(second),
                at -> Math.max(first.at(at), second.at(at)));
        draft.add(against(Pressure.DOWN, larger, first));
        draft.add(against(Pressure.DOWN, larger, second));
        if (pressure.up()) {
            Sum isFirst = draft.binary(at -> first.at(at) >= second.at(at));
            draft.add(against(Pressure.UP, larger, first).onlyIf(isFirst));
            draft.add(against(Pressure.UP, larger, second).onlyIf(not(isFirst)));
        }
        return larger;
    }

    Sum min(Sum a, Sum b, Pressure pressure) {
        return max(a.times(-1), b.times(-1), pressure.reversed()).times(-1);
    }

    /** @param blurred whether it may be one less where the sum is whole */
    Sum floor(Sum sum, boolean blurred, Pressure pressure) {
        if (!blurred && draft.isWhole(sum)) {
            return sum;
        }
        Enclosure range = draft.range(sum);
        Sum whole = draft.column(
                new Enclosure(Math.floor(range.lower()) - 1, Math.floor(range.upper()) + 1),
                true,
                at -> Math.floor(sum.at(at)));
        if (pressure.up()) {
            draft.add(atMost(whole.minus(sum), 0));
        }
        if (pressure.down()) {
            draft.add(atMost(sum.minus(whole), 1).strictly(!blurred));
        }
        return whole;
    }

    /** One literal for each value that a sum can have, of which exactly one is 1. */
    List<Sum> cases(Sum sum, double[] values) {
        if (values.length == 2 && isSwitch(sum) && !sum.isConstant()) {
            Sum second = ofSwitch(sum, value -> Math.abs(value - values[1]) < Math.abs(value - values[0]));
            return List.of(not(second), second);
        }
        List<Sum> literals = oneOf(values, sum::at);
        draft.add(Row.of(0, weighted(literals, values).minus(sum), 0));
        return literals;
    }

    List<Sum> oneOf(double[] values, ToDoubleFunction<double[]> recipe) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        List<Sum> literals = new ArrayList<>();
        Sum.Builder count = new Sum.Builder();
        for (double value : values) {
            int place = Arrays.binarySearch(sorted, value);
            double from = place == 0 ? NEGATIVE_INFINITY : (sorted[place - 1] + value) / 2;
            double to = place == sorted.length - 1 ? POSITIVE_INFINITY : (sorted[place + 1] + value) / 2;
            literals.add(draft.binary(at -> recipe.applyAsDouble(at) >= from && recipe.applyAsDouble(at) < to));
            count.add(literals.get(literals.size() - 1), 1);
        }
        draft.add(Row.of(1, count.build(), 1));
        return literals;
    }

    /** The value whose literal is 1, as a multiple of one column. Their sum alone would seem to range far wider. */
    Sum among(List<Sum> literals, double[] values) {
        Sum sum = weighted(literals, values);
        if (isSwitch(sum)) {
            return sum;
        }
        double unit = WholeRows.unit(sum, draft.columns);
        boolean whole = !Double.isNaN(unit);
        DoubleUnaryOperator inUnits =
                value -> whole ? Math.rint((value - sum.constant()) / unit) : value - sum.constant();
        DoubleSummaryStatistics range = Arrays.stream(values).map(inUnits).summaryStatistics();
        Sum value = draft.column(
                        new Enclosure(range.getMin(), range.getMax()), whole, at -> inUnits.applyAsDouble(sum.at(at)))
                .times(whole ? unit : 1)
                .plus(sum.constant());
        draft.add(Row.of(0, value.minus(sum), 0));
        return value;
    }

    /** The value whose literal is 1. */
    static Sum weighted(List<Sum> literals, double[] values) {
        Sum.Builder sum = new Sum.Builder();
        IntStream.range(0, values.length).forEach(i -> sum.add(literals.get(i), values[i]));
        return sum.build();
    }
}
