package dev.extrema.engine.math;

/** Cosine and sine of an angle given in turns: faster than {@link Math}, and the same bits on every machine. */
public final class Trig {
    // Taylor coefficients of sin(2 pi r) / r in powers of r^2. On |r| <= 1/4 the first term left out is 1e-18.
    private static final double S0 = sineCoefficient(0);
    private static final double S1 = sineCoefficient(1);
    private static final double S2 = sineCoefficient(2);
    private static final double S3 = sineCoefficient(3);
    private static final double S4 = sineCoefficient(4);
    private static final double S5 = sineCoefficient(5);
    private static final double S6 = sineCoefficient(6);
    private static final double S7 = sineCoefficient(7);
    private static final double S8 = sineCoefficient(8);
    private static final double S9 = sineCoefficient(9);
    private static final double S10 = sineCoefficient(10);

    private Trig() {}

    /** cos(2 pi turns) within 2e-15, and exactly 1 at whole turns. */
    public static double cos2Pi(double turns) {
        return 1 - 2 * sinPiSquared(turns);
    }

    /** sin(pi x)^2, which is (1 - cos(2 pi x)) / 2 without the cancellation near whole numbers. */
    public static double sinPiSquared(double x) {
        double sine = sineWithinQuarterTurn(0.5 * (x - Math.rint(x)));
        return sine * sine;
    }

    /** sin(2 pi turns) within 2e-15. */
    public static double sin2Pi(double turns) {
        double r = turns - Math.rint(turns);
        // Folds the outer quarter turns onto the inner ones without a branch.
        double half = 0.5 * Math.rint(2 * r);
        return sineWithinQuarterTurn((r - half) * (1 - 8 * half * half));
    }

    private static double sineWithinQuarterTurn(double r) {
        // Estrin's scheme: the pairs are independent, so the processor overlaps them.
        double q = r * r;
        double q2 = q * q;
        double q4 = q2 * q2;
        double low = (S0 + S1 * q) + (S2 + S3 * q) * q2;
        double middle = (S4 + S5 * q) + (S6 + S7 * q) * q2;
        double high = (S8 + S9 * q) + S10 * q2;
        return r * (low + (middle + high * q4) * q4);
    }

    private static double sineCoefficient(int k) {
        double term = 2 * Math.PI;
        for (int n = 1; n <= k; n++) {
            term *= -4 * Math.PI * Math.PI / (2.0 * n * (2 * n + 1));
        }
        return term;
    }
}
