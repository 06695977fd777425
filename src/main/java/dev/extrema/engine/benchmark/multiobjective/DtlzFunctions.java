package dev.extrema.engine.benchmark.multiobjective;

import dev.extrema.engine.math.Trig;

/** The DTLZ functions. With m objectives, the first m - 1 variables place a point along the front; the rest give g. */
final class DtlzFunctions {
    private static final int DTLZ4_BIAS = 100;

    private DtlzFunctions() {}

    static void dtlz1(double[] x, double[] f) {
        double rest = 0.5 * (1 + rippled(x, f.length));
        for (int i = 0; i < f.length - 1; i++) {
            f[f.length - 1 - i] = rest * (1 - x[i]);
            rest *= x[i];
        }
        f[0] = rest;
    }

    static void dtlz2(double[] x, double[] f) {
        System.arraycopy(x, 0, f, 0, f.length - 1);
        onSphere(f, 1 + bowl(x, f.length));
    }

    static void dtlz3(double[] x, double[] f) {
        System.arraycopy(x, 0, f, 0, f.length - 1);
        onSphere(f, 1 + rippled(x, f.length));
    }

    static void dtlz4(double[] x, double[] f) {
        for (int i = 0; i < f.length - 1; i++) {
            f[i] = Math.pow(x[i], DTLZ4_BIAS);
        }
        onSphere(f, 1 + bowl(x, f.length));
    }

    static void dtlz5(double[] x, double[] f) {
        nearCurve(x, f, bowl(x, f.length));
    }

    static void dtlz6(double[] x, double[] f) {
        double g = 0;
        for (int i = f.length - 1; i < x.length; i++) {
            g += Math.pow(x[i], 0.1);
        }
        nearCurve(x, f, g);
    }

    static void dtlz7(double[] x, double[] f) {
        int last = f.length - 1;
        double sum = 0;
        for (int i = last; i < x.length; i++) {
            sum += x[i];
        }
        f[last] = f.length * (2 + 9 * sum / (x.length - last));
        for (int i = 0; i < last; i++) {
            f[i] = x[i];
            f[last] -= dtlz7Gain(x[i]);
        }
    }

    /** What one of DTLZ7's first objectives takes off the last. */
    static double dtlz7Gain(double value) {
        return value * (1 + Trig.sin2Pi(1.5 * value));
    }

    private static void nearCurve(double[] x, double[] f, double g) {
        f[0] = x[0];
        for (int i = 1; i < f.length - 1; i++) {
            f[i] = (1 + 2 * g * x[i]) / (2 * (1 + g));
        }
        onSphere(f, 1 + g);
    }

    /** Replaces the m - 1 angles that f holds, in right angles, with the point that they name. */
    private static void onSphere(double[] f, double radius) {
        double rest = radius;
        for (int i = 0; i < f.length - 1; i++) {
            double turns = f[i] / 4;
            f[i] = rest * Trig.sin2Pi(turns);
            rest *= Trig.sin2Pi(0.25 - turns);
        }
        f[f.length - 1] = rest;
        for (int i = 0, j = f.length - 1; i < j; i++, j--) {
            double first = f[i];
            f[i] = f[j];
            f[j] = first;
        }
    }

    private static double bowl(double[] x, int objectives) {
        double sum = 0;
        for (int i = objectives - 1; i < x.length; i++) {
            sum += (x[i] - 0.5) * (x[i] - 0.5);
        }
        return sum;
    }

    private static double rippled(double[] x, int objectives) {
        double sum = bowl(x, objectives);
        for (int i = objectives - 1; i < x.length; i++) {
            sum += 2 * Trig.sinPiSquared(10 * (x[i] - 0.5));
        }
        return 100 * sum;
    }
}
