package dev.extrema.engine.benchmark.cec;

import dev.extrema.engine.benchmark.classic.Functions;
import dev.extrema.engine.math.Trig;

/** The functions that CEC 2017 and 2022 are built from, as the organisers' code computes them. Each has minimum 0. */
enum BasicFunction {
    BENT_CIGAR("bent cigar", 1),
    DISCUS("discus", 1),
    ELLIPSOID("ellipsoid", 1),
    ZAKHAROV("Zakharov", 1),
    ROSENBROCK("Rosenbrock", 2.048 / 100),
    GRIEWANK_ROSENBROCK("Griewank-Rosenbrock", 5.0 / 100),
    RASTRIGIN("Rastrigin", 5.12 / 100),
    GRIEWANK("Griewank", 6),
    ACKLEY("Ackley", 1),
    WEIERSTRASS("Weierstrass", 0.5 / 100),
    KATSUURA("Katsuura", 5.0 / 100),
    HAPPY_CAT("Happy Cat", 5.0 / 100),
    HGBAT("HGBat", 5.0 / 100),
    SCHAFFER_F6("expanded Schaffer F6", 1),
    SCHAFFER_F7("Schaffer F7", 1),
    /** Best at all ones, where every other is best at the origin. */
    LEVY_2017("Levy", 1),
    LEVY_2022("Levy", 1),
    SCHWEFEL("Schwefel", 10),
    LUNACEK("Lunacek bi-Rastrigin", 0.2);

    private static final int KATSUURA_TERMS = 32;

    final String title;

    /** Shrinks the suites' box to the function's customary one. */
    final double scale;

    BasicFunction(String title, double scale) {
        this.title = title;
        this.scale = scale;
    }

    /** @param z scaled already; it may be overwritten */
    double of(double[] z) {
        return switch (this) {
            case BENT_CIGAR -> z[0] * z[0] + 1e6 * Functions.squaresAfterFirst(z);
            case DISCUS -> 1e6 * z[0] * z[0] + Functions.squaresAfterFirst(z);
            case ELLIPSOID -> Functions.ellipsoid(z);
            case ZAKHAROV -> zakharov(z);
            case ROSENBROCK -> Functions.rosenbrock(plus(z, 1));
            case GRIEWANK_ROSENBROCK -> Functions.griewankOfRosenbrock(z);
            case RASTRIGIN -> Functions.rastrigin(z);
            case GRIEWANK -> Functions.griewank(z);
            case ACKLEY -> Functions.ackley(z);
            case WEIERSTRASS -> Functions.weierstrass(z);
            case KATSUURA -> katsuura(z);
            case HAPPY_CAT -> Functions.happyCat(plus(z, -1));
            case HGBAT -> hgBat(plus(z, -1));
            case SCHAFFER_F6 -> Functions.expandedSchaffer(z);
            case SCHAFFER_F7 -> Functions.schafferF7(z);
            case LEVY_2017 -> levy(plus(z, -1));
            case LEVY_2022 -> levy(z);
            case SCHWEFEL -> Functions.schwefel(plus(z, Functions.SCHWEFEL_OPTIMUM));
            case LUNACEK -> lunacek(z, z);
        };
    }

    /** Two funnels in {@code t}, under ripples in {@code turned}. */
    static double lunacek(double[] t, double[] turned) {
        double width = 1 - 1 / (2 * Math.sqrt(t.length + 20.0) - 8.2);
        double apart = 2.5 + Math.sqrt(5.25 / width);
        double near = 0;
        double far = 0;
        double ripple = 0;
        for (int j = 0; j < t.length; j++) {
            near += t[j] * t[j];
            far += (t[j] + apart) * (t[j] + apart);
            ripple += Trig.sinPiSquared(turned[j]);
        }
        return Math.min(near, t.length + width * far) + 20 * ripple;
    }

    private static double[] plus(double[] z, double offset) {
        for (int j = 0; j < z.length; j++) {
            z[j] += offset;
        }
        return z;
    }

    private static double zakharov(double[] z) {
        double weighted = 0;
        for (int j = 0; j < z.length; j++) {
            weighted += 0.5 * (j + 1) * z[j];
        }
        double square = weighted * weighted;
        return Functions.sphere(z) + square + square * square;
    }

    private static double katsuura(double[] z) {
        double product = 1;
        for (int j = 0; j < z.length; j++) {
            double roughness = 0;
            double doubled = z[j];
            double weight = 1;
            for (int k = 0; k < KATSUURA_TERMS; k++) {
                doubled *= 2;
                weight *= 0.5;
                roughness += weight * Math.abs(doubled - Math.rint(doubled));
            }
            product *= 1 + (j + 1) * roughness;
        }
        double n = z.length;
        return 10 / (n * n) * (Math.pow(product, 10 / Math.pow(n, 1.2)) - 1);
    }

    private static double hgBat(double[] z) {
        double squares = 0;
        double sum = 0;
        for (double value : z) {
            squares += value * value;
            sum += value;
        }
        return Math.sqrt(Math.abs(squares * squares - sum * sum)) + (0.5 * squares + sum) / z.length + 0.5;
    }

    /** In terms of w - 1 = z / 4, as a whole number changes no squared sine of a multiple of pi. */
    private static double levy(double[] z) {
        double last = z[z.length - 1] / 4;
        double sum = Trig.sinPiSquared(z[0] / 4) + last * last * (1 + Trig.sinPiSquared(2 * last));
        for (int j = 0; j + 1 < z.length; j++) {
            double w = z[j] / 4;
            sum += w * w * (1 + 10 * Trig.sinPiSquared(w + 1 / Math.PI));
        }
        return sum;
    }
}
