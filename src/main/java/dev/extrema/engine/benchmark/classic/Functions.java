package dev.extrema.engine.benchmark.classic;

import dev.extrema.engine.linalg.Matrices;
import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Trig;

/** The functions that suites are built from. Each has minimum 0, and is written so that rounding cannot go below it. */
public final class Functions {
    /** Where each coordinate of {@link #schwefel} is best. */
    public static final double SCHWEFEL_OPTIMUM = 420.9687462275036;

    private static final double SCHWEFEL_DEPTH = 418.9828872724338;
    private static final int WEIERSTRASS_TERMS = 21;

    private Functions() {}

    public static double sphere(double[] z) {
        return Matrices.dot(z, z);
    }

    /** The weights rise geometrically from 1 to a million. */
    public static double ellipsoid(double[] z) {
        double ratio = z.length > 1 ? Math.pow(1e6, 1.0 / (z.length - 1)) : 1;
        double weight = 1;
        double sum = 0;
        for (double value : z) {
            sum += weight * value * value;
            weight *= ratio;
        }
        return sum;
    }

    public static double rastrigin(double[] z) {
        double sum = 0;
        for (double value : z) {
            sum += rastriginTerm(value);
        }
        return sum;
    }

    static double rastriginTerm(double value) {
        return value * value + 20 * Trig.sinPiSquared(value);
    }

    /** Best at all ones. */
    public static double rosenbrock(double[] z) {
        double sum = 0;
        for (int j = 0; j + 1 < z.length; j++) {
            double valley = z[j] * z[j] - z[j + 1];
            sum += 100 * valley * valley + (z[j] - 1) * (z[j] - 1);
        }
        return sum;
    }

    public static double ackley(double[] z) {
        double ripple = 0;
        for (double value : z) {
            ripple += Trig.sinPiSquared(value);
        }
        return 20 * (1 - Math.exp(-0.2 * Math.sqrt(sphere(z) / z.length)))
                + Math.E * (1 - Math.exp(-2 * ripple / z.length));
    }

    public static double griewank(double[] z) {
        double product = 1;
        for (int j = 0; j < z.length; j++) {
            product *= Trig.cos2Pi(z[j] / (2 * Math.PI * Math.sqrt(j + 1.0)));
        }
        return sphere(z) / 4000 + (1 - product);
    }

    /** Schwefel's function, mirrored and penalised beyond 500 as in the CEC suites, so that a rotation finds no pit. */
    public static double schwefel(double[] z) {
        double sum = 0;
        for (double value : z) {
            double size = Math.abs(value);
            if (size > 500) {
                double beyond = (size - 500) / 100;
                sum += beyond * beyond / z.length;
                size = 500 - (size - 500 * Math.floor(size / 500));
            }
            double wave = Math.copySign(size, value) * Trig.sin2Pi(Math.sqrt(size) / (2 * Math.PI));
            sum += Math.max(0, SCHWEFEL_DEPTH - wave);
        }
        return sum;
    }

    /**
     * Weierstrass's function with a = 0.5, b = 3 and 21 terms, less its value at 0. Term k is 2 a^k sin(pi 3^k z)^2, and
     * cubing a unit complex number triples its angle, so one sine and one cosine serve all terms.
     */
    public static double weierstrass(double[] z) {
        double sum = 0;
        // Each term waits for the one before, so two variables go side by side. A missing second one adds nothing.
        for (int j = 0; j < z.length; j += 2) {
            double next = j + 1 < z.length ? z[j + 1] : 0;
            double cosA = Trig.sin2Pi(0.25 - 0.5 * z[j]);
            double sinA = Trig.sin2Pi(0.5 * z[j]);
            double cosB = Trig.sin2Pi(0.25 - 0.5 * next);
            double sinB = Trig.sin2Pi(0.5 * next);
            double weight = 2;
            double termsA = 0;
            double termsB = 0;
            for (int k = 0; k < WEIERSTRASS_TERMS; k++) {
                double cosSquaredA = cosA * cosA;
                double sinSquaredA = sinA * sinA;
                double cosSquaredB = cosB * cosB;
                double sinSquaredB = sinB * sinB;
                termsA += weight * sinSquaredA;
                termsB += weight * sinSquaredB;
                weight *= 0.5;
                cosA *= cosSquaredA - 3 * sinSquaredA;
                sinA *= 3 * cosSquaredA - sinSquaredA;
                cosB *= cosSquaredB - 3 * sinSquaredB;
                sinB *= 3 * cosSquaredB - sinSquaredB;
            }
            sum = sum + termsA + termsB;
        }
        return sum;
    }

    /** Schaffer's F6 of a point at this squared distance from the origin. */
    public static double schaffer(double squaredRadius) {
        double damping = 1 + 0.001 * squaredRadius;
        return 0.5 + (Trig.sinPiSquared(Math.sqrt(squaredRadius) / Math.PI) - 0.5) / (damping * damping);
    }

    /** Griewank's function of each of Rosenbrock's terms, the last of which wraps round. */
    public static double griewankOfRosenbrock(double[] z) {
        double sum = 0;
        for (int j = 0; j < z.length; j++) {
            double valley = (z[j] + 1) * (z[j] + 1) - (z[j + 1 < z.length ? j + 1 : 0] + 1);
            double rosenbrock = 100 * valley * valley + z[j] * z[j];
            sum += rosenbrock * rosenbrock / 4000 + 2 * Trig.sinPiSquared(rosenbrock / (2 * Math.PI));
        }
        return sum;
    }

    public static double squaresAfterFirst(double[] z) {
        double sum = 0;
        for (int j = 1; j < z.length; j++) {
            sum += z[j] * z[j];
        }
        return sum;
    }

    /** Schaffer's F6 of each pair of neighbours, the last of which wraps round. */
    public static double expandedSchaffer(double[] z) {
        double sum = 0;
        for (int j = 0; j < z.length; j++) {
            double next = z[j + 1 < z.length ? j + 1 : 0];
            sum += schaffer(z[j] * z[j] + next * next);
        }
        return sum;
    }

    /** Best at all minus ones. */
    public static double happyCat(double[] z) {
        double squares = 0;
        double sum = 0;
        for (double value : z) {
            squares += value * value;
            sum += value;
        }
        return Math.sqrt(Math.sqrt(Math.abs(squares - z.length))) + (squares / 2 + sum) / z.length + 0.5;
    }

    public static double schafferF7(double[] z) {
        double sum = 0;
        for (int j = 0; j + 1 < z.length; j++) {
            double radius = Math.sqrt(z[j] * z[j] + z[j + 1] * z[j + 1]);
            sum += Math.sqrt(radius) * (1 + Trig.sinPiSquared(50 / Math.PI * Powers.pow(radius, 0.2)));
        }
        double mean = sum / (z.length - 1);
        return mean * mean;
    }
}
