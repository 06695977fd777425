package dev.extrema.engine.math;

/**
 * Powers for an operator's inner loop, with the same bits on every machine. On Java 17, {@link StrictMath#pow} allocates
 * three arrays a call.
 */
public final class Powers {
    private static final double LN_2 = 0.6931471805599453;
    private static final int MANTISSA_BITS = 52;
    private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** A base-2 logarithm up to this size belongs to a normal number. */
    private static final double LARGEST_LOG = 1021;

    private Powers() {}

    public static double square(double value) {
        return value * value;
    }

    public static double cube(double value) {
        return value * value * value;
    }

    /** As {@link StrictMath#pow}, within 1e-15 times (1 + the result's base-2 logarithm), relative. */
    public static double pow(double base, double exponent) {
        if (base >= Double.MIN_NORMAL && base <= Double.MAX_VALUE) {
            double log = exponent * log2(base);
            if (Math.abs(log) <= LARGEST_LOG) {
                return exp2(log);
            }
        }
        return StrictMath.pow(base, exponent);
    }

    /** Splits off a power of two, which leaves m within a factor √2 of 1; then ln m = 2 artanh((m - 1) / (m + 1)). */
    private static double log2(double value) {
        long bits = Double.doubleToRawLongBits(value);
        long twos = (bits - ROOT_OF_HALF) >> MANTISSA_BITS;
        double m = Double.longBitsToDouble(bits - (twos << MANTISSA_BITS));
        double s = (m - 1) / (m + 1);
        double q = s * s;
        double q2 = q * q;
        double q4 = q2 * q2;
        double series = (1 + q * (1.0 / 3))
                + (1.0 / 5 + q * (1.0 / 7)) * q2
                + ((1.0 / 9 + q * (1.0 / 11)) + (1.0 / 13 + q * (1.0 / 15)) * q2) * q4
                + (1.0 / 17 + q * (1.0 / 19)) * (q4 * q4);
        return (int) twos + (2 / LN_2) * s * series;
    }

    /** Splits off a whole power, which leaves e^r with |r| at most ln(2) / 2 for Taylor's series. */
    private static double exp2(double value) {
        double whole = Math.rint(value);
        double r = (value - whole) * LN_2;
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = (1 + r) + (1.0 / 2 + r * (1.0 / 6)) * r2;
        double middle = (1.0 / 24 + r * (1.0 / 120)) + (1.0 / 720 + r * (1.0 / 5040)) * r2;
        double high = (1.0 / 40_320 + r * (1.0 / 362_880))
                + (1.0 / 3_628_800 + r * (1.0 / 39_916_800)) * r2
                + (1.0 / 479_001_600) * r4;
        double power = Double.longBitsToDouble(((long) whole + Double.MAX_EXPONENT) << MANTISSA_BITS);
        return (low + (middle + high * r4) * r4) * power;
    }
}
