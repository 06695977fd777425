package dev.extrema.engine.formula;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * What compiled formulas call besides {@link Math}. Truth is 1 or 0, and a comparison with NaN is NaN, so that a point
 * without a value cannot pass for a valid one by way of an {@code if}.
 */
final class Arithmetic {
    private static final double LOG_OF_2 = Math.log(2);

    private Arithmetic() {}

    static double add(double a, double b) {
        return a + b;
    }

    static double subtract(double a, double b) {
        return a - b;
    }

    static double multiply(double a, double b) {
        return a * b;
    }

    static double divide(double a, double b) {
        return a / b;
    }

    static double negate(double a) {
        return -a;
    }

    static double square(double a) {
        return a * a;
    }

    static double cube(double a) {
        return a * a * a;
    }

    static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    static double atMost(double a, double b) {
        return 1 - less(b, a);
    }

    static double greater(double a, double b) {
        return less(b, a);
    }

    static double atLeast(double a, double b) {
        return 1 - less(a, b);
    }

    static double equal(double a, double b) {
        return 1 - unequal(a, b);
    }

    static double unequal(double a, double b) {
        return less(a, b) + less(b, a);
    }

    /** False if either is, whatever the other, so that {@code x > 0 and log(x) < 1} always has a value. */
    static double and(double a, double b) {
        return a == 0 || b == 0 ? 0 : Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 1;
    }

    static double or(double a, double b) {
        return not(and(not(a), not(b)));
    }

    static double not(double a) {
        return equal(a, 0);
    }

    /** The value of the constraint {@code a < b}, which must be above 0 where the two are equal. */
    static double strictExcess(double a, double b) {
        return a == b ? Math.ulp(Math.max(1, Math.abs(a))) : a - b;
    }

    static double then(double unused, double b) {
        return b;
    }

    /** Has the sign of {@code b}, so that it wraps a subscript. */
    static double mod(double a, double b) {
        return a - b * Math.floor(a / b);
    }

    /** Halves go away from zero. */
    static double round(double a) {
        double nearest = Math.rint(a);
        return Math.abs(a - nearest) == 0.5 ? a + Math.copySign(0.5, a) : nearest;
    }

    /** Exact at powers of two, which {@code ceil(log2(n))} relies on. */
    static double log2(double a) {
        int exponent = a > 0.5 && a < 2 ? 0 : Math.getExponent(a);
        return exponent + Math.log(Math.scalb(a, -exponent)) / LOG_OF_2;
    }

    static double asinh(double a) {
        return FastMath.asinh(a);
    }

    static double acosh(double a) {
        return a < 1 ? Double.NaN : FastMath.acosh(a);
    }

    static double atanh(double a) {
        return FastMath.atanh(a);
    }

    static double erf(double a) {
        return Erf.erf(a);
    }

    static double gamma(double a) {
        return Gamma.gamma(a);
    }

    /** Which way an {@code if} goes: 1 or 0, or -1 for neither. */
    static int branch(double condition) {
        return condition == 0 ? 0 : Double.isNaN(condition) ? -1 : 1;
    }

    /** 0, which no vector has, if the value is not whole. */
    static int subscript(double value) {
        int whole = (int) value;
        return whole == value ? whole : 0;
    }

    static double element(double[] numbers, int offset, int length, int i) {
        return i >= 1 && i <= length ? numbers[offset + i - 1] : Double.NaN;
    }

    static double element(double[] numbers, int offset, int rows, int i, int columns, int j) {
        return i >= 1 && i <= rows ? element(numbers, offset + (i - 1) * columns, columns, j) : Double.NaN;
    }
}
