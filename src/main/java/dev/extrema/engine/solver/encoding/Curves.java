package dev.extrema.engine.solver.encoding;

import dev.extrema.engine.model.Enclosure;
import dev.extrema.engine.model.Graph;
import dev.extrema.engine.model.Operation;
import dev.extrema.engine.solver.scip.Minlp.Form;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.Sum;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The smooth functions of one node, in terms of the six that SCIP has. SCIP shuts out every point where a curve has no
 * value, but a formula may not use the curve there, as {@code if(x > 0, log(x), 0)} shows. Such a curve is given a
 * harmless argument in its place.
 */
final class Curves {
    /** SCIP takes 1e20 for infinity, which is exp(46). */
    private static final double LARGEST_EXPONENT = 40;

    private static final double NEAR_A_POLE = 1e-6;
    private static final Enclosure HALF_TURN = new Enclosure(-Math.PI / 2, Math.PI / 2);

    private final Draft draft;
    private final Supplier<String> term;
    private final boolean mayBeNaN;
    private final boolean mayBeInfinite;
    private final boolean compressed;

    Curves(Draft draft, NodeUses uses, Graph graph, int node) {
        this.draft = draft;
        term = () -> graph.describe(node);
        mayBeNaN = uses.mayBeNaN.get(node);
        mayBeInfinite = uses.mayBeInfinite.get(node);
        compressed = uses.compressed.get(node);
    }

    Sum apply(Operation operation, Sum a, Sum b, Pressure pressure) {
        return switch (operation) {
            case MULTIPLY -> product(a, b, pressure);
            case DIVIDE -> product(a, power(b, -1), pressure);
            case SQUARE -> power(a, 2);
            case CUBE -> power(a, 3);
            case SQRT -> power(pressure.up() ? a : ConvexForm.asSquares(draft, a), 0.5);
            case POWER -> b.isConstant() ? power(a, b.constant()) : exponential(a, b);
            case HYPOT -> draft.curve(Form.POWER, power(a, 2).plus(power(b, 2)), Sum.of(0.5));
            case EXP -> exp(a, compressed);
            case EXPM1 -> exp(a, compressed).plus(-1);
            case LOG -> log(a, mayBeInfinite);
            case LOG1P -> log(a.plus(1), mayBeInfinite);
            case LOG2 -> log(a, mayBeInfinite).times(1 / StrictMath.log(2));
            case LOG10 -> log(a, mayBeInfinite).times(1 / StrictMath.log(10));
            case SIN -> sin(a);
            case COS -> cos(a);
            case TAN -> product(sin(a), draft.curve(Form.POWER, cos(a), Sum.of(-1)), Pressure.BOTH);
            case SINH -> sinh(a);
            case COSH -> cosh(a);
            case LOGISTIC -> power(exp(a.times(-1), true).plus(1), -1);
            case TANH -> power(exp(a.times(2), true).plus(1), -1).times(-2).plus(1);
            case ATANH ->
                log(a.plus(1), mayBeInfinite)
                        .minus(log(Logic.not(a), mayBeInfinite))
                        .times(0.5);
            case CBRT -> inverse(operation, a, y -> power(y, 3));
            case ASINH -> inverse(operation, a, this::sinh);
            case ACOSH -> inverse(operation, within(a, 1, Double.POSITIVE_INFINITY), this::cosh);
            case ASIN -> inverse(operation, within(a, -1, 1), this::sin);
            case ACOS -> inverse(operation, within(a, -1, 1), this::cos);
            case ATAN -> angle(a, Sum.ONE, HALF_TURN);
            case ATAN2 -> angle(a, b, new Enclosure(-Math.PI, Math.PI));
            default -> throw new Inexpressible("the solver has no form for the term " + term.get());
        };
    }

    private Sum product(Sum a, Sum b, Pressure pressure) {
        if (a.isConstant() || b.isConstant()) {
            return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
        } else if (Arrays.equals(a.columns(), b.columns())
                && Arrays.equals(a.weights(), b.weights())
                && a.constant() == b.constant()) {
            return power(a, 2);
        }
        Sum single = a.length() == 1 ? a : b;
        Sum several = a.length() == 1 ? b : a;
        if (single.length() == 1
                && several.length() == 2
                && single.constant() == 0
                && several.constant() == 0
                && Arrays.binarySearch(several.columns(), single.columns()[0]) >= 0) {
            // SCIP bounds r*r + r*h far better than r*(r + h).
            return product(single, Sum.ofColumn(several.columns()[0]).times(several.weights()[0]), pressure)
                    .plus(product(single, Sum.ofColumn(several.columns()[1]).times(several.weights()[1]), pressure));
        }
        Sum gate = draft.logic.isSwitch(a) ? a : b;
        Sum other = draft.logic.isSwitch(a) ? b : a;
        // SCIP has better ways with products of binaries, and with curves.
        boolean switched = draft.logic.isSwitch(gate)
                && draft.depth(other) == 0
                && !Arrays.stream(other.columns())
                        .allMatch(j -> draft.columns.get(j).binary());
        return switched
                ? draft.logic.either(
                        Sum.ofColumn(gate.columns()[0]),
                        other.times(gate.constant() + gate.weights()[0]),
                        other.times(gate.constant()),
                        pressure)
                : draft.curve(Form.PRODUCT, a, b);
    }

    private Sum power(Sum base, double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? Sum.ONE : base;
        }
        Sum a = exponent == Math.rint(exponent) ? base : within(base, 0, Double.POSITIVE_INFINITY);
        UnaryOperator<Sum> curve = x -> draft.curve(Form.POWER, x, Sum.of(exponent));
        return exponent > 0
                ? curve.apply(a)
                : withPole(
                        a,
                        curve,
                        near -> new Enclosure(StrictMath.pow(near, exponent), Double.POSITIVE_INFINITY),
                        mayBeInfinite);
    }

    private Sum log(Sum a, boolean infinityCounts) {
        return withPole(
                within(a, 0, Double.POSITIVE_INFINITY),
                x -> draft.curve(Form.LOG, x, Sum.ZERO),
                near -> new Enclosure(Double.NEGATIVE_INFINITY, StrictMath.log(near)),
                infinityCounts);
    }

    /** @param beyond the curve's values between the pole and a small positive argument */
    private Sum withPole(Sum a, UnaryOperator<Sum> curve, Function<Double, Enclosure> beyond, boolean infinityCounts) {
        Enclosure range = draft.range(a);
        if (!range.contains(0) || !(mayBeNaN || infinityCounts)) {
            return curve.apply(a);
        }
        Sum atPole = draft.logic.zero(a, false, Pressure.BOTH);
        double harmless = range.upper() > 0 ? Math.min(1, range.upper()) : -1;
        Sum value =
                curve.apply(draft.named(draft.logic.either(atPole, Sum.of(harmless), a, Pressure.BOTH), Pressure.BOTH));
        if (!infinityCounts) {
            return value;
        }
        Enclosure vast = range.lower() == 0 && harmless > 0 ? beyond.apply(NEAR_A_POLE * harmless) : Enclosure.ALL;
        Sum infinity = draft.column(vast, false, at -> Math.max(vast.lower(), Math.min(vast.upper(), 0)));
        return draft.logic.either(atPole, infinity, value, Pressure.BOTH);
    }

    /** An argument that stays in a function's domain. */
    private Sum within(Sum a, double least, double most) {
        Enclosure range = draft.range(a);
        if (range.lower() >= least && range.upper() <= most) {
            return a;
        } else if (!mayBeNaN) {
            draft.add(Row.of(least, a, most));
            return a;
        }
        Sum raised = draft.logic.max(a, Sum.of(least), Pressure.BOTH);
        return range.upper() <= most ? raised : draft.logic.min(raised, Sum.of(most), Pressure.BOTH);
    }

    private Sum exponential(Sum base, Sum exponent) {
        if (base.isConstant() ? !(base.constant() > 0) : draft.range(base).lower() < 0) {
            throw new Inexpressible(
                    "the solver has no form for the term " + term.get() + " while its base can be negative");
        }
        Sum logarithm = base.isConstant() ? Sum.of(StrictMath.log(base.constant())) : log(base, true);
        return exp(product(logarithm, exponent, Pressure.BOTH), compressed);
    }

    private Sum exp(Sum a, boolean vastValuesMatter) {
        if (vastValuesMatter && draft.range(a).upper() > LARGEST_EXPONENT) {
            throw new Inexpressible(
                    "the term " + term.get() + " can get too large for the solver within the variables' bounds");
        }
        return draft.curve(Form.EXP, a, Sum.ZERO);
    }

    private Sum sin(Sum a) {
        return draft.curve(Form.SIN, a, Sum.ZERO);
    }

    private Sum cos(Sum a) {
        return draft.curve(Form.COS, a, Sum.ZERO);
    }

    private Sum sinh(Sum a) {
        return exp(a, compressed).minus(exp(a.times(-1), compressed)).times(0.5);
    }

    private Sum cosh(Sum a) {
        return exp(a, compressed).plus(exp(a.times(-1), compressed)).times(0.5);
    }

    private Sum inverse(Operation operation, Sum a, UnaryOperator<Sum> function) {
        Enclosure range = draft.range(a);
        Sum result = draft.column(Enclosure.of(operation, range, range), false, at -> operation.apply(a.at(at), 0));
        draft.add(Row.of(0, function.apply(result).minus(a), 0));
        return result;
    }

    /** The direction of (x, y): at the origin, any. */
    private Sum angle(Sum y, Sum x, Enclosure range) {
        Sum angle = draft.column(range, false, at -> StrictMath.atan2(y.at(at), x.at(at)));
        Sum across = product(x, sin(angle), Pressure.BOTH).minus(product(y, cos(angle), Pressure.BOTH));
        draft.add(Row.of(0, across, 0));
        if (!x.isConstant() || !range.equals(HALF_TURN)) {
            Sum along = product(x, cos(angle), Pressure.BOTH).plus(product(y, sin(angle), Pressure.BOTH));
            draft.add(Row.of(0, along, Double.POSITIVE_INFINITY));
        }
        return angle;
    }
}
