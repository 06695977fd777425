package dev.extrema.engine.search;

import java.util.stream.DoubleStream;

/** One number of the user's, and the interval of doubles through which algorithms see it. */
final class Axis {
    private static final int SHORT_DIGITS = 10;
    private static final double LOG_10 = StrictMath.log(10);
    private static final double[] EXACT_POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final Variable.Type type;
    private final double min;
    private final double max;
    private final boolean log;
    private final double[] numericChoices;
    private final double lower;
    private final double upper;

    Axis(Variable variable) {
        type = variable.type();
        min = variable.min();
        max = variable.max();
        log = variable.log();
        numericChoices = variable.hasTextChoices()
                ? new double[0]
                : variable.choices().stream()
                        .mapToDouble(choice -> ((Number) choice).doubleValue())
                        .toArray();
        // Half a step beyond each end gives the ends as large a share of the interval as any other value.
        double margin = discrete() ? 0.5 : 0;
        lower = toScale(min - margin);
        upper = toScale(max + margin);
    }

    double lower() {
        return lower;
    }

    double upper() {
        return upper;
    }

    boolean pinned() {
        return min == max;
    }

    boolean discrete() {
        return type != Variable.Type.REAL;
    }

    boolean plain() {
        return !discrete() && !log && !pinned();
    }

    /** How many values it can take; infinite for a free real. */
    double levels() {
        return discrete() || pinned() ? max - min + 1 : Double.POSITIVE_INFINITY;
    }

    double decode(double x) {
        // The ends are exact although exp(log(min)) need not be.
        double value = x <= lower ? min : x >= upper ? max : log ? fromLog(x) : x;
        value = Math.max(min, Math.min(max, discrete() ? Math.floor(value + 0.5) : value));
        return numericChoices.length > 0 ? numericChoices[(int) value] : value;
    }

    double encode(double value) {
        for (int i = 0; i < numericChoices.length; i++) {
            if (numericChoices[i] == value) {
                return i;
            }
        }
        return toScale(value);
    }

    /** Gives a short decimal back exactly, so that a start point of 0.1 is not tried as 0.10000000000000002. */
    private static double fromLog(double x) {
        double value = StrictMath.exp(x);
        int places = SHORT_DIGITS - (int) Math.ceil(x / LOG_10);
        double power = EXACT_POWERS_OF_TEN[Math.min(Math.abs(places), EXACT_POWERS_OF_TEN.length - 1)];
        double decimal = places >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
        return Math.abs(decimal - value) <= value * Math.ulp(x) + Math.ulp(value) ? decimal : value;
    }

    private double toScale(double value) {
        return log ? StrictMath.log(value) : value;
    }
}
