package dev.extrema.engine.benchmark.bbob;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Trig;

/** The BBOB formulas in z, after all shifting and warping. Each has the minimum 0. */
final class BbobKernels {
    private static final double TURNS_A_RADIAN = 1 / (2 * Math.PI);
    private static final int WEIERSTRASS_TERMS = 12;
    private static final int KATSUURA_TERMS = 32;

    private BbobKernels() {}

    /** Rastrigin's function without its bowl. */
    static double ripples(double[] z) {
        double sum = 0;
        for (double value : z) {
            sum += Trig.sinPiSquared(value);
        }
        return 20 * sum;
    }

    static double rastrigin(double[] z) {
        return ripples(z) + Functions.sphere(z);
    }

    static double rosenbrock(double[] z) {
        double sum = 0;
        for (int j = 1; j < z.length; j++) {
            sum += valley(z[j - 1], z[j]);
        }
        return sum;
    }

    static double griewankRosenbrock(double[] z) {
        double sum = 0;
        for (int j = 1; j < z.length; j++) {
            double s = valley(z[j - 1], z[j]);
            sum += s / 4000 + 1 - Trig.cos2Pi(TURNS_A_RADIAN * s);
        }
        return 10 * sum / (z.length - 1);
    }

    private static double valley(double a, double b) {
        return 100 * (a * a - b) * (a * a - b) + (a - 1) * (a - 1);
    }

    static double differentPowers(double[] z) {
        double sum = 0;
        for (int j = 0; j < z.length; j++) {
            sum += Powers.pow(Math.abs(z[j]), 2 + 4.0 * j / (z.length - 1));
        }
        return Math.sqrt(sum);
    }

    /** As 3^k is odd, each term's rise over its value at 0 is 1 - cos(2 pi 3^k z). */
    static double weierstrass(double[] z) {
        double sum = 0;
        for (double value : z) {
            double height = 2;
            double frequency = 1;
            for (int k = 0; k < WEIERSTRASS_TERMS; k++) {
                sum += height * Trig.sinPiSquared(frequency * value);
                height /= 2;
                frequency *= 3;
            }
        }
        double mean = sum / z.length;
        return 10 * mean * mean * mean;
    }

    /** Takes a hundredth of the definition's z. */
    static double schwefel(double[] z) {
        double sum = 0;
        for (double value : z) {
            sum += value * Trig.sin2Pi(TURNS_A_RADIAN * 10 * Math.sqrt(Math.abs(value)));
        }
        return 4.189828872724339 - sum / z.length + 100 * penalty(z);
    }

    static double katsuura(double[] z) {
        double product = 1;
        for (int j = 0; j < z.length; j++) {
            double sum = 0;
            double power = 1;
            double inverse = 1;
            for (int k = 0; k < KATSUURA_TERMS; k++) {
                power *= 2;
                inverse /= 2;
                sum += Math.abs(power * z[j] - Math.rint(power * z[j])) * inverse;
            }
            product *= 1 + (j + 1) * sum;
        }
        return 10.0 / (z.length * z.length) * (Powers.pow(product, 10 / Powers.pow(z.length, 1.2)) - 1);
    }

    /** The squared distance from the box. */
    static double penalty(double[] x) {
        double sum = 0;
        for (double value : x) {
            double excess = Math.abs(value) - BbobSuite.BOUND;
            sum += excess > 0 ? excess * excess : 0;
        }
        return sum;
    }
}
