package dev.extrema.engine.math;

/** Cosine and sine of an angle given in turns: faster than {@link Math}, and the same bits on every machine. */
public final class Trig {
    // The polynomial in r^2 that meets sin(pi r) / r at the eight Chebyshev nodes of 0 <= r^2 <= 1/4.
    private static final double S0 = 3.1415926535897927;
    private static final double S1 = -5.1677127800497855;
    private static final double S2 = 2.5501640398618677;
    private static final double S3 = -0.599264528825224;
    private static final double S4 = 0.08214587881631043;
    private static final double S5 = -0.0073703643265304155;
    private static final double S6 = 0.0004659870158043378;
    private static final double S7 = -2.113362735205297e-5;

    private Trig() {}

    /** cos(2 pi turns) within 3e-15, and exactly 1 at whole turns. */
    public static double cos2Pi(double turns) {
        return 1 - 2 * sinPiSquared(turns);
    }

    /** sin(pi x)^2, which is (1 - cos(2 pi x)) / 2 without the cancellation near whole numbers. */
    public static double sinPiSquared(double x) {
        double sine = sinPiWithinHalf(x - Math.rint(x));
        return sine * sine;
    }

    /** sin(2 pi turns) within 3e-15. */
    public static double sin2Pi(double turns) {
        double halfTurns = 2 * (turns - Math.rint(turns));
        // Folds the outer quarter turns onto the inner ones without a branch.
        double nearest = Math.rint(halfTurns);
        return sinPiWithinHalf((halfTurns - nearest) * (1 - 2 * nearest * nearest));
    }

    private static double sinPiWithinHalf(double r) {
        // Estrin's scheme: the pairs are independent, so the processor overlaps them.
        double q = r * r;
        double q2 = q * q;
        double low = (S0 + S1 * q) + (S2 + S3 * q) * q2;
        double high = (S4 + S5 * q) + (S6 + S7 * q) * q2;
        return r * (low + high * (q2 * q2));
    }
}
