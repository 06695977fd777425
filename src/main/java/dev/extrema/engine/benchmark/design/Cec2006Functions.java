package dev.extrema.engine.benchmark.design;

import static dev.extrema.engine.math.Powers.cube;
import static dev.extrema.engine.math.Powers.square;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Trig;

/** The problems of CEC 2006 as its report prints them, each as {@link ConstrainedBox.Equations}. */
final class Cec2006Functions {
    private static final double[] G14_ENERGIES = {
        -6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179
    };

    private Cec2006Functions() {}

    static double g01(double[] x, double[] g) {
        g[1] = 2 * x[1] + 2 * x[2] + x[10] + x[11] - 10;
        g[2] = 2 * x[1] + 2 * x[3] + x[10] + x[12] - 10;
        g[3] = 2 * x[2] + 2 * x[3] + x[11] + x[12] - 10;
        for (int i = 1; i <= 3; i++) {
            g[3 + i] = x[9 + i] - 8 * x[i];
            g[6 + i] = x[9 + i] - 2 * x[2 + 2 * i] - x[3 + 2 * i];
        }
        double f = 0;
        for (int i = 1; i <= 13; i++) {
            f += i <= 4 ? 5 * (x[i] - square(x[i])) : -x[i];
        }
        return f;
    }

    static double g02(double[] x, double[] g) {
        double fourths = 0;
        double squares = 1;
        double weighted = 0;
        double product = 1;
        double sum = 0;
        for (int i = 1; i <= 20; i++) {
            double cosSquared = 1 - Trig.sinPiSquared(x[i] / Math.PI);
            fourths += square(cosSquared);
            squares *= cosSquared;
            weighted += i * square(x[i]);
            product *= x[i];
            sum += x[i];
        }
        g[1] = 0.75 - product;
        g[2] = sum - 150;
        return -Math.abs(fourths - 2 * squares) / Math.sqrt(weighted);
    }

    static double g03(double[] x, double[] g) {
        double f = -100_000;
        g[1] = -1;
        for (int i = 1; i <= 10; i++) {
            f *= x[i];
            g[1] += square(x[i]);
        }
        return f;
    }

    static double g04(double[] x, double[] g) {
        double u = 85.334407 + 0.0056858 * x[2] * x[5] + 0.0006262 * x[1] * x[4] - 0.0022053 * x[3] * x[5];
        double v = 80.51249 + 0.0071317 * x[2] * x[5] + 0.0029955 * x[1] * x[2] + 0.0021813 * square(x[3]);
        double w = 9.300961 + 0.0047026 * x[3] * x[5] + 0.0012547 * x[1] * x[3] + 0.0019085 * x[3] * x[4];
        g[1] = u - 92;
        g[2] = -u;
        g[3] = v - 110;
        g[4] = 90 - v;
        g[5] = w - 25;
        g[6] = 20 - w;
        return 5.3578547 * square(x[3]) + 0.8356891 * x[1] * x[5] + 37.293239 * x[1] - 40792.141;
    }

    static double g05(double[] x, double[] g) {
        g[1] = x[3] - x[4] - 0.55;
        g[2] = x[4] - x[3] - 0.55;
        g[3] = 1000 * (StrictMath.sin(-x[3] - 0.25) + StrictMath.sin(-x[4] - 0.25)) + 894.8 - x[1];
        g[4] = 1000 * (StrictMath.sin(x[3] - 0.25) + StrictMath.sin(x[3] - x[4] - 0.25)) + 894.8 - x[2];
        g[5] = 1000 * (StrictMath.sin(x[4] - 0.25) + StrictMath.sin(x[4] - x[3] - 0.25)) + 1294.8;
        return 3 * x[1] + 1e-6 * cube(x[1]) + 2 * x[2] + 2e-6 / 3 * cube(x[2]);
    }

    static double g06(double[] x, double[] g) {
        g[1] = 100 - square(x[1] - 5) - square(x[2] - 5);
        g[2] = square(x[1] - 6) + square(x[2] - 5) - 82.81;
        return cube(x[1] - 10) + cube(x[2] - 20);
    }

    static double g07(double[] x, double[] g) {
        g[1] = 4 * x[1] + 5 * x[2] - 3 * x[7] + 9 * x[8] - 105;
        g[2] = 10 * x[1] - 8 * x[2] - 17 * x[7] + 2 * x[8];
        g[3] = -8 * x[1] + 2 * x[2] + 5 * x[9] - 2 * x[10] - 12;
        g[4] = 3 * square(x[1] - 2) + 4 * square(x[2] - 3) + 2 * square(x[3]) - 7 * x[4] - 120;
        g[5] = 5 * square(x[1]) + 8 * x[2] + square(x[3] - 6) - 2 * x[4] - 40;
        g[6] = square(x[1]) + 2 * square(x[2] - 2) - 2 * x[1] * x[2] + 14 * x[5] - 6 * x[6];
        g[7] = 0.5 * square(x[1] - 8) + 2 * square(x[2] - 4) + 3 * square(x[5]) - x[6] - 30;
        g[8] = -3 * x[1] + 6 * x[2] + 12 * square(x[9] - 8) - 7 * x[10];
        double first = square(x[1]) + square(x[2]) + x[1] * x[2] - 14 * x[1] - 16 * x[2] + square(x[3] - 10);
        double middle = 4 * square(x[4] - 5) + square(x[5] - 3) + 2 * square(x[6] - 1) + 5 * square(x[7]);
        return first + middle + 7 * square(x[8] - 11) + 2 * square(x[9] - 10) + square(x[10] - 7) + 45;
    }

    static double g08(double[] x, double[] g) {
        g[1] = square(x[1]) - x[2] + 1;
        g[2] = 1 - x[1] + square(x[2] - 4);
        return -cube(Trig.sin2Pi(x[1])) * Trig.sin2Pi(x[2]) / (cube(x[1]) * (x[1] + x[2]));
    }

    static double g09(double[] x, double[] g) {
        g[1] = 2 * square(x[1]) + 3 * square(square(x[2])) + x[3] + 4 * square(x[4]) + 5 * x[5] - 127;
        g[2] = 7 * x[1] + 3 * x[2] + 10 * square(x[3]) + x[4] - x[5] - 282;
        g[3] = 23 * x[1] + square(x[2]) + 6 * square(x[6]) - 8 * x[7] - 196;
        g[4] = 4 * square(x[1]) + square(x[2]) - 3 * x[1] * x[2] + 2 * square(x[3]) + 5 * x[6] - 11 * x[7];
        double first = square(x[1] - 10) + 5 * square(x[2] - 12) + square(square(x[3])) + 3 * square(x[4] - 11);
        double powers = 10 * square(cube(x[5])) + 7 * square(x[6]) + square(square(x[7]));
        return first + powers - 4 * x[6] * x[7] - 10 * x[6] - 8 * x[7];
    }

    static double g10(double[] x, double[] g) {
        g[1] = 0.0025 * (x[4] + x[6]) - 1;
        g[2] = 0.0025 * (x[5] + x[7] - x[4]) - 1;
        g[3] = 0.01 * (x[8] - x[5]) - 1;
        g[4] = -x[1] * x[6] + 833.33252 * x[4] + 100 * x[1] - 83333.333;
        g[5] = -x[2] * x[7] + 1250 * x[5] + x[2] * x[4] - 1250 * x[4];
        g[6] = -x[3] * x[8] + 1_250_000 + x[3] * x[5] - 2500 * x[5];
        return x[1] + x[2] + x[3];
    }

    static double g11(double[] x, double[] g) {
        g[1] = x[2] - square(x[1]);
        return square(x[1]) + square(x[2] - 1);
    }

    static double g13(double[] x, double[] g) {
        g[1] = square(x[1]) + square(x[2]) + square(x[3]) + square(x[4]) + square(x[5]) - 10;
        g[2] = x[2] * x[3] - 5 * x[4] * x[5];
        g[3] = cube(x[1]) + cube(x[2]) + 1;
        return StrictMath.exp(x[1] * x[2] * x[3] * x[4] * x[5]);
    }

    static double g14(double[] x, double[] g) {
        g[1] = x[1] + 2 * x[2] + 2 * x[3] + x[6] + x[10] - 2;
        g[2] = x[4] + 2 * x[5] + x[6] + x[7] - 1;
        g[3] = x[3] + x[7] + x[8] + 2 * x[9] + x[10] - 1;
        double total = 0;
        double f = 0;
        for (int i = 1; i <= 10; i++) {
            total += x[i];
            f += x[i] * (G14_ENERGIES[i - 1] + StrictMath.log(x[i]));
        }
        return f - total * StrictMath.log(total);
    }

    static double g15(double[] x, double[] g) {
        g[1] = square(x[1]) + square(x[2]) + square(x[3]) - 25;
        g[2] = 8 * x[1] + 14 * x[2] + 7 * x[3] - 56;
        return 1000 - square(x[1]) - 2 * square(x[2]) - square(x[3]) - x[1] * x[2] - x[1] * x[3];
    }

    static double g18(double[] x, double[] g) {
        g[1] = square(x[3]) + square(x[4]) - 1;
        g[2] = square(x[9]) - 1;
        g[3] = square(x[5]) + square(x[6]) - 1;
        g[4] = square(x[1]) + square(x[2] - x[9]) - 1;
        g[5] = square(x[1] - x[5]) + square(x[2] - x[6]) - 1;
        g[6] = square(x[1] - x[7]) + square(x[2] - x[8]) - 1;
        g[7] = square(x[3] - x[5]) + square(x[4] - x[6]) - 1;
        g[8] = square(x[3] - x[7]) + square(x[4] - x[8]) - 1;
        g[9] = square(x[7]) + square(x[8] - x[9]) - 1;
        g[10] = x[2] * x[3] - x[1] * x[4];
        g[11] = -x[3] * x[9];
        g[12] = x[5] * x[9];
        g[13] = x[6] * x[7] - x[5] * x[8];
        return 0.5 * (g[10] + g[11] + g[12] + g[13]);
    }

    static double g21(double[] x, double[] g) {
        g[1] = 35 * Powers.pow(x[2], 0.6) + 35 * Powers.pow(x[3], 0.6) - x[1];
        g[2] = (x[4] - 300) * (x[3] - 25 * (x[5] - x[6]));
        g[3] = (x[4] - 100) * (155.365 - x[2] - 25 * x[7]);
        g[4] = StrictMath.log(900 - x[4]) - x[5];
        g[5] = StrictMath.log(x[4] + 300) - x[6];
        g[6] = StrictMath.log(700 - 2 * x[4]) - x[7];
        return x[1];
    }

    static double g23(double[] x, double[] g) {
        g[1] = x[9] * x[3] + 0.02 * x[6] - 0.025 * x[5];
        g[2] = x[9] * x[4] + 0.02 * x[7] - 0.015 * x[8];
        g[3] = x[1] + x[2] - x[3] - x[4];
        g[4] = 0.03 * x[1] + 0.01 * x[2] - x[9] * (x[3] + x[4]);
        g[5] = x[3] + x[6] - x[5];
        g[6] = x[4] + x[7] - x[8];
        return -9 * x[5] - 15 * x[8] + 6 * x[1] + 16 * x[2] + 10 * (x[6] + x[7]);
    }

    static double g24(double[] x, double[] g) {
        g[1] = x[2] - 2 * square(x[1] * (x[1] - 2)) - 2;
        g[2] = x[2] - 4 * square((x[1] - 1) * (x[1] - 3));
        return -x[1] - x[2];
    }
}
