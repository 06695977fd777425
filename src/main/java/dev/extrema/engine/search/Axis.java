package dev.extrema.engine.search;

/** One number of the user's, and the interval of doubles through which algorithms see it. */
final class Axis {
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
        double value = x <= lower ? min : x >= upper ? max : log ? StrictMath.exp(x) : x;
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

    private double toScale(double value) {
        return log ? StrictMath.log(value) : value;
    }
}
